// `lib` has two sources for a function (see function-form.ts), and asks one if the other does not compile. They are
// complements: in C, one compiles only if a header declares the function, and the other only if none does. So when
// the one that is asked second compiles, the first is known to fail without being built. That saves about 8% of the
// benchmark's configure step.
import type { Outcome, Question } from '../model/index.js';
import { formOf } from './function-form.js';
import type { PendingProbe } from './job.js';

/** Whether `probe` is guessed not to compile, and `next` is the other source for the same function and context. */
function isComplementOf(
  probe: PendingProbe,
  next: PendingProbe | undefined,
  isC: (question: Question) => boolean,
): boolean {
  const { question, guess } = probe;
  return (
    !guess.passed &&
    !guess.unlinked &&
    next !== undefined &&
    formOf(question)?.otherBody === next.question.body &&
    question.args === next.question.args &&
    question.context.length === next.question.context.length &&
    question.context.every((part, index) => part === next.question.context[index]) &&
    isC(question)
  );
}

/** Takes each source that is guessed not to compile out of the list, and attaches it to the other as `complement`. */
export function pairComplements(
  pending: readonly PendingProbe[],
  isC: (question: Question) => boolean,
): PendingProbe[] {
  const isLeft = pending.map((probe, index) => isComplementOf(probe, pending[index + 1], isC));
  return pending.flatMap((probe, index) => {
    if (isLeft[index - 1]) return { ...probe, complement: pending[index - 1] };
    return isLeft[index] ? [] : probe;
  });
}

/** The outcome of a question's complement, if the question's own outcome proves it. */
export function complementOutcome({ hidden = [] }: Question, outcome: Outcome): Outcome | undefined {
  const { passed, unlinked, messages = '', included } = outcome;
  // For a function that glibc only has as a stub, both sources compile, to the same reference to this marker. So a
  // failed link rules out the complement only if its message names the function itself, which is the one hidden name.
  if (unlinked && messages.includes('finds_only_a_stub')) return outcome;
  if (!passed && !(unlinked && messages.includes(hidden.join()))) return undefined;
  return { passed: false, isSingledOut: true, messages: '', included };
}
