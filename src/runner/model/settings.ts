// What the options mean to a run.
import { existsSync } from 'node:fs';
import { DEFAULT_STDIO, groupFlags, toIdentifier } from '../../plan/index.js';
import type { Setting } from '../../plan/index.js';
import { encodeText } from '../../source/index.js';
import { NO_ADDITIONS, withAdditions } from './additions.js';
import type { Additions } from './additions.js';
import { CompilerArgs } from './compiler-args.js';

interface Switch {
  /** The option that gave it, such as `disable`. */
  readonly option: string;
  readonly name: string;
  readonly value: string;
}

export interface Settings {
  readonly all: boolean;
  readonly config: boolean;
  readonly autoconf: boolean;
  readonly undef: boolean;
  readonly explicit: boolean;
  readonly regress: boolean;
  readonly verbose: boolean;
  readonly optimize: boolean;
  readonly prototyped: boolean;
  readonly style: 'c' | 'shell' | 'none';
  readonly debug: number;
  readonly timeout: number;
  readonly shell: string;
  readonly pragmas: readonly string[];
  readonly assumptions: ReadonlyMap<string, string>;
  /** What test programs run through. */
  readonly launcher: readonly string[];
  readonly staticFlags?: readonly string[];
  /** The C text for a snippet's `features` and `stdio` slots, from the options of those names. */
  readonly features: string;
  readonly stdio: string;
  readonly cc: readonly string[];
  readonly includeFlags: readonly string[];
  readonly libraryFlags: readonly string[];
  /** From PACKAGE_PATH. */
  readonly packageFlags: readonly string[];
  readonly excludes: readonly string[];
  /** From `--enable`, `--with` and their opposites, by the option's variable. */
  readonly switches: ReadonlyMap<string, Switch>;
  /** The file has `project`. */
  readonly isProject: boolean;
  /** From `--env`. */
  readonly inherited: Additions;
  /** From `use`. */
  readonly kept: Additions;
  readonly exports: readonly string[];
  readonly templates: readonly string[];
}

export const defaultSettings: Settings = {
  all: false,
  config: false,
  autoconf: false,
  undef: false,
  explicit: false,
  regress: false,
  verbose: false,
  optimize: true,
  prototyped: false,
  style: 'c',
  debug: 0,
  timeout: 60,
  shell: 'sh',
  pragmas: [],
  assumptions: new Map(),
  launcher: [],
  features: '',
  stdio: DEFAULT_STDIO,
  cc: ['cc'],
  includeFlags: [],
  libraryFlags: [],
  packageFlags: [],
  excludes: [],
  switches: new Map(),
  isProject: false,
  inherited: NO_ADDITIONS,
  kept: NO_ADDITIONS,
  exports: [],
  templates: [],
};

export const isSwitch = ({ option }: Setting): boolean => /^(?:enable|disable|with|without)$/.test(option);

/**
 * What `--enable`, `--with` or an opposite says, by variable. As in a configure script, `--enable a-b` and `--enable
 * a_b` are the same.
 */
export function switchesOf({ option, value }: Setting): [variable: string, Switch][] {
  const [, names = '', given] = /^([^=]*)(?:=([^]*))?$/.exec(value) ?? [];
  const [prefix, isOn] = [option.startsWith('with') ? 'with' : 'enable', /^(?:enable|with)$/.test(option)];
  return names
    .split(',')
    .filter(Boolean)
    .map((name) => [
      `${prefix}_${toIdentifier(name)}`,
      { option, name, value: isOn ? (given ?? 'yes') : 'no' },
    ]);
}

/**
 * Splits a command at blanks outside quotes. Quotes only group, except in a `-D` flag's value, where they are
 * the C string's own. The path of an existing file is one word.
 */
export function splitCommand(command: string): string[] {
  if (command.includes(' ') && command.includes('/') && existsSync(encodeText(command))) return [command];
  const words = command.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^ \t\r\n])+/g) ?? [];
  return words.map((word) => (word.startsWith('-D') ? word : word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2')));
}

/** Splits `NAME=value ... cc flags`. */
export function splitAssignments(command: string): { assignments: string[]; words: string[] } {
  const words = splitCommand(command);
  const found = words.findIndex((word) => !/^\w+=/.test(word));
  const count = found < 0 ? words.length : found;
  return { assignments: words.slice(0, count), words: words.slice(count) };
}

/** With one value for each compiler, every dry run finds the arguments that earlier ones derived from it. */
const parsed = new WeakMap<readonly string[], CompilerArgs>();

/** The compiler and the flags that every probe gets. */
export function commonArgsOf({
  cc,
  packageFlags,
  includeFlags,
  libraryFlags,
  optimize,
  inherited,
  kept,
}: Settings): CompilerArgs {
  const compiler = parsed.get(cc) ?? CompilerArgs.parse(cc);
  parsed.set(cc, compiler);
  const given = compiler.with([...includeFlags, ...libraryFlags, ...packageFlags]);
  const args = withAdditions(withAdditions(given, inherited), kept);
  return optimize ? args : args.without('optimisation', ([flag = '']) => flag.startsWith('-O'));
}

function withExclusions(settings: Settings): Settings {
  const isKept = (flag: string): boolean =>
    !flag.startsWith('-I') ||
    !settings.excludes.some((name) => flag === `-I${name}` || flag.endsWith(`/${name}`));
  const kept = (words: readonly string[]): string[] =>
    groupFlags(words)
      .filter((flag) => isKept(flag.join('')))
      .flat();
  return { ...settings, cc: kept(settings.cc), includeFlags: kept(settings.includeFlags) };
}

/**
 * The settings after one more option. An option's other effects, such as choosing the output, are in
 * interpreter/set.ts.
 */
export function withSetting(settings: Settings, { option, value }: Setting): Settings {
  const clears = value === '' || value === '-';
  const change = (changes: Partial<Settings>): Settings => ({ ...settings, ...changes });
  switch (option) {
    case 'all':
    case 'config':
    case 'undef':
    case 'explicit':
    case 'regress':
    case 'verbose':
      return change({ [option]: true });
    case 'autoconf':
      return change({ autoconf: true, config: true });
    case 'optimize':
    case 'nooptimize':
      return change({ optimize: option === 'optimize' });
    case 'prototyped':
    case 'noprototyped':
      return change({ prototyped: option === 'prototyped' });
    case 'define':
      return change({ style: 'c' });
    case 'nodefine':
      return change({ style: 'none' });
    case 'name-value':
      return change({ style: 'shell' });
    case 'debug':
      return change({ debug: Number(value || 1) });
    case 'nodebug':
      return change({ debug: 0 });
    case 'timeout':
      return change({ timeout: Number(value) });
    case 'shell':
      return change({ shell: value.includes('/') ? value : 'sh' });
    case 'pragma':
      return change({ pragmas: [...settings.pragmas, value] });
    case 'assume': {
      const cut = value.indexOf('=');
      return change({
        assumptions: new Map(settings.assumptions).set(value.slice(0, cut), value.slice(cut + 1)),
      });
    }
    case 'cross':
      return change({ launcher: clears ? [] : ['crossexec', ...splitCommand(value)] });
    case 'runner':
      return change({ launcher: clears ? [] : splitCommand(value) });
    case 'static':
      return change({ staticFlags: splitCommand(value) });
    case 'features':
      return change({ features: value && `#include "${value}"\n` });
    case 'cc':
      return withExclusions(change({ cc: splitAssignments(value).words }));
    case 'include':
      return withExclusions(change({ includeFlags: clears ? [] : [...settings.includeFlags, `-I${value}`] }));
    case 'exclude':
      return withExclusions(change({ excludes: clears ? [] : [...settings.excludes, ...value.split(' ')] }));
    case 'library':
      return change({ libraryFlags: [...settings.libraryFlags, `-L${value}`] });
    case 'export':
      return change({ exports: [...settings.exports, value] });
    case 'template':
      return change({ templates: [...settings.templates, value] });
    case 'enable':
    case 'disable':
    case 'with':
    case 'without':
    case 'env':
    case 'stdio':
    case 'input':
    case 'output':
    case 'out':
    case 'package':
      return settings;
  }
}
