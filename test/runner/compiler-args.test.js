// Each flag reaches the commands of its own stages, in its own place.
import test from 'ava';
import { sortPrereqs } from '../../src/plan/index.js';
import { CompilerArgs } from '../../src/runner/model/index.js';

const parse = (text) => CompilerArgs.parse(text.split(' '));
const command = (args, stage) => args.command(stage, ['p.c'], 'p').join(' ');

for (const [given, compile, link] of [
  ['cc -lm -O2 -L lib -Wl,-z,relro', 'cc -O2 -c -o p p.c', 'cc -O2 -L lib -o p p.c -lm -Wl,-z,relro'],
  [
    'cc -isystem -lodd -Xlinker -v',
    'cc -isystem -lodd -c -o p p.c',
    'cc -isystem -lodd -Xlinker -v -o p p.c',
  ],
  ['cc -MD -MF x.d -save-temps -o x', 'cc -c -o p p.c', 'cc -o p p.c'],
  ['cc --coverage', 'cc -fprofile-arcs -c -o p p.c', 'cc -fprofile-arcs -o p p.c'],
  [
    'cc -Wl,--as-needed -Wl,-Bstatic -la -Wl,-Bdynamic',
    'cc -c -o p p.c',
    'cc -Wl,--as-needed -o p p.c -Wl,-Bstatic -la -Wl,-Bdynamic',
  ],
  [
    'cc -x c++ stub.o -framework Cocoa',
    'cc -x c++ -c -o p p.c',
    'cc -x c++ -o p p.c -x none stub.o -framework Cocoa',
  ],
  [
    'cc -Wl,--push-state,-la,--pop-state -O',
    'cc -O -c -o p p.c',
    'cc -O -o p p.c -Wl,--push-state,-la,--pop-state',
  ],
  [
    'cc -Wl,-soname,a.so -Wl,--no-as-needed -la -Wl,--as-needed',
    'cc -c -o p p.c',
    'cc -Wl,-soname,a.so -o p p.c -Wl,--no-as-needed -la -Wl,--as-needed',
  ],
  ['env -u CPATH ccache cc -s', 'env -u CPATH ccache cc -c -o p p.c', 'env -u CPATH ccache cc -s -o p p.c'],
  ['sh -e wrapper', 'sh -e wrapper -c -o p p.c', 'sh -e wrapper -o p p.c'],
]) {
  test(given, (t) =>
    t.deepEqual([command(parse(given), 'compile'), command(parse(given), 'link')], [compile, link]),
  );
}

test("the assembler's flags stay out of preprocessing", (t) => {
  t.is(command(parse('cc -Wa,--noexecstack -DA'), 'preprocess'), 'cc -DA -E p.c');
});

test('later flags go last, later libraries first, and link flags only to links', (t) => {
  const args = parse('cc -O1 -lm').with(['-O2', '-la']).withLibraries(['-lb']).withLinkFlags(['-flto']);
  t.is(command(args, 'link'), 'cc -O1 -O2 -flto -o p p.c -lb -la -lm');
  t.is(command(args, 'compile'), 'cc -O1 -O2 -c -o p p.c');
});

test("a prereq's argument stays with its flag", (t) => {
  t.deepEqual(sortPrereqs('-include pre.h -isystem inc a.h -l m -Xlinker -lx'.split(' ')), {
    flags: ['-include', 'pre.h', '-isystem', 'inc', '-Xlinker', '-lx'],
    libraries: ['-lm'],
    linkLine: ['-lm', '-Xlinker', '-lx'],
    files: ['a.h'],
    words: [],
  });
});
