// On Apple's systems, a name that is newer than the deployment target is a no. See plan/apple-source.ts for the C.
import { APPLE_CHECK, APPLE_MARK, NEWER_IS_ERROR } from '../../plan/index.js';
import { hidesComplaints } from '../model/index.js';
import type { Outcome, Question } from '../model/index.js';

/** The outcome of any question that starts with `APPLE_CHECK`, for Clang and an Apple target. */
export const APPLE_FOUND: Outcome = { passed: false, isSingledOut: true, messages: APPLE_MARK, included: [] };

export const showsAppleTarget = ({ passed, messages }: Outcome): boolean =>
  !passed && Boolean(messages?.includes(APPLE_MARK));

/**
 * The question for an Apple target, in which a name that is too new is an error. `-w` would hide that error, so
 * `-Wno-everything` takes its place.
 */
export function heedingDeploymentTarget(question: Question): Question {
  const { args, context, isUsers } = question;
  if (!context.includes(APPLE_CHECK)) return question;
  const isQuiet = !isUsers || args.has(hidesComplaints);
  return {
    ...question,
    args: isQuiet ? args.without('silence', hidesComplaints).withVerbatim(['-Wno-everything']) : args,
    context: [...context.filter((part) => part !== APPLE_CHECK), NEWER_IS_ERROR],
  };
}

export const showsNewerName = ({ passed, messages = '' }: Outcome): boolean =>
  !passed && /error: .* is (?:only available on .* or newer|unavailable)/.test(messages);
