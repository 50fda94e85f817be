import test from 'ava';
import * as library from '../dist/index.js';
import { macrosOf, sandbox } from './support/sandbox.js';

const { compile, IffeError, parse, run } = library;

test('exports little', (t) =>
  t.deepEqual(Object.keys(library).sort(), ['IffeError', 'compile', 'parse', 'run']));

test('parse returns errors, and compile throws them', (t) => {
  t.like(parse('endif').diagnostics, [{ severity: 'error', range: { start: { line: 1 } } }]);
  t.throws(() => compile('endif', { file: 'x.iffe' }), { instanceOf: IffeError, message: /^x\.iffe:1:1/ });
  t.throws(() => compile('', { options: { nonsense: true } }), { message: /unknown option/ });
});

test('run writes the header in its directory, or only returns it', async (t) => {
  const box = sandbox(t, { 'inc/mine.h': '' });
  const plan = compile('hdr mine\nrun more.iffe', {
    file: 'net.iffe',
    options: { include: ['inc'] },
    readFile: () => 'lib open',
  });
  const returned = await run(plan, { cwd: box.cwd, options: { output: '-' } });
  t.like(macrosOf(returned.headers[0].text), { _hdr_mine: '1', _lib_open: '1' });
  t.false(box.exists('FEATURE'));
  const { headers } = await run(plan, { cwd: box.cwd });
  t.deepEqual(headers, [{ file: 'FEATURE/net', text: box.read('FEATURE/net') }]);
});

test('run can be aborted', async (t) => {
  const box = sandbox(t);
  const running = run(compile('run{\nsleep 100\n}end'), { cwd: box.cwd, signal: AbortSignal.timeout(300) });
  await t.throwsAsync(running, { instanceOf: IffeError, message: /interrupted/ });
  t.deepEqual(box.list(), []);
});
