// The `opt` and `with` statements of a file.
import type { Analysis } from './analysis.js';
import type { TestFacts } from './test-facts.js';

export interface OptionMention {
  /** `enable_name` or `with_name`, which is the same for every mention of one option. */
  readonly variable: string;
  /** Such as `with zlib`. */
  readonly title: string;
  readonly facts: TestFacts;
}

export const optionsOfTest = (facts: TestFacts): OptionMention[] =>
  (facts.step?.probes ?? []).flatMap((probe) =>
    probe.method === 'option' && probe.operand !== '-'
      ? { variable: probe.variable ?? '', title: `${probe.test} ${probe.operand}`, facts }
      : [],
  );

/** Those of the file itself, and then those of the files that it runs. */
export const optionsOfFile = ({ tests, files }: Pick<Analysis, 'tests' | 'files'>): OptionMention[] => [
  ...[...tests.values()].flatMap(optionsOfTest),
  ...files.flatMap(({ analysis }) => (analysis ? optionsOfFile(analysis) : [])),
];
