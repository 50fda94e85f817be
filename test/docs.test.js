// The manual says what the product does.
import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { iffe, iffeCompile } from '../src/cli/commands.js';
import { blockKinds, directiveKinds, testKinds } from '../src/codegen/index.js';
import { parse } from '../src/parser/index.js';
import { options } from '../src/plan/index.js';
import { format } from '../src/printer/index.js';
import { macrosOf, needing, root, sandbox } from './support/sandbox.js';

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
      const box = sandbox(t, { 'probes.iffe': source, 'Makefile.in': '' });
      const { stdout, stderr, exitCode } = await box.iffe('--export', 'config.mk', '-', 'probes.iffe');
      t.deepEqual([exitCode, stderr], [0, '']);
      t.deepEqual(linesMissingFrom(stdout, header), []);
      // A block that includes the export is a Makefile, and not the export itself.
      if (!make.includes('include config.mk')) t.deepEqual(linesMissingFrom(box.read('config.mk'), make), []);
      if (plan) t.is((await box.sh('iffe-compile --plan --format text probes.iffe')).stdout, plan);
    });
  }
}

needing(
  test,
  'make',
  'git',
)("the maintainer's recipes lead to a tarball that installs", async (t) => {
  const blocks = (language) =>
    [...read('docs/shipping.md').matchAll(/^```(\w+)\n([^]*?)^```$/gm)]
      .filter((match) => match[1] === language)
      .map((match) => match[2]);
  const box = sandbox(t, {
    'configure.iffe': blocks('iffe')[0],
    'Makefile.in': blocks('make')[0],
    'token.c':
      '#include "config.h"\n#include <stdio.h>\nint main(void) { return puts(PACKAGE_STRING) < 0; }\n',
  });
  // Without pkg-config, this is how a user answers for it.
  const sh = (script) =>
    box.sh(`set -e\n${script}`, { reject: true, env: { ZLIB_CFLAGS: '', ZLIB_LIBS: '' } });
  const [make, , check, release, unpack] = blocks('sh');
  await sh(make);
  t.is(macrosOf(box.read('build/config.h')).HAVE_ZLIB, '1');
  await sh(
    'git init -q; git add configure* Makefile.in token.c; git -c user.name=a -c user.email=a@b commit -qm a',
  );
  await sh(check + release + unpack);
  t.is((await sh('token-1.2.0/stage/usr/local/bin/token')).stdout.trim(), 'token 1.2.0');
  await t.throwsAsync(sh(`echo 'hdr errno' >>configure.iffe\n${check}`), { message: /is not what/ });
});

test("the README installs this version's tarball", (t) => {
  t.deepEqual(read('README.md').match(/iffe-[\d.]+tgz/g), [
    `iffe-${JSON.parse(read('package.json')).version}.tgz`,
  ]);
});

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
