// What each command takes. Help texts and manual pages are made from this and from the option table.
import type { OptionSpec } from '../plan/index.js';

export interface Command {
  readonly name: string;
  readonly summary: string;
  readonly usage: readonly string[];
  readonly description: readonly string[];
  /** Whether it takes the options that `set` takes. */
  readonly takesSettings: boolean;
  readonly options: Readonly<Record<string, OptionSpec>>;
  readonly examples: readonly (readonly [command: string, meaning: string])[];
}

const common = {
  help: { summary: 'Show this help.' },
  version: { summary: 'Show the version.' },
} satisfies Command['options'];

const running = {
  report: {
    value: 'FILE',
    summary: "Write each probe's answer and its reason to FILE as JSON, even if the run fails.",
  },
  explain: {
    value: 'MACRO',
    repeatable: true,
    summary: "Show the reason for MACRO's answer on standard error. Repeatable.",
  },
  'explain-source': { summary: 'With --explain, also show the whole C file and every message.' },
  depfile: { value: 'FILE', summary: 'Write the files that the answers depend on to FILE, as a Make rule.' },
  'depfile-target': { value: 'NAME', summary: "The target of the depfile's rule (default: the header)." },
  jobs: {
    value: 'N',
    pattern: [/^[1-9]\d{0,2}$/, 'a number from 1 to 999'],
    summary:
      "Run up to N compilers at once (default: the usable cores), and no more than make's jobserver allows.",
  },
  sequential: { summary: 'Compile one probe at a time, each by itself. The answers are the same.' },
} satisfies Command['options'];

export const iffe: Command = {
  name: 'iffe',
  summary: 'probe a C compiler and write the answers as a header',
  usage: ['[options] [-] [file.iffe | statement [: statement ...]]'],
  description: [
    'Runs the statements of a file, of the operands, or of standard input. The header of file.iffe is FEATURE/file, unless --output names it or a leading - sends it to standard output.',
    'A header is replaced all at once, and only if its text changed. Otherwise its time is refreshed.',
  ],
  takesSettings: true,
  options: { ...running, 'cmake-module': { summary: 'Show the path of the CMake module.' }, ...common },
  examples: [
    ['iffe - hdr unistd : lib strlcpy,memmem', 'Ask about a header and two functions.'],
    ['iffe --config -o config.h probes.iffe', 'Write HAVE_* macros to config.h.'],
    ['iffe -c "clang -O2" -v net.iffe', 'Write FEATURE/net, and show each test.'],
    ['iffe --explain _lib_kqueue - lib kqueue', 'Find out why the answer is no.'],
  ],
};

export const iffeRun: Command = {
  name: 'iffe-run',
  summary: 'execute a probe plan and write its header',
  usage: ['[options] [-] [plan.json | file.iffe]'],
  description: [
    "Executes a plan from iffe-compile, or the plan of an iffe file. It reads standard input if no file is named. Its options override the plan's, and the plan's set statements.",
    'An unchanged header keeps its time, so nothing that depends on it is rebuilt.',
  ],
  takesSettings: true,
  options: {
    ...running,
    'for-configure': {
      value: 'FILE',
      summary: 'What a generated configure script passes: write its values to FILE, and no other output.',
    },
    ...common,
  },
  examples: [
    ['iffe-compile --plan net.iffe | iffe-run', 'Write FEATURE/net.'],
    ['iffe-run -c clang - plan.json', 'Run a saved plan with another compiler.'],
    ['iffe-run -o config.h --depfile config.d probes.iffe', 'Run from Make or Ninja.'],
  ],
};

export const iffeCompile: Command = {
  name: 'iffe-compile',
  summary: 'inspect, lint and format iffe files, and make configure scripts',
  usage: [
    '--plan [--format text|json] [options] [-] [file.iffe | statement [: statement ...]]',
    '--emit-c DIR [options] [file.iffe | statement [: statement ...]]',
    '--emit-configure FILE [--check] file.iffe',
    '--ast [file]',
    '--lint [--format text|json] [file ...]',
    '--pretty [--write | --check] [file ...]',
  ],
  description: [
    'Reads standard input if no file is named. It never starts a compiler or a shell. The probe options are saved in the plan.',
  ],
  takesSettings: true,
  options: {
    plan: { summary: 'Show the plan: a listing on a terminal, JSON otherwise.' },
    'emit-c': { value: 'DIR', summary: "Write each probe's C source to a file in DIR." },
    'emit-configure': { value: 'FILE', summary: 'Write a configure script that needs no Node to FILE.' },
    ast: { summary: 'Show the syntax tree as JSON.' },
    lint: { summary: 'Report every problem. The status is 1 if there is an error.' },
    pretty: { summary: 'Format the files to standard output.' },
    format: {
      value: 'FORMAT',
      pattern: [/^(?:text|json)$/, 'text or json'],
      summary: 'text or json, for --plan and --lint.',
    },
    write: { summary: 'With --pretty, rewrite the files.' },
    check: {
      summary:
        'With --pretty or --emit-configure, only name the files that would change, and fail if any would.',
    },
    ...common,
  },
  examples: [
    ['iffe-compile --plan net.iffe', 'See what will be probed.'],
    ['iffe-compile --plan net.iffe > plan.json', 'Save the plan for iffe-run.'],
    ['iffe-compile --emit-configure configure configure.iffe', 'Make the script that a project ships.'],
    ['iffe-compile --lint features/*', 'Check files for mistakes.'],
    ['iffe-compile --pretty --write net.iffe', 'Format a file in place.'],
  ],
};

export const iffeLsp: Command = {
  name: 'iffe-lsp',
  summary: 'language server for iffe files',
  usage: ['--stdio'],
  description: ['Serves the Language Server Protocol to an editor. It never starts a compiler or a shell.'],
  takesSettings: false,
  options: {
    stdio: { summary: 'Speak on standard input and output.' },
    clientProcessId: { value: 'PID', summary: 'End when this process does. Some editors pass it.' },
    ...common,
  },
  examples: [['iffe-lsp --stdio', 'What an editor runs.']],
};
