import type { TestStep } from './plan-schema.js';
import type { Probe } from './probe-schema.js';

/** What follows "checking for" on a configure script's line. Empty for a probe that gets no line. */
export function labelOf(probe: Probe, { note, name, verb }: TestStep): string {
  const { operand, test } = probe;
  if (/^(?:expression|constant|echo|guard)$/.test(probe.method)) return '';
  if (probe.method === 'header') return probe.header;
  if (probe.method === 'tool') return probe.candidates[0] ?? operand;
  if (probe.method === 'option') return `--${probe.variable?.split('_', 1).join()}-${operand}`;
  if (probe.method === 'block') {
    // Under need and want, a note is advice for a no.
    const description = verb === 'need' || verb === 'want' ? undefined : note?.replace(/\s+/g, ' ');
    return description ?? (operand === '-' ? (name ?? test) : operand);
  }
  if (probe.method === 'checks' && probe.inquiry.checks[0]?.snippet.measures) return `the size of ${operand}`;
  return operand === '-' ? test : operand;
}
