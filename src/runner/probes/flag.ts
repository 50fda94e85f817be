// Probes of flags: flag and ldflag.
import { linkAdditionsOf, NO_ADDITIONS } from '../model/index.js';
import type { Additions } from '../model/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

export const flagGains = ({ words, snippet }: ProbeOf<'flag'>): Additions =>
  snippet.stage === 'link' ? linkAdditionsOf(words) : { ...NO_ADDITIONS, compile: words };

export async function answerFlag(run: ProbeRun, probe: ProbeOf<'flag'>): Promise<boolean> {
  const { trial, snippet, retry } = probe;
  run.announce();
  let outcome = await run.ask(
    { ...snippet, body: (retry?.preamble ?? '') + snippet.body },
    { trial, optional: true },
  );
  if (retry && outcome.messages?.includes(retry.message)) {
    run.dropLastEvidence();
    outcome = await run.ask(snippet, { trial: retry.trial, optional: true });
  }
  run.gains = flagGains(probe);
  return run.conclude({ holds: outcome.passed });
}
