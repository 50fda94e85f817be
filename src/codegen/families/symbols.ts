// Tests on names that the linker resolves: lib, replace, mth, dat and npt.
import {
  autoconfSpelling,
  hasSlot,
  isIdentifier,
  NEW_FUNCTION,
  oddPrototype,
  prereqKind,
  probeFunction,
  provided,
  reference,
  symbolSnippet,
  unlessStub,
} from '../../plan/index.js';
import type { Inquiry, Method, TestRequest } from '../../plan/index.js';
import { fallbackOf, holdsIfPasses, notAName, numberChecks } from './family.js';
import type { Family, NamedCheck, Subject } from './family.js';

/** Compiles if the name is a macro that leaves its bare name alone, as a function-like one does. */
const expandsToItself = (name: string): string =>
  '#define iffe_probe_join(a, b) a##b\n#define iffe_probe_tag(a) iffe_probe_join(iffe_probe_is_, a)\n' +
  probeFunction(`enum { iffe_probe_tag(${name}) }; (void)iffe_probe_is_${name};`);

/** Asks the linker for the C symbol, without the name that C knows it by. */
const referenceByLabel = (name: string, linkage: string): string =>
  '#define iffe_probe_quote(a) #a\n#define iffe_probe_text(a) iffe_probe_quote(a)\n' +
  `${linkage} void iffe_probe_symbol(void) __asm__(iffe_probe_text(__USER_LABEL_PREFIX__) "${name}");\n` +
  reference('iffe_probe_symbol');

/** An overloaded C++ function has no one address. Nor has a builtin of Clang's that calls a library, as `__atomic_load` does. */
function addresslessReference(name: string): string {
  const inScope = `namespace iffe_probe_space { using ::${name}; }\n`;
  const overloaded = provided('defined(__cplusplus)', inScope + referenceByLabel(name, 'extern "C"'));
  if (!name.startsWith('__')) return overloaded;
  const builtin = referenceByLabel(name, 'extern');
  return `#ifndef __has_builtin\n${overloaded}#elif __has_builtin(${name})\n${builtin}#else\n${overloaded}#endif\n`;
}

/** Every probe includes stdio.h. These lists only choose which source to try first, and never change an answer. */
const USUALLY_IN_STDIO =
  /^(?:v?(?:f|s|sn|d)?printf|v?[fs]?scanf|f(?:d|re|mem)?open|p(?:open|close)|f(?:seek|tell)o?|f(?:ileno|flush|gets|lockfile)|get(?:line|delim|c_unlocked)|open_memstream|re(?:name|nameat|move)|set(?:v|line)?buf|tmpfile)$/;

const EXTENSION_OF_STDIO = /^(?:v?asprintf|fopencookie|renameat2|f(?:gets|puts)_unlocked)$/;

function namesHeaders({ prereqs, groups }: TestRequest): boolean {
  return [...prereqs, ...groups.flat()].some((word) => prereqKind(word) === 'files' || hasSlot(word));
}

function functionChecks(
  name: string,
  request: TestRequest,
  math: boolean,
): Pick<Inquiry, 'checks' | 'startWithHeaders' | 'isExtension'> {
  const withMath: Record<string, NamedCheck> = {};
  const link = (body: string, fail: string, batch?: string): NamedCheck => {
    const linked = symbolSnippet(name, 'link', unlessStub(name, body), batch);
    if (!math) return { snippet: linked, pass: 'yes', unlinked: 'no', fail };
    const unlinked = `withMath${Object.keys(withMath).length}`;
    withMath[unlinked] = { snippet: { ...linked, libraries: ['-lm'] }, pass: 'yes', fail: 'no' };
    return {
      snippet: linked,
      pass: { no: `${name}() not in default lib(s)` },
      unlinked,
      fail,
      usually: 'unlinked',
    };
  };
  const compile = (body: string, pass: string, fail: string): NamedCheck => ({
    snippet: symbolSnippet(name, 'compile', body),
    pass,
    fail,
  });
  const ownPrototype = oddPrototype(name) + reference(name);
  const asUndeclared = (fail: string): NamedCheck =>
    link(provided(`!defined(${name})`, ownPrototype), fail, NEW_FUNCTION);
  const asDeclared = (fail: string): NamedCheck => ({
    ...link(reference(name), fail),
    calls: math ? undefined : name,
  });
  const isInStdio = USUALLY_IN_STDIO.test(name);
  const isExtension = EXTENSION_OF_STDIO.test(name) || undefined;
  const checks = {
    ...(!isInStdio && { undeclared: asUndeclared('declared'), declared: asDeclared('functionLike') }),
    // At most one of the two compiles, so where headers make the second likelier, it goes first.
    ...((isInStdio || isExtension || namesHeaders(request)) && {
      withHeaders: asDeclared('notInHeaders'),
      notInHeaders: asUndeclared('functionLike'),
    }),
    functionLike: {
      ...compile(provided(`defined(${name})`, expandsToItself(name)), 'yes', 'macro'),
      ...(!math && { calls: name, unlinked: 'no' }),
    },
    macro: compile(provided(`defined(${name})`, probeFunction('')), 'renamed', 'overloaded'),
    renamed: link(ownPrototype, 'typeName', 'new-function-by-macro'),
    typeName: compile(probeFunction(`struct iffe_probe_holder { ${name} iffe_member; };`), 'no', 'yes'),
    overloaded: {
      ...link(addresslessReference(name), 'no', 'function-by-label'),
      calls: math ? undefined : name,
    },
  };
  return { ...numberChecks({ ...checks, ...withMath }), isExtension };
}

function functionMethod({ operand: name }: Subject, request: TestRequest, math: boolean): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  const where = math ? 'math lib' : 'default lib(s)';
  return {
    method: 'checks',
    inquiry: {
      question: `is ${name} ${math ? 'a math library symbol' : 'a library function'}`,
      ...functionChecks(name, request, math),
      yes: `${name}() in ${where}`,
      no: `${name}() not in ${where}`,
    },
    fallback: fallbackOf(request.default, `default for function ${name}()`),
  };
}

function dataMethod({ operand: name }: Subject): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  const ownDeclaration = `_BEGIN_EXTERNS_ extern int ${name}; _END_EXTERNS_\n${reference(name)}`;
  // Only a function can be dereferenced without end.
  const endlessDereference = probeFunction(`(void)********${name};`);
  const checks = numberChecks({
    undeclared: {
      snippet: symbolSnippet(name, 'link', ownDeclaration, 'new-data'),
      pass: 'yes',
      unlinked: 'no',
      fail: 'isFunction',
    },
    isFunction: {
      snippet: symbolSnippet(name, 'compile', endlessDereference),
      pass: 'no',
      fail: 'withHeaders',
      usually: 'fail',
    },
    withHeaders: { snippet: symbolSnippet(name, 'link', reference(name)), pass: 'yes', fail: 'no' },
  });
  const [yes, no] = [`${name} in default lib(s)`, `${name} not in default lib(s)`];
  const question = `is ${name} a library data symbol`;
  return { method: 'checks', inquiry: { question, ...checks, yes, no } };
}

/** Compiles if nothing declares the name. C++ would overload the prototype, but finds the name ambiguous. */
export function undeclaredBody(name: string): string {
  const ambiguous = `namespace iffe_probe_space { int ${name}; }\n${probeFunction(`using namespace iffe_probe_space; (void)${name};`)}`;
  const clashing = oddPrototype(name) + probeFunction('');
  return `#ifdef __cplusplus\n${provided(`!defined(${name})`, ambiguous)}#else\n${clashing}#endif\n`;
}

export const prototypeQuestion = (name: string): string => `is ${name} a symbol that needs a prototype`;

function prototypeMethod({ name }: Subject): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  const body = provided(`!defined(${name})`, undeclaredBody(name));
  const undeclared = { ...symbolSnippet(name, 'compile', body, 'new-prototype'), hidden: [] };
  const [yes, no] = [`${name}() needs a prototype`, `${name}() does not need a prototype`];
  return { ...holdsIfPasses(undeclared, prototypeQuestion(name), yes, no), configInverts: true };
}

export const symbolTests: Family = {
  lib: {
    summary:
      'Would a call of this function link? A macro or inline function of the prereq headers counts too.',
    example: 'lib strlcpy,memmem string.h',
    noun: 'the function',
    takesDefault: true,
    method: (subject, request) => functionMethod(subject, request, false),
  },
  replace: {
    summary: 'Like lib, and each function that is absent joins the list IFFE_MISSING.',
    example: 'replace strlcpy,strlcat',
    noun: 'the function',
    listsAbsent: 'IFFE_MISSING',
    takesDefault: true,
    macro: ({ name }) => ({ plain: `_lib_${name}`, config: `HAVE_${name.toUpperCase()}` }),
    problem: notAName,
    method: (subject, request) => functionMethod(subject, request, false),
  },
  mth: {
    summary: 'Is this function in the math library, and not in the default ones?',
    example: 'mth cos',
    noun: 'the math function',
    takesDefault: true,
    configName: (stem) => `HAVE${stem}_MATH`,
    method: (subject, request) => functionMethod(subject, request, true),
  },
  dat: {
    summary: 'Is this data symbol in the libraries? With prereq headers, they must declare it.',
    example: 'dat environ',
    noun: 'the symbol',
    configName: (stem) => `HAVE${stem}_DATA`,
    method: dataMethod,
  },
  npt: {
    summary: 'Does this function need a prototype, because no header declares it?',
    example: 'npt strtol',
    impliedHeaders: ['sys/types.h', 'stdlib.h', 'unistd.h'],
    configName: (stem) => `HAVE${stem}_DECL`,
    autoconfNames: ({ operand }) => ({ autoconf: `HAVE_DECL_${autoconfSpelling(operand)}` }),
    zeroIfAbsent: 'autoconf',
    method: prototypeMethod,
  },
};
