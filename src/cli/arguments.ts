// Parses a command line against the option tables. No library does old iffe's abbreviations, in which
// `--e` is `--explicit` but `--e=dir` is `--exclude=dir`.
import {
  DIRECTORIES,
  isFlagVariable,
  optionNames,
  options as settingSpecs,
  valueProblem,
} from '../plan/index.js';
import type { OptionName, OptionSpec, Setting } from '../plan/index.js';
import { closest, didYouMean, IffeError } from '../source/index.js';
import type { Command } from './commands.js';

export interface Arguments {
  readonly settings: readonly Setting[];
  /** The command's own options, each with the values that it was given. */
  readonly own: ReadonlyMap<string, readonly string[]>;
  readonly operands: readonly string[];
}

const USAGE_STATUS = 2;

export function usageError({ name }: Command, message: string): IffeError {
  return new IffeError(`${message}\nTry '${name} --help'.`, USAGE_STATUS);
}

/** No statement starts with such a word. */
export const looksLikePath = (word: string): boolean => /^[^\s"(<$#:]*[./][^\s{]*$/.test(word);

const shellWord = (text: string): string =>
  /^[\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** The end of an error for a variable that was given as an argument, as a configure script would take it. */
export function environmentHint({ name: command }: Command, name: string, value: string): string {
  const runner = command === 'iffe' ? command : 'iffe-run';
  const flag = name === 'CC' || isFlagVariable(name) ? ' --env' : '';
  return `; set it in the environment: ${name}=${shellWord(value)} ${runner}${flag} ...`;
}

/** The end of an error for an option of a configure script, which says how to give it here. */
function configureHint(command: Command, name: string, value: string | undefined): string | undefined {
  if (!command.takesSettings) return undefined;
  const [, option, feature] = /^(enable|disable|with|without)-(.+)/.exec(name) ?? [];
  if (feature) {
    const takesValue = value !== undefined && (option === 'enable' || option === 'with');
    return didYouMean(`--${option} ${feature}${takesValue ? `=${shellWord(value)}` : ''}`);
  }
  if (name === 'host' || name === 'build')
    return environmentHint(command, `${name}_alias`, value ?? 'TRIPLET');
  const directory = name.replaceAll('-', '_');
  return Object.hasOwn(DIRECTORIES, directory)
    ? environmentHint(command, directory, value ?? 'DIR')
    : undefined;
}

type Entry = readonly [name: string, spec: OptionSpec];

function findLong(entries: readonly Entry[], written: string, hasValue: boolean): Entry | undefined {
  const abbreviated = entries.filter(
    ([name, { shortest }]) => shortest && written.startsWith(shortest) && name.startsWith(written),
  );
  return (
    entries.find(([name]) => name === written) ??
    abbreviated.find(([, { value }]) => (value !== undefined) === hasValue) ??
    abbreviated[0]
  );
}

export function parseArguments(command: Command, argv: readonly string[]): Arguments {
  const ownEntries = Object.entries(command.options);
  const entries: Entry[] = [
    ...ownEntries,
    ...(command.takesSettings ? optionNames.map((name): Entry => [name, settingSpecs[name]]) : []),
  ];
  const settings: Setting[] = [];
  const own = new Map<string, string[]>();
  const rest = [...argv];

  const accept = ([name, spec]: Entry, written: string, attached: string | undefined): void => {
    if (!spec.value && attached !== undefined) throw usageError(command, `${written}: takes no value`);
    const value = spec.value ? (attached ?? rest.shift()) : '';
    if (value === undefined || (value === '' && spec.value && !spec.valueOptional)) {
      throw usageError(command, `${written}: option argument expected`);
    }
    const problem = valueProblem(spec, value);
    if (problem) throw usageError(command, `${written}: ${problem}`);
    if (Object.hasOwn(command.options, name)) own.set(name, [...(own.get(name) ?? []), value]);
    else settings.push({ option: name as OptionName, value });
  };

  const acceptLong = (word: string): void => {
    const [, name = '', attached] = /^--([^=]*)(?:=([^]*))?$/.exec(word) ?? [];
    const entry = findLong(entries, name, attached !== undefined);
    if (!entry) {
      const known = entries.map(([each]) => each);
      const suggestion = closest(name, known);
      const hint = configureHint(command, name, attached) ?? didYouMean(suggestion && `--${suggestion}`);
      throw usageError(command, `--${name}: unknown option${hint}`);
    }
    accept(entry, `--${name}`, attached);
  };

  const acceptShort = (word: string): void => {
    for (let index = 1; index < word.length; index++) {
      const entry = entries.find(([, { short }]) => short === word[index]);
      if (!entry) throw usageError(command, `-${word[index]}: unknown option`);
      accept(entry, `-${word[index]}`, (entry[1].value && word.slice(index + 1)) || undefined);
      if (entry[1].value) return;
    }
  };

  const operands: string[] = [];
  let toStandardOutput = false;
  let takesOptions = true;
  for (let word; (word = rest.shift()) !== undefined;) {
    if (word === '-' && !toStandardOutput) toStandardOutput = true;
    else if (takesOptions && word === '--') takesOptions = false;
    else if (takesOptions && /^-./.test(word)) (word.startsWith('--') ? acceptLong : acceptShort)(word);
    // A file starts no statement, so options may follow it.
    else if (/\.(?:iffe?|json)$/.test(word) || (operands.length === 0 && looksLikePath(word)))
      operands.push(word);
    else operands.push(word, ...rest.splice(0));
  }
  if (toStandardOutput) settings.push({ option: 'output', value: '-' });
  return { settings, own, operands };
}
