import { FoldingRangeKind } from 'vscode-languageserver';
import type { FoldingRange } from 'vscode-languageserver';
import { forEachStatement } from '../ast/index.js';
import type { Position } from '../source/index.js';
import type { Document } from './document.js';

/** Blocks, branches and runs of comments. The line that closes a block or a branch stays in view. */
export function foldingRanges({ program, lines }: Document): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const lineOf = ({ offset }: Position): number => lines.positionAt(offset).line;
  const fold = (start: Position, endLine: number): number =>
    ranges.push({ startLine: lineOf(start), endLine });
  let lastCommentLine = -1;
  forEachStatement(program.statements, (statement) => {
    const { start, end } = statement.range;
    if (statement.kind === 'comment') {
      const run = ranges.at(-1);
      if (run?.kind === FoldingRangeKind.Comment && lastCommentLine === start.line - 1)
        run.endLine = lineOf(end);
      else ranges.push({ startLine: lineOf(start), endLine: lineOf(end), kind: FoldingRangeKind.Comment });
      lastCommentLine = end.line;
    } else if (statement.kind === 'test') {
      for (const { range, closer } of statement.blocks)
        fold(range.start, lineOf(range.end) - (closer ? 1 : 0));
    } else if (statement.kind === 'if') {
      statement.branches.forEach(({ range }, index) => {
        const next = statement.branches[index + 1] ?? statement.endif;
        fold(range.start, next ? lineOf(next.range.start) - 1 : lineOf(range.end));
      });
    }
  });
  return ranges.filter(({ startLine, endLine }) => endLine > startLine);
}
