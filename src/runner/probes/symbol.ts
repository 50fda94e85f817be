// What a link alone cannot tell of a symbol.
import { withFlags } from '../../plan/index.js';
import type { Check, Snippet } from '../../plan/index.js';
import { addsSanitizer } from '../model/index.js';
import type { Outcome } from '../model/index.js';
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
  return (await session.world.ask({ ...question, args: question.args.withVerbatim(['-dD']) })).output ?? '';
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
  const { unlinked = false } = await run.ask(withFlags({ ...snippet, stage: 'link', body }, flags));
  // The macro may want other arguments, and then nothing is known against it.
  if (!unlinked) run.dropLastEvidence();
  return unlinked;
}

/** Asks a check at the link stage. */
export async function askLinker(
  run: ProbeRun,
  { snippet: own, usually, calls }: Check,
  flags: readonly string[],
): Promise<Outcome> {
  const snippet = withFlags(own, flags);
  const outcome = await run.ask(snippet, { usually });
  if (outcome.passed)
    return (await isOnlyIntercepted(run, snippet)) ? { passed: false, unlinked: true } : outcome;
  const isCallable =
    outcome.unlinked &&
    calls !== undefined &&
    run.around.headers.length > 0 &&
    (await linksAsCall(run, snippet, calls));
  return isCallable ? { passed: true } : outcome;
}
