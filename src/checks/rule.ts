// What a rule is, and how rules are applied. The checks of every run and the linter's rules are of this one type.
import type { Block, Comment, Directive, If, Program, Statement, Test } from '../ast/index.js';
import type { ParseResult } from '../parser/index.js';
import type { Diagnostic, Fix } from '../source/index.js';

/** What a rule reports. */
export interface Finding extends Pick<Diagnostic, 'range' | 'message' | 'fix'> {
  /** An edit that is only a guess at what was meant, so a person must choose it. */
  readonly suggestion?: Fix;
  /** Replaces the rule's own severity, for a mistake that only some files are refused for. */
  readonly severity?: Diagnostic['severity'];
}

/** A finding, with the name and severity of the rule that reported it. */
export type Problem = Diagnostic & Finding;

/** The file that is being checked. */
export type Source = Pick<ParseResult, 'text' | 'program'>;

/** A rule's callbacks. They get the nodes in source order, including the conditions and bodies of branches. */
export interface Visitor {
  readonly program?: (program: Program) => void;
  readonly comment?: (comment: Comment) => void;
  readonly directive?: (directive: Directive) => void;
  readonly if?: (statement: If) => void;
  readonly test?: (test: Test) => void;
  readonly block?: (block: Block, test: Test) => void;
}

/** `Context` is what the rule needs to know about the file. The linter's rules ask for more than its source. */
export interface Rule<Context = Source> {
  /** Users' comments and scripts refer to a rule by its name, so the name never changes. */
  readonly name: string;
  readonly severity: Diagnostic['severity'];
  /** Called once for each file, so the visitor may remember what it has seen. */
  readonly create: (context: Context & { readonly report: (finding: Finding) => void }) => Visitor;
}

/** Gives the problems of one node. It does not descend into the statements that the node holds. */
export type Checker = (node: Program | Statement) => Problem[];

/** Starts some rules on one file. */
export function checkerOf<Context>(rules: readonly Rule<Context>[], context: Context): Checker {
  let problems: Problem[] = [];
  const visitors = rules.map(({ name, severity, create }) =>
    create({ ...context, report: (finding) => problems.push({ rule: name, severity, ...finding }) }),
  );
  return (node) => {
    problems = [];
    for (const visitor of visitors) {
      // TypeScript cannot tell that the callback named after a node's kind takes that node.
      (visitor[node.kind] as ((each: typeof node) => void) | undefined)?.(node);
    }
    if (node.kind === 'test') {
      for (const block of node.blocks) for (const visitor of visitors) visitor.block?.(block, node);
    }
    return problems;
  };
}
