// From the AST to Prettier's document. Words and block bodies are copied from the source, never rebuilt.
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import { bodyOf, partsOf } from '../ast/index.js';
import type { Block, Branch, Comment, Directive, If, Statement, Test, Word } from '../ast/index.js';
import type { ParseResult } from '../parser/index.js';
import type { Range } from '../source/index.js';

const { align, join, literalline, markAsRoot } = builders;

/** A line break. Prettier's `hardline` would trim the line before it, which may end in an escaped blank. */
const newline = markAsRoot(literalline);

/** The indent is fixed, so that Prettier, `--pretty` and the language server always agree. */
const indented = (doc: Doc): Doc => align('  ', doc);

const verbatim = (text: string): Doc => join(literalline, text.split('\n'));

type Part = Word | Block | Comment;

function partsOnLine(statement: Directive | Test): Part[] {
  const parts = statement.kind === 'test' ? partsOf(statement) : [statement.keyword, ...statement.operands];
  return [...parts, statement.tail, statement.comment].filter((part) => part !== undefined);
}

/** Where a statement ends, with its comment. */
function endOf(statement: Statement): number {
  if (statement.kind === 'comment') return statement.range.end.offset;
  const tail = statement.kind === 'if' ? undefined : statement.tail;
  return (statement.comment ?? tail ?? statement).range.end.offset;
}

const isIgnoreComment = (statement: Statement | undefined): boolean =>
  statement?.kind === 'comment' && /^#\s*prettier-ignore\s*$/.test(statement.text);

class Printer {
  constructor(private readonly text: string) {}

  private source({ start, end }: Range): string {
    return this.text.slice(start.offset, end.offset);
  }

  statements(statements: readonly Statement[]): Doc {
    return statements.map((statement, index) => {
      const previous = statements[index - 1];
      const { offset } = statement.range.start;
      const doc = isIgnoreComment(previous)
        ? verbatim(this.text.slice(offset, endOf(statement)))
        : this.statement(statement);
      if (!previous) return doc;
      const gap = this.text.slice(endOf(previous), offset).replaceAll('\\\n', '');
      return [gap.indexOf('\n') < gap.lastIndexOf('\n') ? literalline : '', newline, doc];
    });
  }

  private statement(statement: Statement): Doc {
    if (statement.kind === 'if') return this.conditional(statement);
    return this.line(statement.kind === 'comment' ? [statement] : partsOnLine(statement));
  }

  private conditional({ branches, comment }: If): Doc {
    return [branches.map((branch) => [this.branch(branch), newline]), 'endif', this.trailing(comment)];
  }

  private branch({ keyword, condition, comment, body }: Branch): Doc {
    const head = [keyword.text, condition ? [' ', this.statement(condition)] : this.trailing(comment)];
    return body.length === 0 ? head : [head, indented([newline, this.statements(body)])];
  }

  private trailing(comment: Comment | undefined): Doc {
    return comment ? [' ', this.part(comment)] : '';
  }

  /** Joins the parts of a statement with one blank, or with a line continuation where the author put one. */
  private line(parts: readonly Part[]): Doc {
    return parts.map((part, index) => {
      const previous = parts[index - 1];
      if (!previous) return this.part(part);
      const continues = this.source({ start: previous.range.end, end: part.range.start }).includes('\n');
      return [continues ? [' \\', indented(indented(newline))] : ' ', this.part(part)];
    });
  }

  private part(part: Part): Doc {
    if (part.kind === 'block') return this.block(part);
    return verbatim(this.source(part.range).replace(/(?<![\\ \t])[ \t]+$/, ''));
  }

  /** Copies a block as it is, since its blanks reach the header. Only a closer on its own line is indented anew. */
  private block(block: Block): Doc {
    const body = this.source(bodyOf(block));
    const lastBreak = body.lastIndexOf('\n');
    const isCloserAlone =
      lastBreak >= 0 && body[lastBreak - 1] !== '\\' && /^[ \t]*$/.test(body.slice(lastBreak + 1));
    if (!isCloserAlone || !block.closer) return verbatim(this.source(block.range));
    return [this.part(block.opener), verbatim(body.slice(0, lastBreak)), newline, this.part(block.closer)];
  }
}

/** A text that ends in an unescaped backslash gets no final line end, which would make that a continuation. */
function endsInLoneBackslash(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === '\\') start--;
  return (text.length - start) % 2 === 1;
}

/** Lays out a whole file, which must have no syntax error. */
export function printProgram({ program: { statements }, text }: ParseResult): Doc {
  if (statements.length === 0) return '';
  return [new Printer(text).statements(statements), endsInLoneBackslash(text) ? '' : literalline];
}
