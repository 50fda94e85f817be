// What a link alone cannot tell of a symbol.
import { withFlags } from '../../plan/index.js';
import type { Check, Snippet } from '../../plan/index.js';
import { addsSanitizer } from '../model/index.js';
import type { Outcome } from '../model/index.js';
import { linkerFormats } from '../toolchain/index.js';
import { callingBody } from './call-source.js';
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

async function linksAsCall(run: ProbeRun, snippet: Snippet, name: string): Promise<boolean> {
  const headers: Snippet = { stage: 'preprocess', context: snippet.context, body: '', flags: ['-dD'] };
  // It is no evidence about the function, so it stays out of the report.
  const question = run.session.question(headers, run.around, { capture: 'text', optional: true });
  const body = callingBody(name, (await run.session.world.ask(question)).output ?? '');
  return body !== undefined && (await run.ask({ ...snippet, body })).passed;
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
