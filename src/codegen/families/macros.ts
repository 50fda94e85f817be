// Tests on what a name means to the preprocessor and the parser: mac, num, decl, dfn, sym and key.
import {
  isIdentifier,
  PRELUDE,
  probeFunction,
  provided,
  SELF_CONTAINED,
  toIdentifier,
} from '../../plan/index.js';
import type { KeywordCandidate, Method, Slot, Snippet, TestRequest } from '../../plan/index.js';
import { fallbackOf, holdsIfPasses, notAName, numberChecks } from './family.js';
import type { Family, Subject } from './family.js';

const WITH_DEFINITIONS: readonly Slot[] = [...PRELUDE, 'definitions', 'headers'];
const FROM_HEADERS: readonly Slot[] = ['compatibility', 'hidden', 'features', 'stdio', 'headers'];

export const macroQuestion = (name: string): string => `is ${name} a macro`;

export function isMacroSnippet(name: string, context: readonly Slot[]): Snippet {
  return { stage: 'preprocess', context, body: provided(`defined(${name})`, ''), batch: SELF_CONTAINED };
}

function macroMethod({ operand: name }: Subject, request: TestRequest): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  const snippet = isMacroSnippet(name, WITH_DEFINITIONS);
  return {
    ...holdsIfPasses(snippet, macroQuestion(name), `${name} is a macro`, `${name} is not a macro`),
    fallback: fallbackOf(request.default, `default for macro ${name}`),
  };
}

function numberMethod({ name }: Subject): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  // C++ would initialise a plain static from a variable too.
  const constant = (storage: string): string =>
    probeFunction(`${storage} int iffe_half = ${name} / 2 != 0; (void)iffe_half;`);
  const body = `#if defined(__cplusplus) && __cplusplus >= 201103L\n${constant('constexpr')}#else\n${constant('static')}#endif\n`;
  const snippet: Snippet = { stage: 'compile', context: WITH_DEFINITIONS, body, batch: SELF_CONTAINED };
  const question = `is ${name} a numeric constant or enum`;
  return holdsIfPasses(
    snippet,
    question,
    `${name} is a numeric constant`,
    `${name} is not a numeric constant`,
  );
}

function declarationMethod({ operand: name }: Subject): Method {
  // Clang declares a library function that it knows as soon as it is named.
  const compiling = (body: string): Snippet => ({
    stage: 'compile',
    context: WITH_DEFINITIONS,
    body,
    flags: ['-fno-builtin'],
    batch: SELF_CONTAINED,
  });
  const isBuiltin = /^__(?:builtin|sync|atomic)_/.test(name);
  const mention = isBuiltin
    ? `#error not declared: ${name} is a builtin\n`
    : probeFunction(`(void)(${name});`);
  // A C++ function may be overloaded, and then cannot be named by itself.
  const inScope = `namespace iffe_probe_space { using ::${name}; }\n`;
  const checks = numberChecks({
    named: {
      snippet: compiling(`#ifndef ${name}\n${mention}#endif\n`),
      pass: 'yes',
      fail: isBuiltin ? 'no' : 'isCxx',
    },
    // The same question for every name, so that C pays for it once.
    isCxx: {
      snippet: {
        stage: 'preprocess',
        context: [],
        body: provided('defined(__cplusplus)', ''),
        batch: SELF_CONTAINED,
      },
      pass: 'overloaded',
      fail: 'no',
      usually: 'fail',
      onlyChooses: true,
    },
    overloaded: {
      snippet: compiling(inScope),
      pass: 'type',
      fail: 'no',
      usually: 'fail',
    },
    type: {
      snippet: compiling(`typedef ${name} iffe_probe_type;\n`),
      pass: 'no',
      fail: 'yes',
      usually: 'fail',
    },
  });
  const [yes, no] = [`${name} is declared`, `${name} is not declared`];
  return { method: 'checks', inquiry: { question: `is ${name} declared`, ...checks, yes, no } };
}

function definitionMethod({ operand: name }: Subject): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  const lines = [
    `<<"#ifndef ${name}">>`,
    `<<"#define ${name}">>\t${name}\t<<"/* native ${name} */">>`,
    '<<"#endif">>',
  ];
  const body = `#ifdef ${name}\n${lines.join('\n')}\n#endif\n`;
  return {
    method: 'extract',
    question: `is ${name} a macro with extractable value`,
    snippet: { stage: 'preprocess', context: FROM_HEADERS, hidden: [name], body },
  };
}

function shapeMethod({ name }: Subject): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  return {
    method: 'shape',
    snippet: { stage: 'preprocess', context: FROM_HEADERS, hidden: [name], body: '' },
  };
}

function keywordCandidate(word: string): KeywordCandidate {
  const stem = toIdentifier(word);
  const body = probeFunction(`int ${word} = 1; if (${word}) return 1;`);
  return {
    word,
    macro: { plain: `_key_${stem}`, config: `HAVE_${stem.toUpperCase()}_RESERVED` },
    snippet: {
      stage: 'compile',
      context: ['hidden'],
      hidden: word.split(' ').filter(isIdentifier),
      body,
      batch: SELF_CONTAINED,
    },
  };
}

/** In `key a = b = c`, b is tried if a is no keyword, and c is the default if b is none either. */
function keywordMethod({ operand: name }: Subject, request: TestRequest): Method | undefined {
  if (!isIdentifier(name)) return undefined;
  const values: string[][] = [[]];
  for (const word of request.default ?? []) {
    if (word === '=') values.push([]);
    else values.at(-1)?.push(word);
  }
  const last = values.pop();
  const alternatives = values.map((words) => words.join(' ')).filter((word) => word !== '');
  return {
    method: 'keyword',
    candidates: [name, ...alternatives].map(keywordCandidate),
    fallback: fallbackOf(request.default && last, `default for reserved keyword ${name}`),
  };
}

export const macroTests: Family = {
  mac: {
    summary: 'Is this name a macro?',
    example: 'mac O_CLOEXEC fcntl.h',
    noun: 'the macro',
    takesDefault: true,
    seesFeatures: true,
    method: macroMethod,
  },
  num: {
    summary: 'Is this name a numeric constant: a macro or an enum?',
    example: 'num EINTR errno.h',
    noun: 'the constant',
    seesFeatures: true,
    method: numberMethod,
  },
  decl: {
    summary: 'Do the prereq headers declare this function, variable, constant or macro?',
    example: 'decl optind unistd.h',
    noun: 'a declaration of',
    problem: notAName,
    configName: (stem) => `HAVE_DECL${stem}`,
    zeroIfAbsent: 'config',
    seesFeatures: true,
    method: declarationMethod,
  },
  dfn: {
    summary: "Copies a macro's expansion from the prereq headers into the header.",
    example: 'dfn PATH_MAX limits.h',
    definesNothing: true,
    method: definitionMethod,
  },
  sym: {
    summary: 'Defines _ary_, _fun_, _ptr_, _reg_ or _nam_ macros that name what a macro expands to.',
    example: 'sym errno errno.h',
    takesWords: true,
    definesNothing: true,
    method: shapeMethod,
  },
  key: {
    summary: 'Is this word a keyword? Each default but the last is an alternative to try.',
    example: 'key inline = __inline__ =',
    takesDefault: true,
    configName: (stem) => `HAVE${stem}_RESERVED`,
    method: keywordMethod,
  },
};
