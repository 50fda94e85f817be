import { baseName, isIdentifier } from '../../plan/index.js';
import type {
  Check,
  Fallback,
  Inquiry,
  MacroNames,
  Method,
  Next,
  Probe,
  Snippet,
  TestRequest,
} from '../../plan/index.js';

/** An operand taken apart at its last dot or slash. */
export interface Subject {
  readonly operand: string;
  /** `long` of `long.double`, `netinet` of `netinet/in`. */
  readonly prefix: string;
  readonly name: string;
  /** The two as part of a macro name, before odd characters are replaced. */
  readonly stem: string;
  /** Where `--config` spells it differently. */
  readonly configStem?: string;
  /** A flag and its argument. */
  readonly words?: readonly string[];
}

/** Everything about one test word. */
export interface TestKind {
  readonly summary: string;
  /** A typical statement. */
  readonly example: string;
  /** What a failed `need` calls an operand, such as `the function`. */
  readonly noun?: string;
  /** The list that an operand joins if the answer is no. */
  readonly listsAbsent?: string;
  /** How it answers one operand, or undefined for an operand that it cannot ask about. */
  readonly method: (subject: Subject, request: TestRequest) => Method | undefined;
  /** Replaces `splitOperand`. */
  readonly split?: (operand: string) => Subject;
  /** The `--config` name, from the stem in upper case. The default is `HAVE` and the stem. */
  readonly configName?: (stem: string) => string;
  /** The names under `--autoconf`, where they are not those of `--config`. */
  readonly autoconfNames?: (probe: Probe) => Pick<MacroNames, 'autoconf' | 'byAggregate'> | undefined;
  /** The option under which a no is a 0. */
  readonly zeroIfAbsent?: Probe['zeroIfAbsent'];
  /** Feature-test macros can change its answer. */
  readonly seesFeatures?: true;
  /** Replaces the names that follow from the test's word and the stem. */
  readonly macro?: (subject: Subject) => MacroNames;
  /** Why an operand is an error, if it is. */
  readonly problem?: (operand: string) => string | undefined;
  /** All the operands that it takes, if they are few. */
  readonly operandNames?: readonly string[];
  /** Makes operands of words, where one operand may have several. */
  readonly joinOperands?: (words: readonly string[]) => string[];
  /** Headers that become prereqs when the statement has this test alone. */
  readonly impliedHeaders?: readonly string[];
  readonly takesDefault?: true;
  /** Plain words among the prereqs mean something. */
  readonly takesWords?: true;
  /** Its operand may be left out. */
  readonly operandOptional?: true;
  readonly needsSource?: true;
  /** It has a macro only under `NAME =`. */
  readonly definesOnlyIfNamed?: true;
  /** What starts the name of an option's variable. */
  readonly optionPrefix?: 'enable' | 'with';
  /** It has no macro of its own. */
  readonly definesNothing?: true;
}

export type Family = Readonly<Record<string, TestKind>>;

/** A test that is its word alone, and defines `_word`. */
export const withoutOperand = (word: string, kind: TestKind): TestKind => ({
  ...kind,
  operandOptional: true,
  operandNames: [],
  problem: (operand) => `expected no operand, not '${operand}'`,
  macro: () => ({ plain: `_${word}`, config: `HAVE_${word.toUpperCase()}` }),
});

export function subjectOf(operand: string, prefix: string, name: string): Subject {
  return { operand, prefix, name, stem: prefix ? `_${prefix}_${name}` : `_${name}` };
}

export function splitOperand(operand: string): Subject {
  if (!/[./]/.test(operand)) return subjectOf(operand, '', operand);
  const dot = operand.lastIndexOf('.');
  return subjectOf(
    operand,
    baseName(dot < 0 ? operand : operand.slice(0, dot)),
    baseName(operand.slice(dot + 1)),
  );
}

/** For headers and files: a slash divides directory from name, and so does a dot if there is no slash. */
export function splitPath(operand: string): Subject {
  const cut = operand.lastIndexOf(operand.includes('/') ? '/' : '.');
  return subjectOf(operand, operand.slice(0, Math.max(cut, 0)), operand.slice(cut + 1));
}

export const notAName = (operand: string): string | undefined =>
  isIdentifier(operand) ? undefined : `'${operand}' is no C name`;

/** A bare `=` defines the name as a blank. */
export function fallbackOf(words: readonly string[] | undefined, comment: string): Fallback | undefined {
  return words && { value: words.join(' ') || ' ', comment };
}

/** A test that holds if one snippet passes. */
export function holdsIfPasses(
  snippet: Snippet,
  question: string,
  yes: string,
  no: string,
): Method & { method: 'checks' } {
  return { method: 'checks', inquiry: { question, checks: [{ snippet, pass: 'yes', fail: 'no' }], yes, no } };
}

/** The name of a later check, or an answer. */
type Target = string | Extract<Next, object>;

export type NamedCheck = Pick<Check, 'snippet' | 'usually' | 'calls' | 'onlyChooses'> & {
  readonly pass: Target;
  readonly fail: Target;
  readonly unlinked?: Target;
};

/** A decision tree from checks that lead to each other by name. With prereq headers it starts at `withHeaders`. */
export function numberChecks(
  named: Readonly<Record<string, NamedCheck>>,
): Pick<Inquiry, 'checks' | 'startWithHeaders'> {
  const names = Object.keys(named);
  const next = (target: Target): Next =>
    target === 'yes' || target === 'no' || typeof target === 'object' ? target : names.indexOf(target);
  const checks = Object.values(named).map(
    ({ snippet, pass, fail, unlinked, calls, onlyChooses, usually }) => ({
      snippet,
      pass: next(pass),
      fail: next(fail),
      unlinked: unlinked === undefined ? undefined : next(unlinked),
      calls,
      onlyChooses,
      usually,
    }),
  );
  return { checks, startWithHeaders: 'withHeaders' in named ? names.indexOf('withHeaders') : undefined };
}
