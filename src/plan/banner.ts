// The name and the first lines of a header.
import { baseName, toIdentifier } from './naming.js';

/** Undefined for standard output, and for a header that is kept only in memory. */
export const headerPath = (name: string): string | undefined =>
  name === '-' || name === '' ? undefined : /\/|\.h$/.test(name) ? name : `FEATURE/${name}`;

/** A project's header is the same wherever it is built. */
export const projectGuard = (output: string | undefined): string =>
  toIdentifier(`_def_${baseName(output && output !== '-' ? output : 'config.h')}`);

export function headerBanner(origin: string, pragmas: readonly string[], guard: string | undefined): string {
  const lines = [
    `/* : : generated ${origin} : : */`,
    ...pragmas.map((text) => `#pragma ${text}`),
    ...(guard === undefined ? [] : [`#ifndef ${guard}`, `#define ${guard}\t1`]),
  ];
  return `${lines.join('\n')}\n`;
}
