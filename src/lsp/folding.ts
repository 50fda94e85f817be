import { FoldingRangeKind } from 'vscode-languageserver';
import type { FoldingRange } from 'vscode-languageserver';
import { forEachStatement } from '../ast/index.js';
import type { Document } from './document.js';

/** Blocks, branches and runs of comments. The line that closes a block or a branch stays in view. */
export function foldingRanges({ program }: Document): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const fold = (first: number, last: number): number =>
    ranges.push({ startLine: first - 1, endLine: last - 1 });
  forEachStatement(program.statements, (statement) => {
    const { start, end } = statement.range;
    if (statement.kind === 'comment') {
      const run = ranges.at(-1);
      if (run?.kind === FoldingRangeKind.Comment && run.endLine === start.line - 2)
        run.endLine = end.line - 1;
      else ranges.push({ startLine: start.line - 1, endLine: end.line - 1, kind: FoldingRangeKind.Comment });
    } else if (statement.kind === 'test') {
      for (const { range, closer } of statement.blocks)
        fold(range.start.line, range.end.line - (closer ? 1 : 0));
    } else if (statement.kind === 'if') {
      statement.branches.forEach(({ range }, index) => {
        const next = statement.branches[index + 1] ?? statement.endif;
        fold(range.start.line, next ? next.range.start.line - 1 : range.end.line);
      });
    }
  });
  return ranges.filter(({ startLine, endLine }) => endLine > startLine);
}
