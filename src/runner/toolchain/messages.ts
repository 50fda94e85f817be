// What can be read from a compiler's messages. Anything unrecognised leaves the caller to find out by compiling.

export interface LocatedError {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

// eslint-disable-next-line no-control-regex
export const withoutColour = (messages: string): string => messages.replace(/\x1b\[[\d;]*[mK]/g, '');

const SCREEN = { lines: 20, lineLength: 400 };

/** As much of the messages as an error of ours quotes. The cause is as a rule near their start. */
export function screenfulOf(messages: string): string {
  const lines = messages.trimEnd().split('\n');
  const shown = lines
    .slice(0, SCREEN.lines)
    .map((line) => (line.length > SCREEN.lineLength ? `${line.slice(0, SCREEN.lineLength)}...` : line));
  const rest = lines.length > shown.length ? [`(${shown.length} of ${lines.length} lines are shown)`] : [];
  return [...shown, ...rest].join('\n');
}

export function locatedErrors(messages: string): LocatedError[] {
  const found = messages.matchAll(/^(\S.*?):(\d+)(?::\d+)?: (?:fatal )?error: (.*)$/gm);
  return [...found].map(([, file = '', line, text = '']) => ({ file, line: Number(line), text }));
}

/** The lines that are the toolchain's own words, and no quotation of the source. */
function ownLines(messages: string): string[] {
  return messages
    .split('\n')
    .filter((line) => !/^\s|^\d+ \||#\s*(?:error|warning|pragma)|static.assert/i.test(line));
}

const MACHINE_FAULT = new RegExp(
  [
    'No space left on device',
    'Disk quota exceeded',
    'File size limit exceeded',
    'File too large',
    'Input/output error',
    'Too many open files',
    'Cannot allocate memory',
    'Resource temporarily unavailable',
    'out of memory',
    'memory exhausted',
    'internal compiler error',
    'signal terminated program',
    'terminated with signal',
    'failed due to signal',
    'cannot execute',
    'unable to execute command',
    'Cannot create temporary file',
    'error while loading shared libraries',
  ].join('|'),
  'i',
);

/** Whether a failure is the machine's, and so says nothing about the code. */
export function showsMachineFault(messages: string): boolean {
  const lines = messages.split('\n');
  // Clang words `#error text` as a plain error, but then quotes the line.
  const quotesDirective = (line: string): boolean =>
    /#\s*(?:error|warning)/.test(lines[lines.indexOf(line) + 1] ?? '');
  return (
    MACHINE_FAULT.test(messages) &&
    ownLines(messages).some((line) => MACHINE_FAULT.test(line) && !quotesDirective(line))
  );
}

/** What `clang++` says of a file whose name ends in `.c`. */
export const objectsToCSuffix = (messages: string): boolean =>
  messages.includes("treating 'c' input as 'c++'");

export const showsLinkFailure = (messages: string): boolean =>
  ownLines(messages).some((line) =>
    /undefined (?:reference|symbol)|(?:cannot|unable to) find (?:library )?-l|: library (?:'.*' )?not found/i.test(
      line,
    ),
  );

const IMPLICIT_DECLARATION =
  /implicit-(?:function-declaration|int\b)|implicit(?:ly)? declar|undeclared (?:library )?function|type specifier missing|defaults to .int./;

/** The errors, if all of them are about an undeclared function or a missing `int`. */
export function implicitDeclarationErrors(messages: string): string[] {
  const errors = locatedErrors(messages);
  const areAll = errors.every(({ text }) => IMPLICIT_DECLARATION.test(text));
  return areAll ? errors.map(({ line, text }) => `line ${line}: ${text}`) : [];
}

/** What the dynamic loaders of glibc, musl, the BSDs and macOS say. */
export const showsLoadFailure = (errors: string): boolean =>
  /error while loading shared libraries|symbol lookup error|: version .* not found|^Error (?:loading shared library|relocating)|^(?:ld-elf\.so|dyld)/m.test(
    errors,
  );

export const poisonPragma = (names: Iterable<string>): string =>
  ` #pragma GCC poison ${[...names].join(' ')}\n`;

export const showsPoison = (messages: string): boolean => /poison/.test(messages);

export const showsAbsentHeader = (messages: string): boolean =>
  locatedErrors(messages).some(({ text }) => /No such file|not found|no include path/.test(text));

/** Whether there are errors, and each has its place in this file. */
export function failsOnlyIn(file: string, messages: string): boolean {
  const errors = locatedErrors(messages);
  const unlocated = /^(?:[\w./+-]+: )?(?:fatal )?error: /m.test(messages);
  return errors.length > 0 && !unlocated && errors.every((error) => error.file === file);
}

/** The lines of a build's messages that object to something, without the names of temporary files. */
export function complaintsIn(messages: string): string[] {
  return ownLines(messages)
    .filter((line) => line !== '' && !/ generated\.$/.test(line))
    .map((line) => line.replace(/[^\s:'`"(]*(?:probe\d+|\/cc\w{6})[\w.-]*/g, 'probe'));
}
