// `lib` asks first with a prototype of its own and then with the headers', or the other way round. Where one of the
// two compiles, the other need not be built to know that it fails.
import { functionBodies, unlessStub } from '../../plan/index.js';
import type { Outcome, Question } from '../model/index.js';
import type { PendingProbe } from './job.js';

interface Form {
  readonly name: string;
  /** It compiles only if a header declares the function. */
  readonly needsDeclaration: boolean;
  readonly rivalBody: string;
}

const forms = new Map<string, Form | undefined>();

function readForm(name: string, body: string): Form | undefined {
  const { declared, undeclared } = functionBodies(name);
  const [needing, declaring] = [unlessStub(name, declared), unlessStub(name, undeclared)];
  if (body !== needing && body !== declaring) return undefined;
  return { name, needsDeclaration: body === needing, rivalBody: body === needing ? declaring : needing };
}

/** The compiler itself may declare a name that starts with two underscores. */
export function formOf({ stage, hidden, body }: Question): Form | undefined {
  const name = stage === 'link' ? hidden?.[0] : undefined;
  if (name === undefined || name.startsWith('__')) return undefined;
  if (!forms.has(body)) forms.set(body, readForm(name, body));
  return forms.get(body);
}

function isRivalOf(
  probe: PendingProbe,
  next: PendingProbe | undefined,
  isC: (question: Question) => boolean,
): boolean {
  const { question, guess } = probe;
  return (
    !guess.passed &&
    !guess.unlinked &&
    next !== undefined &&
    formOf(question)?.rivalBody === next.question.body &&
    question.args === next.question.args &&
    question.context.length === next.question.context.length &&
    question.context.every((part, index) => part === next.question.context[index]) &&
    isC(question)
  );
}

/** Takes out each question that is guessed not to compile, and leaves it to the rival that follows it. */
export function pairRivals(
  pending: readonly PendingProbe[],
  isC: (question: Question) => boolean,
): PendingProbe[] {
  const isLeft = pending.map((probe, index) => isRivalOf(probe, pending[index + 1], isC));
  return pending.flatMap((probe, index) => {
    if (isLeft[index - 1]) return { ...probe, rival: pending[index - 1] };
    return isLeft[index] ? [] : probe;
  });
}

/** What a question's outcome shows of its rival's. */
export function rivalOutcome({ hidden = [] }: Question, outcome: Outcome): Outcome | undefined {
  const { passed, unlinked, messages = '', included } = outcome;
  // For a stub, the two are the same text.
  if (unlinked && messages.includes('finds_only_a_stub')) return outcome;
  if (!passed && !(unlinked && messages.includes(hidden.join()))) return undefined;
  return { passed: false, isSingledOut: true, messages: '', included };
}
