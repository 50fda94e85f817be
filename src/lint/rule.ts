import type { Block, Directive, If } from '../ast/index.js';
import type { Finding } from '../codegen/index.js';
import type { Diagnostic } from '../source/index.js';
import type { Analysis } from './analysis.js';
import type { CToken } from './c-code.js';
import type { TestFacts } from './test-facts.js';

export type Problem = Diagnostic & Finding;

interface RuleContext extends Analysis {
  /** The severity is the rule's, unless the finding has its own. */
  readonly report: (finding: Finding & Partial<Pick<Diagnostic, 'severity'>>) => void;
}

/** Called in source order, for conditions and the statements of branches too. */
export interface Visitor {
  readonly directive?: (directive: Directive) => void;
  readonly if?: (statement: If) => void;
  readonly test?: (facts: TestFacts) => void;
  readonly block?: (block: Block, facts: TestFacts) => void;
  /** For a block of C that is compiled, and not only preprocessed. */
  readonly code?: (tokens: readonly CToken[], block: Block, facts: TestFacts) => void;
}

export interface Rule {
  /** Comments and scripts refer to it, so it never changes. */
  readonly name: string;
  readonly severity: Diagnostic['severity'];
  readonly create: (context: RuleContext) => Visitor;
}
