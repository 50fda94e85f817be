// Libraries and headers that are made to get in each other's way give the same answers batched as one by one.
import test from 'ava';
import fc from 'fast-check';
import { bothWays } from '../../support/both-ways.js';
import { needing } from '../../support/sandbox.js';

const SYMBOLS = ['s0', 's1', 's2', 's3', 's4'];

const member = fc.record({
  defines: fc.subarray(SYMBOLS, { minLength: 1, maxLength: 2 }),
  needs: fc.subarray([...SYMBOLS, 'nowhere'], { maxLength: 1 }),
});
const library = fc.record({
  form: fc.constantFrom('archive', 'thin', 'shared', 'script'),
  members: fc.array(member, { minLength: 1, maxLength: 2 }),
});

const memberSource = ({ defines, needs }) => {
  const outside = needs.filter((name) => !defines.includes(name));
  const body = `{ return 0${outside.map((name) => ` + ${name}()`).join('')}; }`;
  return [
    ...outside.map((name) => `int ${name}(void);`),
    ...defines.map((name) => `int ${name}(void) ${body}`),
    '',
  ].join('\n');
};

function linkCase(libraries) {
  const files = {};
  const commands = libraries.map(({ form, members }, index) => {
    const objects = members.map((each, at) => {
      files[`m${index}_${at}.c`] = memberSource(each);
      return `m${index}_${at}.o`;
    });
    return {
      archive: `ar rc libl${index}.a ${objects.join(' ')}`,
      thin: `ar rcT libl${index}.a ${objects.join(' ')}`,
      shared: `cc -shared -o libl${index}.so ${objects[0]}`,
      script: `ar rc inner${index}.a ${objects.join(' ')} && echo 'INPUT(inner${index}.a)' >libl${index}.so`,
    }[form];
  });
  const source = `lib ${SYMBOLS},open -L. -Wl,--as-needed ${libraries.map((_, index) => `-ll${index}`).join(' ')}`;
  return { source, files, prepare: ['cc -fPIC -c m*.c', ...commands].join(' && ') };
}

for (const [cc, numRuns, ...tools] of [
  ['cc', 8],
  ['cc -fuse-ld=gold', 3, 'ld.gold'],
  ['cc -fuse-ld=lld', 3, 'ld.lld'],
]) {
  needing(test.serial, ...tools)(`generated libraries with ${cc}`, async (t) => {
    for (const libraries of fc.sample(fc.array(library, { minLength: 2, maxLength: 3 }), {
      seed: cc.length,
      numRuns,
      unbiased: true,
    })) {
      const { source, ...setup } = linkCase(libraries);
      const { macros } = await bothWays(t, source, { ...setup, args: ['-c', cc] });
      t.is(macros._lib_open, '1', JSON.stringify(libraries));
    }
  });
}

const HEADER_COUNT = 8;
const line = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom('typedef int t;', 'int v;', '#define M 1', 'static int f(void) { return 0; }'),
  },
  { weight: 2, arbitrary: fc.nat(HEADER_COUNT - 1).map((index) => `#include <h${index}.h>`) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      'typedef long t;',
      't uses_t;',
      '#ifndef M\n#error\n#endif',
      '#ifndef M\n__asm__(".no_such_directive");\n#endif',
      '#include <absent_one.h>',
    ),
  },
);
const header = fc.record({ guard: fc.nat(4), lines: fc.array(line, { maxLength: 2 }) });

for (const cc of ['gcc', 'clang']) {
  needing(test.serial, cc)(`generated headers with ${cc}`, async (t) => {
    const sets = fc.array(header, { minLength: HEADER_COUNT, maxLength: HEADER_COUNT });
    for (const headers of fc.sample(sets, { seed: cc.length, numRuns: 4, unbiased: true })) {
      const texts = headers.map(({ guard, lines }) =>
        [`#ifndef G${guard}`, `#define G${guard}`, ...lines, '#endif', ''].join('\n'),
      );
      const files = Object.fromEntries(texts.map((text, index) => [`inc/h${index}.h`, text]));
      const { exitCode } = await bothWays(t, `hdr ${headers.map((_, index) => `h${index}`)}`, {
        files,
        args: ['-c', cc],
      });
      t.is(exitCode, 0);
    }
  });
}
