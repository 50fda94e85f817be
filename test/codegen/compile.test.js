import test from 'ava';
import fc from 'fast-check';
import { compileOperands, compileText } from '../../src/driver/index.js';
import { forEachStep, parsePlan } from '../../src/plan/index.js';
import { programs } from '../support/programs.js';

const compile = (text, files = {}) => compileText('t.iffe', text, [], (file) => files[file]);

function stepsOf(plan) {
  const steps = [];
  forEachStep(plan.steps, (step) => steps.push(step));
  return steps;
}
const testOf = (text) => stepsOf(compile(text)).find(({ kind }) => kind === 'test');

const names = {
  'hdr netinet/in': ['_hdr_netinet_in', 'HAVE_NETINET_IN_H', 'HAVE_NETINET_IN_H'],
  'sys wait': ['_sys_wait', 'HAVE_SYS_WAIT_H', 'HAVE_SYS_WAIT_H'],
  'sys stat.lcl': ['_lcl_sys_stat', 'HAVE_SYS_STAT_H'],
  'mem stat.st_mtim.tv_sec': [
    '_mem_st_mtim_tv_sec_stat',
    'HAVE_ST_MTIM_TV_SEC_IN_STAT',
    'HAVE_STRUCT_STAT_ST_MTIM_TV_SEC',
  ],
  'siz void*': ['_siz_void_ptr', 'SIZEOF_VOID_PTR', 'SIZEOF_VOID_P'],
  'typ unsigned.long.long': ['_typ_unsigned_long_long', 'HAVE_UNSIGNED_LONG_LONG', 'HAVE_UNSIGNED_LONG_LONG'],
  'pth a/b.c': ['_pth_a_b_c', 'A_B_C_PATH'],
  'tst lib_poll link{ }end': ['_lib_poll', 'HAVE_POLL'],
  'tst WIDE link{ }end': ['_WIDE', 'WIDE'],
  'std foo link{ }end': ['_std_foo', 'HAVE_FOO'],
  'MINE = lib open': ['MINE', 'MINE'],
};
for (const [statement, [plain, config, autoconf]] of Object.entries(names)) {
  test(`names the macro of ${statement}`, (t) =>
    t.like(testOf(statement).probes[0].macro, { plain, config, autoconf }));
}

test('every group has the shared prereqs', (t) => {
  t.like(testOf('lib a -I. x.h - -la - y.h b.a').attempts, [
    { flags: ['-I.'], files: ['x.h'], libraries: ['-la'] },
    { flags: ['-I.'], files: ['x.h', 'y.h'], libraries: ['b.a'] },
  ]);
});

test('pth expands cross products and packages', (t) => {
  t.deepEqual(testOf('pth f one { usr . - lib share }').attempts[0].words, [
    'one',
    '/usr/lib',
    '/usr/share',
    '/lib',
    '/share',
  ]);
  t.true(testOf('pth f < X11 6 >').attempts[0].words.includes('/usr/lib/X11R6'));
  t.throws(() => compile(`pth f { ${'a b c d - '.repeat(9)}e }`), { message: /limit of 10000/ });
});

test('a file that is run is part of the plan, unless something may yet make it', (t) => {
  t.like(stepsOf(compile('run b.iffe', { 'b.iffe': 'hdr x' })).at(-1), {
    kind: 'test',
    at: { file: 'b.iffe' },
  });
  t.throws(() => compile('hdr a\nrun b.iffe'), { message: /^t\.iffe:2:1: error: b\.iffe: file not found/ });
  t.like(stepsOf(compile('run{ : }end\nrun b.iffe')).at(-1), { kind: 'input', steps: undefined });
});

test('refuses runs that loop, nest too deep or multiply', (t) => {
  t.throws(() => compile('run b.iffe', { 'b.iffe': 'run ./t.iffe' }), {
    message: /b\.iffe:1:1: .*runs itself/,
  });
  const chain = (text) => compileText('t.iffe', 'run f1', [], (file) => text(Number(file.slice(1))));
  t.throws(() => chain((n) => `run f${n + 1}`), { message: /limit of 32/ });
  t.throws(() => chain((n) => (n < 25 ? `run f${n + 1}\n`.repeat(2) : 'print a\n'.repeat(500))), {
    message: /limit of 200000/,
  });
});

test('a $name defers the test to the run', (t) => {
  t.like(stepsOf(compile('hdr $WANTED')).at(-1), { kind: 'deferred', request: { operands: ['$WANTED'] } });
});

test('run of a file called config implies --config', (t) => {
  const optionsFor = (...operands) =>
    compileOperands(operands, [], () => '').options.map(({ option }) => option);
  t.deepEqual([optionsFor('run', 'features/config'), optionsFor('run', 'other.iffe')], [['config'], []]);
});

test('errors show their place, line, caret and a suggestion', (t) => {
  t.throws(() => compile('hdr a\n  lbi open\nset verbsoe\n'), {
    message: [
      "t.iffe:2:3: error: lbi: unknown feature test; did you mean 'lib'?",
      '    lbi open',
      '    ^~~',
      "t.iffe:3:5: error: verbsoe: unknown option; did you mean 'verbose'?",
      '  set verbsoe',
      '      ^~~~~~~',
    ].join('\n'),
  });
});

test('validation loses nothing of any plan', (t) => {
  const property = fc.property(programs(), ({ source }) => {
    const json = JSON.stringify(compile(source));
    t.deepEqual(parsePlan('plan.json', json), JSON.parse(json));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('a damaged plan is refused with the path of the damage', (t) => {
  const damaged = (change) => {
    const plan = JSON.parse(JSON.stringify(compile('lib a')));
    change(plan.steps[0].steps[1].probes[0]);
    return () => parsePlan('p.json', JSON.stringify(plan));
  };
  t.throws(
    damaged((probe) => delete probe.macro),
    { message: /^p\.json: .*steps\.0\.steps\.1\.probes\.0\.macro/ },
  );
  t.throws(
    damaged((probe) => (probe.inquiry.checks[1].fail = 0)),
    { message: /later check/ },
  );
  t.throws(() => parsePlan('p.json', '{"version": 4}'), { message: /version 4.*later iffe/ });
  t.throws(() => parsePlan('p.json', '{'), { message: /not a valid plan/ });
});

test('a statement with more errors than a call has arguments reports them', (t) => {
  const text = `tst a ${'`x` '.repeat(150_000)}link{ }end`;
  t.throws(() => compileText('t.iffe', text, [], () => undefined), { message: /and 149980 more errors$/ });
});
