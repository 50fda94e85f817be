import type { Statement, Word } from '../../ast/index.js';
import type { ParseResult } from '../../parser/index.js';
import type { Diagnostic, Fix } from '../../source/index.js';

export interface Finding extends Pick<Diagnostic, 'range' | 'message' | 'fix'> {
  /** An edit that is only a guess at what was meant, so a person must choose it. */
  readonly suggestion?: Fix;
}

/** The file that a statement is in. */
export type Source = Pick<ParseResult, 'text' | 'program'>;

/** A rule that every compilation applies to each statement. An error stops it; a warning goes into the plan. */
export interface StatementCheck {
  readonly name: string;
  readonly severity: 'error' | 'warning';
  readonly check: (statement: Statement, source: Source) => Finding[];
}

export function replacing({ range }: Pick<Word, 'range'>, text: string): Fix {
  return { title: `Change to '${text}'`, range, text };
}
