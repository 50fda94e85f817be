// A probe's report, for a person.
import { shellQuote } from '../runner/index.js';
import type { ProbeReport } from '../runner/index.js';
import { closest, didYouMean, formatPlace } from '../source/index.js';

function reason({ cause, status, signal }: ProbeReport): string | undefined {
  const reasons: Record<NonNullable<ProbeReport['cause']>, string> = {
    preprocess: 'it did not preprocess',
    compile: 'it did not compile',
    link: 'it did not link',
    load: 'the program did not load',
    exit: `it ended with exit status ${status}`,
    signal: `the program was ended by ${signal}`,
    timeout: 'the program ran into the time-out',
    'not-found': 'it was not found',
    false: 'the expression is false',
    succeeded: 'its code succeeded, and this test holds only if that fails',
    assumed: 'it was given with --assume',
  };
  return cause === null ? undefined : reasons[cause];
}

function section(title: string, text: string | undefined): string {
  return text ? `\n${title}:\n${text.trimEnd().replace(/^(?=.)/gm, '    ')}\n` : '';
}

function describe(probe: ProbeReport): string {
  const { position, test, operand, macro, answer, value, command, messages, stderr, source } = probe;
  const because = reason(probe);
  return [
    `${macro}: ${answer}${value ? ` (${value})` : ''}${because ? `, because ${because}` : ''}\n`,
    `${formatPlace(position)}: ${test} ${operand}\n`,
    section('Command', command?.map(shellQuote).join(' ')),
    section('Compiler messages', messages),
    section('Standard error of the program', stderr),
    section('probe.c', source),
  ].join('');
}

/** @param known The macros of all probes that ran. */
export function explain(macro: string, probes: readonly ProbeReport[], known: Iterable<string>): string {
  const own = probes.filter((probe) => probe.macro === macro);
  if (own.length > 0) return own.map(describe).join('\n');
  return `${macro}: no probe that ran defines this macro${didYouMean(closest(macro, known))}\n`;
}
