// Probes of flags: flag and ldflag.
import type { Snippet } from '../../plan/index.js';
import { linkAdditionsOf, NO_ADDITIONS } from '../model/index.js';
import type { Additions } from '../model/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

const TINY_C_MARK = 'iffe_finds_tiny_c';

/**
 * TinyCC ignores unknown flags in silence unless it is asked. This shows whether it is the compiler,
 * and the indent keeps GCC's -Wtraditional quiet.
 */
const showingTinyC = (snippet: Snippet): Snippet => ({
  ...snippet,
  body: `#ifdef __TINYC__\n #warning ${TINY_C_MARK}\n#endif\n${snippet.body}`,
});

export const flagGains = ({ words, snippet }: ProbeOf<'flag'>): Additions =>
  snippet.stage === 'link' ? linkAdditionsOf(words) : { ...NO_ADDITIONS, compile: words };

export async function answerFlag(run: ProbeRun, probe: ProbeOf<'flag'>): Promise<boolean> {
  const { words, trial, snippet } = probe;
  const links = snippet.stage === 'link';
  const [tool, flag] = [links ? 'the linker' : 'the compiler', words.join(' ')];
  run.session.say(`does ${tool} take ${flag}`);
  let outcome = await run.ask(showingTinyC(snippet), { trial, optional: true });
  if (outcome.messages?.includes(`: #warning ${TINY_C_MARK}`)) {
    run.dropLastEvidence();
    outcome = await run.ask(snippet, { trial: ['-Wunsupported', ...trial], optional: true });
  }
  const holds = outcome.passed;
  run.gains = flagGains(probe);
  return run.conclude({ holds, comment: `${tool} ${holds ? 'takes' : 'does not take'} ${flag}` });
}
