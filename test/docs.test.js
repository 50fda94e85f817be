// The manual says what the product does.
import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { iffe, iffeCompile } from '../src/cli/commands.js';
import { blockKinds, directiveKinds, testKinds } from '../src/codegen/index.js';
import { options } from '../src/plan/index.js';
import { root, sandbox } from './support/sandbox.js';

const read = (file) => readFileSync(join(root, file), 'utf8');
const linesOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '));

/** Each `iffe` block, with the plan (`text`) and the header lines (`c`) that come before the next. */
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
  'docs/plan.md',
]) {
  for (const { source, text: plan, c: header = '' } of examplesOf(file)) {
    test(`${file}: ${source.split('\n')[0]}`, async (t) => {
      const box = sandbox(t, { 'probes.iffe': source });
      const { stdout, stderr, exitCode } = await box.iffe('-', 'probes.iffe');
      t.deepEqual([exitCode, stderr], [0, '']);
      t.deepEqual(
        linesOf(header).filter((line) => line && !linesOf(stdout).includes(line)),
        [],
      );
      if (plan) t.is((await box.sh('iffe-compile --plan --format text probes.iffe')).stdout, plan);
    });
  }
}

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
  const pages = [
    'README.md',
    ...readdirSync(join(root, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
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
