// Warnings about a name in an expression that is 0 only because it is misspelt, or is a macro of the compiler.
import {
  compilerMacroAdvice,
  forEachStep,
  holdsStatements,
  isCompilerMacro,
  spellingsIn,
} from '../../plan/index.js';
import type { Step, Term, TestStep } from '../../plan/index.js';
import { closest, formatPlace } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import type { Session } from '../session/index.js';
import { variableOf } from '../session/index.js';

const namesOf = (term: Term): string[] =>
  typeof term !== 'string' ? term.operands.flatMap(namesOf) : /^[A-Za-z_]/.test(term) ? [term] : [];

const ranKey = (at: Place): string => `expression ${formatPlace(at)}`;

export function noteExpression(session: Session, { probes, at }: TestStep): void {
  if (probes[0]?.method === 'expression') session.firstTime(ranKey(at));
}

/** Whether a file, a script or a `$name` operand may set this name on another machine. */
function mayComeFromElsewhere(name: string, steps: readonly Step[]): boolean {
  let may = false;
  forEachStep(steps, (step) => {
    may ||= step.kind === 'inc' || step.kind === 'deferred';
    if (step.kind !== 'test') return;
    may ||= [step.pass, step.fail].some((script) => script?.text.includes(name));
    may ||= step.probes.some(({ method, operand }) => method === 'file' && holdsStatements(operand));
  });
  return may;
}

const sorted = (name: string): string => [...name].sort().join('');

/**
 * Whether `name` is `meant` with one typo. A changed digit or a longer ending is none: `pipe2` and `cosf` are other
 * functions.
 */
function isSlip(name: string, meant: string): boolean {
  if (name.startsWith(meant) || meant.startsWith(name)) return false;
  if (name.replace(/\d/g, '') === meant.replace(/\d/g, '')) return false;
  if (name.toLowerCase() === meant.toLowerCase() || sorted(name) === sorted(meant)) return true;
  const at = [...name].findIndex((letter, index) => letter !== meant[index]);
  return (
    name.slice(at + Number(name.length >= meant.length)) ===
    meant.slice(at + Number(meant.length >= name.length))
  );
}

/**
 * The known name that an unknown one was likely meant to be. Real files read unset names on purpose, so this is
 * strict.
 */
function nearMiss(name: string, known: readonly string[], steps: readonly Step[]): string | undefined {
  const misformed = [`${name}_H`, name.replace(/_h$/i, ''), `_hdr${name}`].find((each) =>
    known.includes(each),
  );
  if (misformed !== undefined) return misformed;
  const meant = closest(name, known);
  return meant !== undefined && isSlip(name, meant) && !mayComeFromElsewhere(name, steps) ? meant : undefined;
}

/** After a run, warns of each unset name in an expression for which an answer or a test was likely meant. */
export async function warnOfOtherSpellings(session: Session, steps: readonly Step[]): Promise<void> {
  const { variables } = session.state;
  const unset: { name: string; at: Place; beside: readonly string[] }[] = [];
  forEachStep(steps, (step) => {
    for (const probe of step.kind === 'test' ? step.probes : []) {
      const beside = probe.method === 'expression' ? namesOf(probe.tree) : [];
      for (const name of new Set(beside))
        if (variables.get(name) === undefined) unset.push({ name, at: step.at, beside });
    }
  });
  if (unset.length === 0) return;
  const spellings = spellingsIn(steps);
  for (const { name, at, beside } of unset) {
    const isStranger = !spellings.has(name);
    if (isStranger && !session.state.done.get(ranKey(at))) continue;
    if (isStranger && isCompilerMacro(name)) {
      if ((await variableOf(session, name)) === undefined)
        session.world.narrator.warn(at, `${name} is 0; ${compilerMacroAdvice(name)}`);
      continue;
    }
    const meant = isStranger ? nearMiss(name, [...spellings.keys()], steps) : name;
    const used = [...(spellings.get(meant ?? name) ?? [])].find(
      (other) => variables.get(other) !== undefined,
    );
    // An expression that reads both spellings is ready for either.
    if (used === undefined || beside.includes(used) || (await variableOf(session, name)) !== undefined)
      continue;
    const otherwise = used.startsWith('_') ? ', or give --config or --autoconf' : '';
    session.world.narrator.warn(
      at,
      isStranger
        ? `nothing defines ${name}, so it is 0; did you mean '${used}'?`
        : `${name} is 0, because this run calls that answer ${used}; write that${otherwise}`,
    );
  }
}
