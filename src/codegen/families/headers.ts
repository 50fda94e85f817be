// Tests on headers: hdr, sys, nxt, lcl and one.
import { headerSnippet, includeLines, isIdentifier, PRELUDE } from '../../plan/index.js';
import type { Method } from '../../plan/index.js';
import { splitPath } from './family.js';
import type { Family, Subject } from './family.js';

function headerOf({ prefix, name }: Subject, directory = ''): string | undefined {
  const header = `${directory}${prefix && `${prefix}/`}${name}.h`;
  return /[<>"\n]/.test(header) ? undefined : header;
}

function headerMethod(header: string | undefined): Method | undefined {
  if (header === undefined) return undefined;
  return { method: 'header', header, snippet: headerSnippet(header, [...PRELUDE, 'types', 'headers']) };
}

function nativeMethod(form: 'lcl' | 'nxt', subject: Subject): Method | undefined {
  const header = headerOf(subject);
  if (header === undefined) return undefined;
  const context = ['compatibility', 'hidden', 'features', 'stdio', 'headers'] as const;
  const hidden = [subject.name].filter(isIdentifier);
  return {
    method: 'native',
    form,
    header,
    snippet: { stage: 'preprocess', context, hidden, body: includeLines([header]) },
  };
}

/** `hdr errno.nxt` is an old way to write `nxt errno`, and `sys stat.lcl` one to write `lcl sys/stat`. */
export function resolveHeaderSuffix(test: string, operand: string): [test: string, operand: string] {
  const [, name, form] = /^(.+)\.(lcl|nxt)$/.exec(operand) ?? [];
  if (!name || !form || !Object.hasOwn(headerTests, test) || test === 'one') return [test, operand];
  return [form, test === 'sys' ? `sys/${name}` : name];
}

export const headerTests: Family = {
  hdr: {
    summary: 'Does this header compile? Leave out its .h.',
    example: 'hdr unistd,netinet/in',
    split: splitPath,
    configName: (stem) => `HAVE${stem}_H`,
    method: (subject) => headerMethod(headerOf(subject)),
  },
  sys: {
    summary: 'Does this header under sys/ compile? Leave out its .h.',
    example: 'sys socket,wait',
    split: splitPath,
    configName: (stem) => `HAVE_SYS${stem}_H`,
    method: (subject) => headerMethod(headerOf(subject, 'sys/')),
  },
  nxt: {
    summary: "Defines a path that includes the system's own header, even where another hides it.",
    example: 'nxt errno',
    split: splitPath,
    configName: (stem) => `HAVE${stem}_NEXT`,
    method: (subject) => nativeMethod('nxt', subject),
  },
  lcl: {
    summary: "Writes an #include of the system's own header, even where another hides it.",
    example: 'lcl ctype',
    split: splitPath,
    configName: (stem) => `HAVE${stem}_H`,
    method: (subject) => nativeMethod('lcl', subject),
  },
  one: {
    summary: 'Writes an #include of the first of these headers that exists.',
    example: 'one endian.h sys/endian.h',
    definesNothing: true,
    method: () => ({ method: 'first-header' }),
  },
};
