// What a link alone cannot tell of a symbol.
import { MARKED_HEADERS, PRELUDE, reference, SELF_CONTAINED, withFlags } from '../../plan/index.js';
import type { Check, Snippet } from '../../plan/index.js';
import { addsSanitizer } from '../model/index.js';
import type { Outcome } from '../model/index.js';
import { byArchitecture, showsNewerName } from '../session/index.js';
import { linkerFormats } from '../toolchain/index.js';
import { callingBody, macroCallingBody } from './call-source.js';
import type { ProbeRun } from './probe-run.js';

const SANITIZER_SYMBOL = /^_*(?:(?:hw)?[almt]san|ubsan|dfsan|sanitizer|sancov)_/;

/** A sanitizer's runtime has an interceptor for many a function, whether or not any library does. */
async function isOnlyIntercepted(run: ProbeRun, snippet: Snippet): Promise<boolean> {
  const { args } = run.session.question(snippet, run.around);
  if (!args.has(addsSanitizer)) return false;
  const plain = {
    args: args.without('sanitizers', addsSanitizer),
    commonArgs: run.session.state.commonArgs.without('sanitizers', addsSanitizer),
  };
  const { unlinked, messages = '' } = await run.ask(snippet, plain);
  if (!unlinked) return false;
  // A library that was built with the sanitizer needs its runtime, and has the symbol all the same.
  const symbols = linkerFormats
    .flatMap((format) => format.undefinedReferences(messages))
    .flatMap(({ symbol }) => symbol ?? []);
  return (
    symbols.length === 0 ||
    symbols.some((symbol) => symbol === snippet.hidden?.[0] || !SANITIZER_SYMBOL.test(symbol))
  );
}

/** The prereq headers with their macro definitions. They are no evidence about a function, so stay out of the report. */
async function preprocessedHeaders({ session, around }: ProbeRun, { context }: Snippet): Promise<string> {
  const question = session.question({ stage: 'preprocess', context, body: '' }, around, {
    capture: 'text',
    optional: true,
  });
  return (
    (await session.ask({ ...question, args: question.args.withVerbatim(['-dD']) }, 'what the headers define'))
      .output ?? ''
  );
}

async function linksAsCall(run: ProbeRun, snippet: Snippet, name: string): Promise<boolean> {
  const body = callingBody(name, await preprocessedHeaders(run, snippet));
  return body !== undefined && (await run.ask({ ...snippet, body })).passed;
}

/** Whether a macro stands for a function that is absent, as zlib's `deflateInit` does without its library. */
export async function callsAbsentFunction(
  run: ProbeRun,
  snippet: Snippet,
  name: string,
  flags: readonly string[],
): Promise<boolean> {
  const body = macroCallingBody(name, await preprocessedHeaders(run, snippet));
  if (body === undefined) return false;
  const outcome = await run.ask(withFlags({ ...snippet, stage: 'link', body }, flags));
  const isAbsent = outcome.unlinked || showsNewerName(outcome);
  // The macro may want other arguments, and then nothing is known against it.
  if (!isAbsent) run.dropLastEvidence();
  return isAbsent;
}

/** The failure of a function that Apple's headers mark as too new, if they do. The probe's own headers may not declare it. */
async function failureAsNewer(run: ProbeRun, { hidden: [name] = [] }: Snippet): Promise<Outcome | undefined> {
  if (!run.session.targetsApple || name === undefined) return undefined;
  const snippet: Snippet = {
    stage: 'compile',
    context: PRELUDE,
    body: reference(name),
    batch: SELF_CONTAINED,
  };
  const question = run.session.question(snippet, run.around, { optional: true });
  const { context } = question;
  const marked = { ...question, context: [...context.slice(0, -1), MARKED_HEADERS, ...context.slice(-1)] };
  // One architecture's headers may not declare it at all, which is no difference in the answer.
  for (const slice of byArchitecture(marked)) {
    const outcome = await run.session.world.ask(slice);
    if (showsNewerName(outcome)) return run.addEvidence(slice, outcome);
  }
  return undefined;
}

/**
 * Asks a check at the link stage, and corrects its outcome for sanitizers, Apple's deployment target and inline
 * functions.
 */
export async function askLinker(
  run: ProbeRun,
  { snippet: own, usually, calls }: Check,
  flags: readonly string[],
): Promise<Outcome> {
  const snippet = withFlags(own, flags);
  const outcome = await run.ask(snippet, { usually });
  if (outcome.passed && (await isOnlyIntercepted(run, snippet))) return { passed: false, unlinked: true };
  if (outcome.passed) return (await failureAsNewer(run, snippet)) ?? outcome;
  const isCallable =
    outcome.unlinked &&
    calls !== undefined &&
    run.around.headers.length > 0 &&
    (await linksAsCall(run, snippet, calls));
  return isCallable ? { passed: true } : outcome;
}
