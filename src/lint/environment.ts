// What earlier directives and options mean for a later test.
import { prereqsOf, textOf } from '../ast/index.js';
import type { Directive, Test } from '../ast/index.js';
import { prereqKind, readSetting } from '../plan/index.js';
import type { Setting, MacroNames } from '../plan/index.js';

export interface Environment {
  /** Whether `--config` is on. If the file does not set it, it is `maybe`, as the command line still can. */
  readonly config: 'yes' | 'maybe';
  readonly autoconf: 'yes' | 'maybe';
  readonly explicit: boolean;
  /** The headers that start a block of C: stdio.h, unless `set stdio` names others. */
  readonly stdio: readonly string[];
  /** The headers that every later block may get. */
  readonly headers: readonly string[];
}

const INITIAL: Environment = {
  config: 'maybe',
  autoconf: 'maybe',
  explicit: false,
  stdio: ['stdio.h'],
  headers: [],
};

function withHeaders(environment: Environment, headers: readonly string[]): Environment {
  const added = headers.filter((header) => !environment.headers.includes(header));
  return added.length === 0 ? environment : { ...environment, headers: [...environment.headers, ...added] };
}

function withSetting(environment: Environment, { option, value }: Setting, isSure: boolean): Environment {
  const words = value.split(' ').filter((word) => word !== '' && word !== '-');
  if (option === 'config' && isSure) return { ...environment, config: 'yes' };
  if (option === 'autoconf' && isSure) return { ...environment, config: 'yes', autoconf: 'yes' };
  if (option === 'explicit') return { ...environment, explicit: true };
  if (option === 'stdio') return { ...environment, stdio: isSure ? words : [...environment.stdio, ...words] };
  return option === 'features' ? withHeaders(environment, words) : environment;
}

/** The name that a macro has unless the command line says otherwise. */
export function spellingIn(
  environment: Environment,
  { plain, config, autoconf = config }: MacroNames,
): string {
  return environment.autoconf === 'yes' ? autoconf : environment.config === 'yes' ? config : plain;
}

export function initialEnvironment(settings: readonly Setting[]): Environment {
  return settings.reduce((environment, setting) => withSetting(environment, setting, true), INITIAL);
}

export function settingOf({ keyword, operands }: Directive): Setting | undefined {
  return keyword.text === 'set' ? readSetting(textOf(operands)) : undefined;
}

/** The header that a line of C includes. For `#include MACRO` it is the macro's name, which matches no known header. */
export function includedBy(line: string): string | undefined {
  return /^#\s*include(?:_next)?\b\s*[<"]?([^\s>"]*)/.exec(line)?.[1];
}

/** @param isSure The directive is outside every `if`, so it always runs. */
export function afterDirective(environment: Environment, directive: Directive, isSure: boolean): Environment {
  const setting = settingOf(directive);
  if (setting) return withSetting(environment, setting, isSure);
  const words = textOf(directive.operands);
  if (/^(?:header|include|reference)$/.test(directive.keyword.text)) return withHeaders(environment, words);
  const included = directive.keyword.text === 'print' ? includedBy(words.join(' ')) : undefined;
  return included === undefined ? environment : withHeaders(environment, [included]);
}

export function afterRef(environment: Environment, ref: Test): Environment {
  return withHeaders(
    environment,
    textOf(prereqsOf(ref)).filter((word) => prereqKind(word) === 'files'),
  );
}

/** @param isSure The `run` is outside every `if`, so it always runs. */
export function afterRun(environment: Environment, ofFile: Environment, isSure: boolean): Environment {
  return isSure ? ofFile : withHeaders(environment, [...ofFile.headers, ...ofFile.stdio]);
}
