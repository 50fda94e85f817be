// The manual says what the product does.
import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { iffe, iffeCompile } from '../src/cli/commands.js';
import { blockKinds, directiveKinds, testKinds } from '../src/codegen/index.js';
import { parse } from '../src/parser/index.js';
import { options } from '../src/plan/index.js';
import { format } from '../src/printer/index.js';
import { root, sandbox } from './support/sandbox.js';

const read = (file) => readFileSync(join(root, file), 'utf8');
const filesIn = (directory, suffix) =>
  readdirSync(join(root, directory))
    .filter((name) => name.endsWith(suffix))
    .map((name) => `${directory}/${name}`);
const pages = ['README.md', ...filesIn('docs', '.md')];
const linesOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '));
const linesMissingFrom = (actual, shown) =>
  linesOf(shown).filter((line) => line && !linesOf(actual).includes(line));

/** Each `iffe` block, with the plan (`text`), header (`c`) and export (`make`) that come before the next. */
function examplesOf(file) {
  const examples = [];
  for (const [, language, body] of read(file).matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
    if (language === 'iffe') examples.push({ source: body });
    else if (examples.length > 0) examples.at(-1)[language] ??= body;
  }
  return examples;
}

for (const file of [
  'README.md',
  'docs/language.md',
  'docs/configure.md',
  'docs/cross-compiling.md',
  'docs/exports.md',
  'docs/migrating.md',
  'docs/plan.md',
]) {
  for (const { source, text: plan, c: header = '', make = '' } of examplesOf(file)) {
    test(`${file}: ${source.split('\n')[0]}`, async (t) => {
      const box = sandbox(t, { 'probes.iffe': source });
      const { stdout, stderr, exitCode } = await box.iffe('--export', 'config.mk', '-', 'probes.iffe');
      t.deepEqual([exitCode, stderr], [0, '']);
      t.deepEqual(linesMissingFrom(stdout, header), []);
      // A block that includes the export is a Makefile, and not the export itself.
      if (!make.includes('include config.mk')) t.deepEqual(linesMissingFrom(box.read('config.mk'), make), []);
      if (plan) t.is((await box.sh('iffe-compile --plan --format text probes.iffe')).stdout, plan);
    });
  }
}

test('our own iffe files and the examples of every page are formatted', (t) => {
  const files = [...filesIn('examples', '.iffe'), ...filesIn('bench', '.iffe')].map(read);
  // The layout of a bad example may be the very mistake that it shows.
  const examples = pages.flatMap((page) =>
    [...read(page).matchAll(/(?<!^Bad:\n\n)^```iffe\n([^]*?)^```$/gm)].map(([, source]) => source),
  );
  t.true(files.length > 0 && examples.length > 0);
  for (const source of [...files, ...examples]) t.is(format(parse(source)), source);
});

test('the language reference has an example of every test, directive and block', (t) => {
  const words = new Set(examplesOf('docs/language.md').flatMap(({ source }) => source.split(/\s+/)));
  const blocks = [...blockKinds]
    .filter(([name, { role }]) => role !== 'ignored' && !/^no(?!te$)./.test(name))
    .map(([name]) => `${name}{`);
  t.deepEqual(
    [...testKinds.keys(), ...directiveKinds.keys(), ...blocks].filter((word) => !words.has(word)),
    [],
  );
});

test('the commands page has every option', (t) => {
  const names = [options, iffe.options, iffeCompile.options].flatMap((table) => Object.keys(table));
  t.deepEqual(
    names.filter((name) => !new RegExp(`--${name}\\b`).test(read('docs/commands.md'))),
    [],
  );
});

test('every link between pages leads to a file and a heading', (t) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return existsSync(join(root, file)) && (!anchor || anchorsOf(file).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  t.deepEqual(broken, []);
});
