// The one table of options. It feeds the command lines, `set`, `--help` and the manual pages.

export interface OptionSpec {
  readonly short?: string;
  /** The name of the option's value. A flag has none. */
  readonly value?: string;
  /** `set` may leave the value out. */
  readonly valueOptional?: true;
  /** The shortest abbreviation that the command line takes. Without it the name is spelt in full. */
  readonly shortest?: string;
  /** Other names that `set` takes. */
  readonly aliases?: readonly string[];
  /** Each use adds to the earlier ones. */
  readonly repeatable?: true;
  /** What the value must look like. */
  readonly pattern?: readonly [RegExp, expected: string];
  readonly summary: string;
}

const OPTION_NAMES = [/^[^\s=,-][^\s=]*$/, 'a name, or several with commas between them'] as const;

const OPTION_VALUE = [
  /^[^\s=,-](?:[^\s=]*|[^\s=,]*=[^]*)$/,
  'NAME, NAME=VALUE, or several names with commas between them',
] as const;

const table = {
  all: { short: 'a', shortest: 'a', summary: 'Define the macro of a failed test as 0.' },
  cc: { short: 'c', value: 'COMMAND', summary: 'The C compiler and its flags (default: cc).' },
  config: { short: 'C', shortest: 'co', summary: 'Use HAVE_* macro names. Implies --undef.' },
  autoconf: { summary: "Like --config, with Autoconf's macro names throughout." },
  env: {
    summary: 'Take the compiler and flags from CC, CPPFLAGS, CFLAGS, LDFLAGS and LIBS. --cc wins over CC.',
  },
  enable: {
    value: 'NAME[=VALUE]',
    repeatable: true,
    pattern: OPTION_VALUE,
    summary: 'Make "opt NAME" succeed, and set enable_NAME to VALUE or yes. Repeatable.',
  },
  disable: {
    value: 'NAME',
    repeatable: true,
    pattern: OPTION_NAMES,
    summary: 'Make "opt NAME" fail. Repeatable.',
  },
  with: {
    value: 'NAME[=VALUE]',
    repeatable: true,
    pattern: OPTION_VALUE,
    summary: 'Make "with NAME" succeed, and set with_NAME to VALUE or yes. Repeatable.',
  },
  without: {
    value: 'NAME',
    repeatable: true,
    pattern: OPTION_NAMES,
    summary: 'Make "with NAME" fail. Repeatable.',
  },
  cross: {
    short: 'x',
    shortest: 'cr',
    value: 'HOSTTYPE',
    valueOptional: true,
    summary: 'Run test programs through "crossexec HOSTTYPE".',
  },
  runner: {
    value: 'COMMAND',
    valueOptional: true,
    summary: 'Run test programs through COMMAND, such as an emulator.',
  },
  assume: {
    value: 'MACRO=VALUE',
    repeatable: true,
    pattern: [/^[A-Za-z_]\w*=.*$/, 'MACRO=VALUE'],
    summary: 'Take this answer without probing; 0 means no. Repeatable.',
  },
  timeout: {
    value: 'SECONDS',
    pattern: [/^(?=.*[1-9])\d{0,6}(?:\.\d+)?$/, 'a number of seconds above 0 and below 1000000'],
    summary: 'End a test program after this long (default: 60).',
  },
  debug: {
    short: 'd',
    shortest: 'd',
    value: 'LEVEL',
    valueOptional: true,
    pattern: [/^[0-3]?$/, 'a level from 0 to 3'],
    summary: 'At 1, show compiler commands and messages; at 2, also C sources and shell traces.',
  },
  nodebug: { summary: 'Return to debug level 0.' },
  define: { short: 'D', shortest: 'def', summary: 'Write the macros of tests. This is the default.' },
  nodefine: { summary: 'Keep answers for later tests without writing their macros.' },
  explicit: {
    short: 'E',
    shortest: 'e',
    summary: 'Write no macros for conditions, or for headers that are only prereqs.',
  },
  exclude: {
    short: 'X',
    shortest: 'e',
    value: 'DIR',
    valueOptional: true,
    repeatable: true,
    summary: 'Remove -IDIR and -I*/DIR from the compiler flags.',
  },
  export: {
    value: 'FILE',
    repeatable: true,
    pattern: [/\.(?:mk|sh|cmake|keyval|json)$/, 'a name that ends in .mk, .sh, .cmake, .keyval or .json'],
    summary: 'Write every answer and list to FILE, as .mk, .sh, .cmake, .keyval or .json. Repeatable.',
  },
  features: {
    short: 'F',
    shortest: 'f',
    value: 'HEADER',
    valueOptional: true,
    summary: 'Include HEADER ahead of stdio.h in probes, to set feature-test macros.',
  },
  input: {
    short: 'i',
    shortest: 'inp',
    value: 'FILE',
    valueOptional: true,
    aliases: ['in'],
    summary: 'Read statements from FILE.',
  },
  include: {
    short: 'I',
    shortest: 'inc',
    value: 'DIR',
    valueOptional: true,
    repeatable: true,
    summary: 'Add -IDIR to the compiler flags.',
  },
  library: {
    short: 'L',
    shortest: 'l',
    value: 'DIR',
    repeatable: true,
    summary: 'Look for libraries in DIR, when linking and when running.',
  },
  'name-value': {
    short: 'n',
    shortest: 'n',
    aliases: ['namval'],
    summary: 'Write name=value lines, for a shell.',
  },
  nooptimize: { short: 'N', summary: 'Remove -O flags from the compiler command.' },
  optimize: { summary: 'Keep -O flags. This is the default.' },
  output: {
    short: 'o',
    shortest: 'o',
    value: 'FILE',
    summary: 'Write the header to FILE; a bare name goes under FEATURE/.',
  },
  out: { value: 'FILE', summary: 'Like --output, and start that header at once.' },
  package: {
    short: 'e',
    shortest: 'pa',
    value: 'NAME',
    valueOptional: true,
    summary: 'Accepted and ignored.',
  },
  pragma: {
    short: 'P',
    shortest: 'pra',
    value: 'TEXT',
    repeatable: true,
    summary: 'Write "#pragma TEXT" at the top.',
  },
  prototyped: { short: 'p', shortest: 'pro', summary: 'Write "#pragma prototyped" at the top.' },
  noprototyped: { summary: 'Undo --prototyped.' },
  regress: { short: 'r', shortest: 'r', summary: 'Use a fixed version and guard, for comparing headers.' },
  shell: {
    short: 's',
    shortest: 'sh',
    value: 'SHELL',
    summary: 'A path names the shell for shell blocks. A bare name (ksh, bsh, bash, osh, posix) means sh.',
  },
  static: {
    short: 'S',
    shortest: 'st',
    value: 'FLAGS',
    valueOptional: true,
    summary: 'The flags that link statically (default: -static, if that links).',
  },
  stdio: {
    short: 'O',
    shortest: 'std',
    value: 'HEADER',
    valueOptional: true,
    summary: 'Include HEADER in probes in place of stdio.h; nothing if empty.',
  },
  template: {
    value: 'IN[:OUT]',
    repeatable: true,
    pattern: [/^[^:](?:[^]*[^:])?$/, 'IN or IN:OUT'],
    summary: "Fill in the template IN, and write it to OUT (default: IN's base name less .in). Repeatable.",
  },
  undef: { short: 'u', shortest: 'u', summary: 'Write #undef for the macro of a failed test.' },
  verbose: { short: 'v', shortest: 'v', summary: 'Show each test and its answer on standard error.' },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof table;
export const options: Readonly<Record<OptionName, OptionSpec>> = table;
export const optionNames = Object.keys(table) as OptionName[];

/** What is wrong with a value for an option, if anything. */
export function valueProblem({ pattern }: OptionSpec, value: string): string | undefined {
  return pattern && !pattern[0].test(value) ? `expected ${pattern[1]}, not '${value}'` : undefined;
}

/** Reads the operands of `set`: `name value`, `--name value`, `--name=value`, `-x value` or `-xvalue`. */
export function readSetting([first = '', ...rest]: readonly string[]):
  { option: OptionName; value: string } | undefined {
  const [, short, attached] = /^-([^-])([^]*)$/.exec(first) ?? [];
  const [, long, assigned] = /^(?:--)?([^=]*)(?:=([^]*))?$/.exec(first) ?? [];
  const option = optionNames.find((name) =>
    short ? options[name].short === short : name === long || options[name].aliases?.includes(long ?? ''),
  );
  const joined = short ? attached : assigned;
  return option && { option, value: [...(joined ? [joined] : []), ...rest].join(' ') };
}
