// Lowers the statements that start with a keyword. They have passed the checks, so their operands are well formed.
import { commentText, readSetting } from '../../plan/index.js';
import type { SimpleStep, Snippet } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { isMacroSnippet, macroQuestion } from '../families/macros.js';
import { prototypeQuestion, undeclaredBody } from '../families/symbols.js';
import { lowerProject } from './project.js';

interface DirectiveKind {
  readonly summary: string;
  readonly example: string;
  /** A run fills in each `$name` of its operands. */
  readonly fillsSlots?: true;
  readonly lower: (operands: readonly string[], at: Place) => SimpleStep[];
}

export const isRelease = (word: string | undefined): boolean => /^\d{8}$/.test(word ?? '');

function lowerDefine([name = '', ...rest]: readonly string[], at: Place): SimpleStep[] {
  const parameters = /^\(.*\)$/.test(rest[0] ?? '') ? (rest.shift() ?? '') : '';
  const macro = name.replace(/\(.*/, '');
  const snippet = isMacroSnippet(macro, ['compatibility', 'definitions']);
  const text = `#define ${name}${parameters}\t${rest.join(' ')}`;
  return [{ kind: 'supply', at, question: macroQuestion(macro), snippet, when: 'fail', text }];
}

function lowerExtern([name = '', ...rest]: readonly string[], at: Place): SimpleStep[] {
  const found = rest.findIndex((word, index) => index > 0 && /^[([]/.test(word));
  const typeLength = found < 0 ? rest.length : found;
  const text = `extern ${rest.slice(0, typeLength).join(' ')}\t${name}${rest.slice(typeLength).join(' ')};`;
  const context = ['compatibility', 'types', 'definitions'] as const;
  const snippet: Snippet = { stage: 'compile', context, body: undeclaredBody(name), batch: 'new-prototype' };
  return [{ kind: 'supply', at, question: prototypeQuestion(name), snippet, when: 'pass', text }];
}

function lowerApi([name = '', ...rest]: readonly string[], at: Place): SimpleStep[] {
  const found = rest.findIndex((word) => !isRelease(word));
  const count = found < 0 ? rest.length : found;
  return [{ kind: 'api', at, name, releases: rest.slice(0, count), symbols: rest.slice(count) }];
}

function lowerSet(operands: readonly string[], at: Place): SimpleStep[] {
  const setting = readSetting(operands);
  return setting ? [{ kind: 'set', at, ...setting }] : [];
}

const lowerInc = ([file = '', pattern, ...ignored]: readonly string[], at: Place): SimpleStep[] => [
  { kind: 'inc', at, file, pattern, ignored },
];

const including =
  (written: boolean): DirectiveKind['lower'] =>
  (headers, at) => [{ kind: 'include', at, headers, written }];

const saying =
  (severity: 'error' | 'warning'): DirectiveKind['lower'] =>
  (words, at) => [{ kind: 'message', at, severity, text: words.join(' ') }];

/**
 * `include` has meant both `header` and `inc`, so it does both. Its second operand is `inc`'s pattern unless it names
 * a header.
 */
function lowerInclude(operands: readonly string[], at: Place): SimpleStep[] {
  const [file = '', second] = operands;
  const pattern =
    second !== undefined && operands.length === 2 && !/^[\w/.-]+\.h$/.test(second) ? second : undefined;
  const headers = pattern === undefined ? operands : [file];
  return [
    { kind: 'include', at, headers, written: true },
    ...headers.map((header): SimpleStep => ({
      kind: 'inc',
      at,
      file: header,
      pattern,
      ignored: [],
      optional: true,
    })),
  ];
}

export const directiveKinds: ReadonlyMap<string, DirectiveKind> = new Map(
  Object.entries<DirectiveKind>({
    set: { summary: 'Sets an option from here on.', example: 'set all', lower: lowerSet },
    inc: {
      summary: 'Makes the macros that a file defines true in expressions, if they match a pattern.',
      example: 'inc FEATURE/common ^_ast',
      fillsSlots: true,
      lower: lowerInc,
    },
    include: {
      summary: 'Acts as header; and as inc, if the operand is a readable file.',
      example: 'include stdio.h',
      fillsSlots: true,
      lower: lowerInclude,
    },
    header: {
      summary: 'Writes an #include of each header that exists, and passes it to later tests.',
      example: 'header stdint.h',
      fillsSlots: true,
      lower: including(true),
    },
    reference: {
      summary: 'Passes an #include of each header that exists to later tests, without writing it.',
      example: 'reference unistd.h',
      fillsSlots: true,
      lower: including(false),
    },
    define: {
      summary: 'Writes a #define unless the macro is defined already.',
      example: 'define EXIT_FAILURE 1',
      lower: lowerDefine,
    },
    extern: {
      summary: 'Writes a declaration unless the name is declared already.',
      example: 'extern fsync int (int)',
      lower: lowerExtern,
    },
    print: {
      summary: 'Writes a line, and passes it to later tests.',
      example: 'print #define READY 1',
      lower: (words, at) => [{ kind: 'print', at, text: words.join(' '), shared: true }],
    },
    comment: {
      summary: 'Writes a C comment.',
      example: 'comment network features',
      lower: (words, at) => [
        { kind: 'print', at, text: `/* ${commentText(words.join(' '))} */`, shared: false },
      ],
    },
    add: {
      summary: 'Appends words to a list, for the exports and templates.',
      example: 'add SOURCES compat/getopt.c',
      fillsSlots: true,
      lower: ([list = '', ...words], at) => [{ kind: 'add', at, list, words }],
    },
    project: {
      summary:
        'Makes the file a configure step, and defines the PACKAGE_* strings from NAME VERSION [BUGS [URL]].',
      example: 'project token 1.2.0 https://example.org/bugs',
      lower: lowerProject,
    },
    str: {
      summary: 'Defines a C string: the words, with each $name filled in.',
      example: 'str CONFIG_FILE $sysconfdir/token.conf',
      fillsSlots: true,
      lower: ([name = '', ...words], at) => [{ kind: 'string', at, name, words }],
    },
    default: {
      summary: "Sets a variable to the user's own value, or else to these words.",
      example: 'default CFLAGS -Os',
      fillsSlots: true,
      lower: ([name = '', ...words], at) => [{ kind: 'default', at, name, words }],
    },
    mkdir: {
      summary:
        'Makes each directory in the build directory, with the subdirectories that it has in the source directory.',
      example: 'mkdir compat',
      fillsSlots: true,
      lower: (directories, at) => [{ kind: 'mkdir', at, directories }],
    },
    error: {
      summary: 'Stops the run with this message.',
      example: 'error no way to wait for events',
      fillsSlots: true,
      lower: saying('error'),
    },
    warning: {
      summary: 'Shows this message, and goes on.',
      example: 'warning building without colour',
      fillsSlots: true,
      lower: saying('warning'),
    },
    ver: {
      summary: 'Defines NAME_VERSION at the end of the header.',
      example: 'ver net 20260101',
      lower: ([name = '', release = ''], at) => [{ kind: 'version', at, name, release }],
    },
    api: {
      summary: 'Maps symbols to dated names, by the release of the interface that a user selects.',
      example: 'api net 20260101 net_open',
      lower: lowerApi,
    },
  }),
);
