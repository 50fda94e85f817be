// The iffe inputs of the benchmark, beside port200.iffe.
import type { Files } from './measure.js';

const MATH =
  `acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 exp10 expm1 fabs fdim
  finite floor fma fmax fmin fmod fpclassify hypot ilogb isfinite isgreater isinf isless isnan isnormal iszero j0 j1 lgamma
  log log10 log1p log2 nearbyint nextafter pow remainder rint round signbit`.split(/\s+/);

/** A hundred names asked in four ways, as a shell's table of math functions is made. */
export function mathLists(): string {
  const names = MATH.flatMap((name) => [name, `${name}l`]).join();
  return `lib ${names} math.h -lm\ndat,npt,mac ${names} math.h -lm\n`;
}

/**
 * Repeats a file's checks with every name distinct, so that none is answered from memory. Returns the source and
 * the files that it needs: headers, types and members come from these, and functions from `library.c`.
 */
export function scaled(copies: number): { source: string; files: Files } {
  const files: Record<string, string> & { 'library.c': string; 'inc/types.h': string } = {
    'library.c': '',
    'inc/types.h': '',
  };
  const lines: string[] = [];
  for (let copy = 0; copy < copies; copy++) {
    const names = (kind: string, count: number): string[] =>
      Array.from({ length: count }, (_, index) => `${kind}${copy}_${index}`);
    // The mix of port200.iffe, in which about a quarter fail.
    const present = (list: string[]): string[] => list.filter((_, index) => index % 4 !== 3);
    const [headers, functions, types, members] = [
      names('h', 50),
      names('f', 100),
      names('t', 30),
      names('m', 20),
    ];
    for (const name of present(headers))
      files[`inc/${name}.h`] = `#include <stdlib.h>\nextern int ${name};\n`;
    files['library.c'] += present(functions)
      .map((name) => `int ${name}(void) { return 0; }\n`)
      .join('');
    files['inc/types.h'] += present(types)
      .map((name) => `typedef long ${name};\n`)
      .join('');
    files['inc/types.h'] += `struct s${copy} { int ${present(members).join()}; };\n`;
    lines.push(
      `hdr ${headers.join()}`,
      `lib ${functions.join()} library.a`,
      `typ ${types.slice(0, 20).join()} types.h`,
      `siz ${types.slice(20).join()} types.h`,
    );
    lines.push(`mem ${members.map((name) => `s${copy}.${name}`).join()} types.h`);
  }
  return { source: `${lines.join('\n')}\n`, files };
}

/** A template with this many names, of which the file answers none, beside as many answers. */
export function unansweredNames(count: number): { source: string; files: Files } {
  const lines = (line: (n: number) => string): string =>
    Array.from({ length: count }, (_, n) => line(n)).join('');
  return {
    source: `set template t.h.in\n${lines((n) => `exp HAVE_ANSWER_${n} 1\n`)}`,
    files: { 't.h.in': lines((n) => `#undef HAVE_OTHER_${n}\n`) },
  };
}

export const manyAdditions = (count: number): string =>
  `set export t.mk\n${Array.from({ length: count }, (_, n) => `add SOURCES a${n}.c b${n}.c\n`).join('')}`;

/** Statements of every kind that cost the compiler little, so that iffe's own time and memory show. */
export function manyStatements(count: number): string {
  const kinds: ((n: number) => string)[] = [
    (n) => `mac M${n}`,
    (n) => `exp E${n} ( !_mac_M${n - 1} )`,
    (n) => `if ( E${n - 1} ) {\n#define Y${n} 1\n}\nendif`,
    (n) => `comment number ${n}`,
  ];
  return `${Array.from({ length: count }, (_, n) => kinds[n % kinds.length]?.(n)).join('\n')}\n`;
}
