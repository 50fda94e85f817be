/** Lines and columns count from 1, offsets from 0. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** `end` is just past the last character. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** A position that makes sense without the text. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** An edit that is certain to solve a problem. */
export interface Fix {
  readonly title: string;
  readonly range: Range;
  readonly text: string;
}

export interface Diagnostic {
  /** A stable name for this kind of problem. */
  readonly rule: string;
  readonly severity: 'error' | 'warning' | 'hint';
  readonly message: string;
  readonly range: Range;
  readonly fix?: Fix;
}

export const COMMAND_LINE: Place = { file: '<command line>', line: 1, column: 1 };

export const displayName = (file: string): string => (file === '-' ? '<stdin>' : file);

export function placeOf(file: string, { start }: Range): Place {
  return { file, line: start.line, column: start.column };
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

const EXCERPT_WIDTH = 120;

/** The source line of `range`, and a caret under it. */
function excerpt(text: string, { start, end }: Range): string {
  const from = start.offset - Math.min(start.column - 1, EXCERPT_WIDTH / 2);
  const line = text.slice(from, from + EXCERPT_WIDTH).split('\n', 1)[0] ?? '';
  const indent = line.slice(0, start.offset - from).replace(/[^\t]/gu, ' ');
  const width = Math.min(end.offset, from + line.length) - start.offset;
  const printable = line.replace(/[^\P{Cc}\t]/gu, '?');
  return `  ${printable}\n  ${indent}^${'~'.repeat(Math.max(0, width - 1))}`;
}

export function formatDiagnostic(file: string, text: string, diagnostic: Diagnostic): string {
  const { range, severity, message } = diagnostic;
  return `${formatPlace(placeOf(file, range))}: ${severity}: ${message}\n${excerpt(text, range)}`;
}

const MOST_ERRORS_SHOWN = 20;

/** Every failure that is the input's or the machine's fault. The message is ready to show. */
export class IffeError extends Error {
  override readonly name = 'IffeError';

  /** @param status The exit status of a command that fails with this error. */
  constructor(
    message: string,
    readonly status: number = 1,
  ) {
    super(message);
  }

  static at(place: Place, message: string): IffeError {
    return new IffeError(`${formatPlace(place)}: error: ${message}`);
  }

  static fromDiagnostics(file: string, text: string, diagnostics: readonly Diagnostic[]): IffeError {
    const shown = diagnostics.slice(0, MOST_ERRORS_SHOWN).map((each) => formatDiagnostic(file, text, each));
    if (diagnostics.length > shown.length) shown.push(`and ${diagnostics.length - shown.length} more errors`);
    return new IffeError(shown.join('\n'));
  }
}
