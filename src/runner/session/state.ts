import type { FlagVariable, OptionName } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { commonArgsOf, defaultSettings, Definitions } from '../model/index.js';
import type { CompilerArgs, Settings, WordList } from '../model/index.js';
import { Table } from './table.js';

/** Whether a header or library exists, and the flags and headers that this was asked with. */
export interface Presence {
  readonly present: boolean;
  readonly circumstances: string;
  /** The statement's own flags among those. */
  readonly flags: readonly string[];
}

/** The state that is reset when `set output` or `set out` chooses another header. */
interface HeaderScope {
  readonly definitions: Definitions;
  /** From `ref`. */
  readonly headers: readonly string[];
  readonly libraries: readonly string[];
  /** What `one` has included. */
  readonly chosen: readonly string[];
}

/** All that the interpreter remembers. Fields are replaced and never changed in place, so forks are cheap. */
export interface State {
  settings: Settings;
  /** Follows from the settings. */
  commonArgs: CompilerArgs;
  /** The options that `set` may not change. */
  readonly fixed: ReadonlySet<OptionName>;
  readonly compatibility: string;
  readonly emptyScope: HeaderScope;
  scope: HeaderScope;
  /** The flags that make a link notice undefined symbols, once known. */
  strictLinkFlags?: readonly string[];
  /** The compiler that has shown itself to build for one of Apple's systems. */
  appleCompiler?: string;
  /** The arguments for which IFFE_OS and IFFE_CPU were last found. */
  targetKey?: string;
  /** The command that names the compiler, as it was given. */
  compiler?: string;
  /** The texts of CFLAGS and its like, from `--env` and `default`. */
  userFlags: Partial<Record<FlagVariable, string>>;
  /** Set by `project`. Its `directories` are the defaults that the file gives. */
  project?: { readonly sourceDirectory: string; readonly directories: Readonly<Record<string, string>> };
  /** The variables of the options that any statement names, reached or not. */
  namedOptions: readonly string[];
  /** The value of each option that has been reached, by its variable. */
  readonly options: Table<string>;
  readonly lists: Table<WordList>;
  /** The last statement that kept flags as they stand, which is to blame if the compiler refuses them. */
  lastKeptAt?: Place;
  /** The first no that a later `use extensions` or `use largefile` might have made a yes, for a warning. */
  earlyNo?: { readonly at: Place; readonly macro: string };
  readonly variables: Table<string>;
  /** The value that each macro has in the scope's definitions. */
  macros: Table<string>;
  readonly headers: Table<Presence>;
  readonly libraries: Table<Presence>;
  /** What has happened so far, by keys such as `assumed NAME`. `Session.firstTime` sets them. */
  readonly done: Table<true>;
}

export function initialState(compatibility: string, fixed: ReadonlySet<OptionName>): State {
  const scope = { definitions: new Definitions(), headers: [], libraries: [], chosen: [] };
  return {
    settings: defaultSettings,
    commonArgs: commonArgsOf(defaultSettings),
    fixed,
    compatibility,
    emptyScope: scope,
    scope,
    userFlags: {},
    namedOptions: [],
    options: new Table(),
    lists: new Table(),
    variables: new Table(),
    macros: new Table(),
    headers: new Table(),
    libraries: new Table(),
    done: new Table(),
  };
}

export function forkState(state: State): State {
  return {
    ...state,
    options: state.options.fork(),
    lists: state.lists.fork(),
    variables: state.variables.fork(),
    macros: state.macros.fork(),
    headers: state.headers.fork(),
    libraries: state.libraries.fork(),
    done: state.done.fork(),
  };
}
