// How a number gets from the compiler to the runner without a running program: spelt into the object file.
import { PROBE_NAME } from './c-source.js';

/**
 * C that stores an expression's value as text: a mark to find it by, then sixteen hexadecimal digits as the letters a
 * to p.
 */
export function measurement(expression: string): string {
  const digits = Array.from({ length: 16 }, (_, index) => {
    const place = 15 - index;
    // Small shifts hold whatever the width of size_t.
    return `iffe_probe_digit(>> ${place % 2 === 0 ? 0 : 4}${' >> 8'.repeat(place >> 1)})`;
  });
  return (
    `#define iffe_probe_digit(shift) (char)('a' + (${expression} shift & 15))\n` +
    `struct { char iffe_mark[32], iffe_digits[16]; } iffe_probe_size = { "${PROBE_NAME}=", { ${digits.join(', ')} } };\n` +
    'void *volatile iffe_probe_address;\n'
  );
}

/** Reads back what `measurement` wrote, for a body whose names start with `probeName`. */
export function readMeasurement(object: Buffer, probeName: string): string | undefined {
  const mark = `${probeName}=`.padEnd(32, '\0');
  const start = object.indexOf(mark, 0, 'latin1');
  const letters = start < 0 ? '' : object.toString('latin1', start + 32, start + 48);
  if (!/^[a-p]{16}$/.test(letters)) return undefined;
  return [...letters].reduce((size, letter) => size * 16n + BigInt(letter.charCodeAt(0) - 97), 0n).toString();
}
