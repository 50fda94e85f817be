// The plan: everything that a run does, as plain JSON. Saved plans must keep working, so a change here
// either only adds, or raises the version and adds a migration to plan-schema.ts. See docs/plan.md.
import type { Place } from '../source/index.js';
import type { OptionName } from './options.js';

export const PLAN_VERSION = 1;

export interface Plan {
  readonly version: typeof PLAN_VERSION;
  /** From the command line. They apply before the first step. */
  readonly options: readonly Setting[];
  readonly steps: readonly Step[];
}

/** A flag's value is empty. */
export interface Setting {
  readonly option: OptionName;
  readonly value: string;
}

export type Step = TestStep | DeferredStep | IfStep | InputStep | SimpleStep;

export type SimpleStep = { readonly at: Place } & (
  | ({ readonly kind: 'set' } & Setting)
  /** Starts the header, if it has a name by now. */
  | { readonly kind: 'open' }
  | { readonly kind: 'warning'; readonly message: string }
  | {
      readonly kind: 'inc';
      readonly file: string;
      readonly pattern?: string;
      readonly ignored: readonly string[];
      /** A missing file is no error. */
      readonly optional?: true;
    }
  | { readonly kind: 'ref'; readonly prereqs: readonly string[] }
  /** Writes a line; `shared` lines are part of later probes too. */
  | { readonly kind: 'print'; readonly text: string; readonly shared: boolean }
  /** Writes and shares `text` if the snippet's outcome is `when`. */
  | {
      readonly kind: 'supply';
      readonly question: string;
      readonly snippet: Snippet;
      readonly when: 'pass' | 'fail';
      readonly text: string;
    }
  | { readonly kind: 'include'; readonly headers: readonly string[]; readonly written: boolean }
  | { readonly kind: 'version'; readonly name: string; readonly release: string }
  | {
      readonly kind: 'api';
      readonly name: string;
      readonly releases: readonly string[];
      readonly symbols: readonly string[];
    }
);

/** The statements of a file. `steps` is missing if the file can only be read once the run gets here. */
export interface InputStep {
  readonly kind: 'input';
  readonly at: Place;
  /** `-` for standard input. */
  readonly file: string;
  readonly steps?: readonly Step[];
}

export interface IfStep {
  readonly kind: 'if';
  readonly at: Place;
  readonly branches: readonly PlanBranch[];
  readonly otherwise: readonly Step[];
}

export interface PlanBranch {
  readonly condition: TestStep | DeferredStep;
  readonly steps: readonly Step[];
}

/** Text from a block, and the line of its file on which it starts. */
export interface Script {
  readonly text: string;
  readonly line: number;
}

/** What a test statement says besides its probes and prereqs. */
export interface TestFrame {
  readonly negated: boolean;
  /** Written with a `-` that stops it from defining macros. */
  readonly silenced: boolean;
  /** The macro name that the statement gives with `name =`. */
  readonly name?: string;
  readonly note?: string;
  readonly yes?: string;
  readonly no?: string;
  readonly pass?: Script;
  readonly fail?: Script;
}

export interface TestStep extends TestFrame {
  readonly kind: 'test';
  readonly at: Place;
  readonly warnings: readonly string[];
  /** One for each prereq group, with the shared prereqs. All probes run under each until none fails. */
  readonly attempts: readonly Attempt[];
  readonly probes: readonly Probe[];
}

/** A test whose words hold `$name` slots. The runner fills them, and only then are its probes known. */
export interface DeferredStep {
  readonly kind: 'deferred';
  readonly at: Place;
  readonly request: TestRequest;
}

export interface TestRequest extends TestFrame {
  readonly tests: readonly string[];
  readonly operands: readonly string[];
  readonly prereqs: readonly string[];
  readonly groups: readonly (readonly string[])[];
  readonly default?: readonly string[];
  readonly formula?: { readonly text: string; readonly tree: Term };
  /** The source block, by the name that it was written with. */
  readonly source?: Script & { readonly name: string };
}

/** A number, a `"string"` or `<string>`, a name, or an operator with its operands. */
export type Term = string | { readonly operator: string; readonly operands: readonly Term[] };

export interface Attempt {
  readonly flags: readonly string[];
  readonly libraries: readonly string[];
  /** Headers, and other paths, which only `run` and `one` use. */
  readonly files: readonly string[];
  /** Directories for `pth`; text for `sym` and `run`. */
  readonly words: readonly string[];
}

export interface MacroNames {
  readonly plain: string;
  /** Under `--config`. */
  readonly config: string;
}

export type Probe = ProbeIdentity & Method;

export interface ProbeIdentity {
  readonly test: string;
  readonly operand: string;
  /** The operand's last part: `st_mode` of `stat.st_mode`. */
  readonly subject: string;
  /** The operand as part of a name: `_st_mode_stat`. It can name the header's guard. */
  readonly stem: string;
  readonly macro: MacroNames;
  /** The answer goes to a macro and a variable, to a variable alone, or nowhere. */
  readonly defines: 'macro' | 'variable' | 'nothing';
  /** Set if the stem is no C identifier, which `-v` remarks on. */
  readonly oddStem?: MacroNames;
}

/** How a probe finds its answer. */
export type Method =
  | ChecksMethod
  | {
      readonly method: 'keyword';
      readonly candidates: readonly KeywordCandidate[];
      readonly fallback?: Fallback;
    }
  | { readonly method: 'header'; readonly header: string; readonly snippet: Snippet }
  | {
      readonly method: 'native';
      readonly form: 'lcl' | 'nxt';
      readonly header: string;
      readonly snippet: Snippet;
    }
  | { readonly method: 'first-header' }
  /** Copies the marked lines of the preprocessed snippet. */
  | { readonly method: 'extract'; readonly question: string; readonly snippet: Snippet }
  /** Describes what the operand, or the prereq words, expand to. */
  | { readonly method: 'shape'; readonly snippet: Snippet }
  | { readonly method: 'command' }
  | { readonly method: 'path'; readonly fallback?: string }
  | { readonly method: 'option' }
  | { readonly method: 'expression'; readonly text: string; readonly tree: Term }
  | { readonly method: 'file' }
  | { readonly method: 'echo' }
  | { readonly method: 'guard' }
  | { readonly method: 'constant'; readonly holds?: boolean }
  | BlockMethod;

export interface ChecksMethod {
  readonly method: 'checks';
  readonly inquiry: Inquiry;
  /** Asked first: if its snippet passes, its inquiry replaces the other. */
  readonly variant?: {
    readonly question: string;
    readonly snippet: Snippet;
    readonly usually?: 'fail';
    readonly inquiry: Inquiry;
  };
  readonly fallback?: Fallback;
  /** Under `--config` the default macro has the opposite sense. */
  readonly configInverts?: true;
}

/** A decision tree of snippets, which starts at the first check. */
export interface Inquiry {
  /** What `-v` shows. */
  readonly question: string;
  readonly checks: readonly Check[];
  /** Where to start instead when prereq headers are present. */
  readonly startWithHeaders?: number;
  /** The comment for each answer. An answer without one is not written. */
  readonly yes: string;
  readonly no?: string;
}

/** The index of a later check, an answer, or a no with a comment of its own. */
export type Next = number | 'yes' | 'no' | { readonly no: string };

export interface Check {
  readonly snippet: Snippet;
  readonly pass: Next;
  readonly fail: Next;
  /** Replaces `fail` when the snippet compiles but does not link. */
  readonly unlinked?: Next;
  /** A guess for working ahead, where that is not `pass`. It never changes an answer. */
  readonly usually?: 'fail' | 'unlinked';
}

/** What is defined when the test fails. */
export interface Fallback {
  readonly value: string;
  readonly comment: string;
}

export interface KeywordCandidate {
  readonly word: string;
  readonly macro: MacroNames;
  /** Compiles if the word is no keyword. */
  readonly snippet: Snippet;
}

export type BlockMethod = {
  readonly method: 'block';
  /** As written, such as `nolink`. */
  readonly name: string;
  readonly inverted: boolean;
} & (
  | { readonly action: 'cat' | 'run' | 'cross'; readonly text: string }
  | { readonly action: CompiledAction; readonly snippet: Snippet }
);

export type CompiledAction =
  'preprocess' | 'macro' | 'compile' | 'link' | 'static' | 'execute' | 'output' | 'status';

export type Stage = 'preprocess' | 'compile' | 'link' | 'run';

/** A part of a C file that the runner fills in. */
export type Slot = 'compatibility' | 'features' | 'stdio' | 'types' | 'definitions' | 'hidden' | 'headers';

export interface Snippet {
  readonly stage: Stage;
  /** What precedes the body, in order. */
  readonly context: readonly Slot[];
  readonly body: string;
  /** Set if the body is the user's, and starts on this line. */
  readonly line?: number;
  /** The names that the `hidden` slot undefines. */
  readonly hidden?: readonly string[];
  /** Standard headers that follow those of the `headers` slot. */
  readonly includes?: readonly string[];
  readonly flags?: readonly string[];
  /** Replaces the statement's libraries. */
  readonly libraries?: readonly string[];
  /**
   * Bodies with the same label cannot affect each other, and may share a file. Such a body defines
   * `int iffe_probe(void)`, starts each name of its own with `iffe_probe`, and leaves `main` to the runner.
   * One labelled `self-contained` declares no other name.
   */
  readonly batch?: string;
  /** The body puts a number in the object file: see `measurement` in families/types.ts. */
  readonly measures?: true;
  /** The body only includes this header; or at the preprocess stage, only looks for it. */
  readonly header?: string;
}
