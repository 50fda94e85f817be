// What the listing says of each step.
import { flagsBesideLinkLine, linkLineOf } from '../../plan/index.js';
import type { Attempt, Probe, SimpleStep, TestStep } from '../../plan/index.js';
import { testKindOf } from '../families/index.js';

export function describeProbe(probe: Probe, { verb, negated }: TestStep): string {
  const prefix = (verb ? `${verb} ` : '') + (negated ? '! ' : '');
  if (probe.method === 'expression')
    return `${prefix}${probe.defines === 'nothing' ? '' : 'exp '}${probe.text}`;
  const words = [probe.test, ...(probe.operand === '-' ? [] : [probe.operand])];
  return prefix + [...words, ...(probe.method === 'block' ? [`${probe.name}{}`] : [])].join(' ');
}

/** The remark under a probe's row: its default, or why a header is only preprocessed. */
export function remarkOn(probe: Probe): string | undefined {
  if (probe.method === 'header' && probe.snippet.stage === 'preprocess') return 'only has to exist';
  if (probe.method === 'option')
    return (probe.byDefault ?? probe.default) === undefined
      ? undefined
      : `default: ${probe.default ?? 'yes'}`;
  if (probe.method === 'path') return probe.fallback && `default: ${probe.fallback}`;
  if (probe.method !== 'checks' && probe.method !== 'keyword') return undefined;
  const others = probe.method === 'keyword' ? probe.candidates.slice(1).map(({ word }) => word) : [];
  const defaults = [...others, ...(probe.fallback ? [probe.fallback.value.trim() || 'nothing'] : [])];
  return defaults.length > 0 ? `default: ${defaults.join(', or else ')}` : undefined;
}

/** A line for each prereq group, without the headers that the test always brings. */
export function describeAttempts({ attempts, probes: [probe] }: TestStep): string[] {
  const implied = (probe && testKindOf(probe.test, probe.method === 'block')?.impliedHeaders) ?? [];
  const wordsOf = (attempt: Attempt): string => {
    const { files, words } = attempt;
    const [flags, libraries] = [flagsBesideLinkLine(attempt), linkLineOf(attempt)];
    const hasImplied = implied.every((header, index) => files[index] === header);
    return [flags, files.slice(hasImplied ? implied.length : 0), libraries, words].flat().join(' ');
  };
  const groups = attempts.map(wordsOf);
  if (groups.length === 1) return groups[0] ? [`with ${groups[0]}`] : [];
  return groups.map(
    (words, index) => `${index === 0 ? 'first' : 'or'} ${words ? `with ${words}` : 'by itself'}`,
  );
}

export function describeSimple(step: SimpleStep): string | undefined {
  switch (step.kind) {
    case 'set':
      return `set ${step.option} ${step.value}`;
    case 'inc':
      return step.optional ? undefined : `inc ${step.file} ${step.pattern ?? ''}`;
    case 'ref':
      return `ref ${step.prereqs.join(' ')}`;
    case 'use':
      return `${step.verb} ${step.prereqs.join(' ')}`;
    case 'add':
      return `add ${[step.list, ...step.words].join(' ')}`;
    case 'project':
      return `project ${step.strings.PACKAGE_STRING}`;
    case 'default':
      return `default ${[step.name, ...step.words].join(' ')}${step.isImplied ? ', if the compiler takes that' : ''}`;
    case 'string':
      return `str ${[step.name, ...step.words].join(' ')}`;
    case 'mkdir':
      return `mkdir ${step.directories.join(' ')}`;
    case 'message':
      return `${step.severity} ${step.text}`;
    case 'print':
      return `print ${step.text}`;
    case 'supply':
      return step.text.replace(/^#/, '');
    case 'include':
      return `${step.written ? 'header' : 'reference'} ${step.headers.join(' ')}`;
    case 'version':
      return `ver ${step.name} ${step.release}`;
    case 'api':
      return `api ${[step.name, ...step.releases, ...step.symbols].join(' ')}`;
    case 'settle':
    case 'open':
    case 'warning':
      return undefined;
  }
}
