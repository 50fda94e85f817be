import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import plugin from 'iffe/prettier';
import * as prettier from 'prettier';
import { root, sandbox } from '../support/sandbox.js';

const [untidy, tidy] = ['if   1\nhdr  a\nendif', 'if 1\n  hdr a\nendif\n'];
const options = { parser: 'iffe', plugins: [plugin] };

function prettierIn(box, ...args) {
  const command = join(root, 'node_modules/.bin/prettier');
  return box.run(command, ['--plugin', join(root, 'dist/prettier.js'), ...args]);
}

test('prettier finds iffe files by suffix and under features/', async (t) => {
  const ours = ['a.iffe', 'b.iff', 'features/lib', 'src/features/sys'];
  const others = ['plain', 'features/run.sh', 'features/Makefile', 'features/deeper/file'];
  const box = sandbox(t, Object.fromEntries([...ours, ...others].map((name) => [name, untidy])));
  t.like(await prettierIn(box, '--write', '.'), { exitCode: 0 });
  for (const name of ours) t.is(box.read(name), tidy, name);
  for (const name of others) t.is(box.read(name), untidy, name);
});

test('a broken file and one in a legacy code page are reported and left alone', async (t) => {
  const legacy = Buffer.from('print   caf\xe9\n', 'latin1');
  const box = sandbox(t, { 'broken.iffe': 'hdr   a\nendif\n', 'legacy.iffe': legacy });
  const { exitCode, stderr } = await prettierIn(box, '--write', '.');
  t.is(exitCode, 2);
  t.regex(stderr, /broken\.iffe.*no matching if \(2:1\)/);
  t.regex(stderr, /legacy\.iffe.*not UTF-8.*\(1:12\)/);
  t.is(box.read('broken.iffe'), 'hdr   a\nendif\n');
  t.deepEqual(readFileSync(box.path('legacy.iffe')), legacy);
});

test('endOfLine applies, and the indent options do not', async (t) => {
  const formatted = await prettier.format(untidy, {
    ...options,
    endOfLine: 'crlf',
    useTabs: true,
    tabWidth: 8,
  });
  t.is(formatted, tidy.replaceAll('\n', '\r\n'));
});

test("an editor's cursor stays on its word", async (t) => {
  const result = await prettier.formatWithCursor(untidy, { ...options, cursorOffset: untidy.indexOf('dr') });
  t.like(result, { formatted: tidy, cursorOffset: tidy.indexOf('dr') });
});
