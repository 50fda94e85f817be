// Converts between the editor's positions and offsets in the text that the parser reads. That text has no
// byte-order mark, which the protocol counts, and one line end for `\r\r\n`, which the protocol takes for two.
import type * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** A range of offsets in the parser's text. The ranges of AST nodes fit this type. */
export interface Span {
  readonly start: { readonly offset: number };
  readonly end: { readonly offset: number };
}

export const spanBetween = (start: number, end: number): Span => ({
  start: { offset: start },
  end: { offset: end },
});

export class Lines {
  /** The file's first line end, for new text. */
  readonly lineEnd: string;
  private readonly parser: TextDocument;
  private readonly marks: number;
  /** The parser's line for each of the editor's. */
  private readonly parserLines = [0];

  constructor(original: string, parsed: string) {
    this.parser = TextDocument.create('', 'iffe', 0, parsed);
    this.lineEnd = /\r+\n|\r|\n/.exec(original)?.[0].slice(-2) ?? '\n';
    this.marks = /^\ufeff*/.exec(original)?.[0].length ?? 0;
    let line = 0;
    for (const [end] of original.matchAll(/\r+\n?|\n/g)) {
      const isOne = end.endsWith('\n');
      for (let extra = isOne ? end.length - 2 : 0; extra > 0; extra--) this.parserLines.push(line);
      for (let count = isOne ? 1 : end.length; count > 0; count--) this.parserLines.push(++line);
    }
  }

  /** The parser's offset for an editor's position. One past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: lsp.Position): number {
    const own = this.parserLines[line];
    if (own === undefined) return this.parser.getText().length;
    const isExtra = this.parserLines[line - 1] === own;
    const column = isExtra ? Infinity : character - (line === 0 ? this.marks : 0);
    return this.parser.offsetAt({ line: own, character: column });
  }

  positionAt(offset: number): lsp.Position {
    const { line, character } = this.parser.positionAt(offset);
    return {
      line: this.parserLines.indexOf(line, line),
      character: character + (line === 0 ? this.marks : 0),
    };
  }

  rangeOf({ start, end }: Span): lsp.Range {
    return { start: this.positionAt(start.offset), end: this.positionAt(end.offset) };
  }

  /** The edit that replaces a span. The new text gets the file's own line ends. */
  replace(span: Span, text: string): lsp.TextEdit {
    return { range: this.rangeOf(span), newText: text.replaceAll('\n', this.lineEnd) };
  }
}
