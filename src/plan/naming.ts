import type { MacroNames } from './probe-schema.js';

export const isIdentifier = (text: string): boolean => /^[A-Za-z_]\w*$/.test(text);

/** Replaces what a C name cannot hold. */
export const toIdentifier = (text: string): string => text.replace(/\W/g, '_');

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const withoutSuffix = (name: string): string => name.replace(/\.[^.]*$/, '');

/** Whether `run` takes the file for iffe statements. */
export const holdsStatements = (file: string): boolean =>
  /\.iffe?$/.test(file) || !baseName(file).includes('.');

/** Text that neither ends a C comment nor draws a warning there. */
export const commentText = (text: string): string =>
  text.replace(/\*(?=\/)|\/(?=\*)/g, '$& ').replace(/[\n\r]/g, ' ');

export const autoconfSpelling = (text: string): string =>
  toIdentifier(text.replaceAll('*', 'p')).toUpperCase();

/** The macro of a header that is named as a prereq. */
export function headerMacro(header: string): MacroNames {
  const name = baseName(header).replace(/\..*/, '');
  const directory = header.includes('/') ? header.slice(0, header.indexOf('/')) : undefined;
  const stem = toIdentifier(directory === undefined ? name : `${directory}_${name}`);
  return {
    plain: directory === undefined ? `_hdr_${stem}` : `_${stem}`,
    config: `HAVE_${stem.toUpperCase()}_H`,
    autoconf: `HAVE_${autoconfSpelling(header)}`,
  };
}

export const headerComment = (header: string, present: boolean): string =>
  `#include <${header}> ${present ? 'ok' : 'not ok'}`;

/** The macro of a library that is named as a prereq. */
export function libraryMacro(library: string): MacroNames {
  const name = library.replace(/^-l/, '');
  const stem = /^\w*$/.test(name)
    ? name
    : toIdentifier(withoutSuffix(baseName(name))).replace(/^lib(?=.)/, '');
  const whole = library.startsWith('-l') && !name.startsWith(':') ? name : stem;
  return {
    plain: `_LIB_${stem}`,
    config: `HAVE_${stem.toUpperCase()}_LIB`,
    autoconf: `HAVE_LIB${autoconfSpelling(whole)}`,
  };
}
