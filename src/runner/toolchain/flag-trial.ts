// Decides whether the toolchain accepts a flag. Compilers often only warn of a flag that they ignore, so the flag is
// refused if the build fails, or if it prints a line that it does not print without the flag.
import type { Outcome, Question } from '../model/index.js';
import { complaintsIn } from './messages.js';

/** @param buildWith Builds the question with these words in the place of the flag. */
export async function tryFlag(
  { trial = [], stage }: Question,
  buildWith: (flag: readonly string[]) => Promise<{ passed: boolean; messages: string }>,
): Promise<Outcome> {
  const { passed, messages } = await buildWith(trial);
  const complaints = complaintsIn(messages);
  if (!passed || complaints.length === 0) return { passed, messages, unlinked: !passed && stage === 'link' };
  const usual = complaintsIn((await buildWith([])).messages);
  // A launcher such as distcc may print its command, which has the flag in it.
  const fresh = complaints.filter(
    (line) => !usual.includes(line) && !usual.includes(line.replace(` ${trial.join(' ')}`, '')),
  );
  // It may also say something new at every start. So a complaint has to recur, or the count of lines has to stay up.
  const again = fresh.length === 0 ? [] : complaintsIn((await buildWith(trial)).messages);
  const isRefused =
    fresh.some((line) => again.includes(line)) || Math.min(complaints.length, again.length) > usual.length;
  return { passed: !isRefused, messages, isSingledOut: true };
}
