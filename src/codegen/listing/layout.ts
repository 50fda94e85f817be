// Fits rows to a width. Nothing is cut off: what is too long for its column goes on below.
import type { Row } from './rows.js';
import type { Fact } from './summary.js';

export interface Display {
  readonly width: number;
  readonly hasColour: boolean;
}

const STYLES = { plain: '', bold: '1', dim: '2', executes: '33' } as const;
type Cell = readonly [text: string, style: keyof typeof STYLES, column: number];

const GAP = 2;
const NARROWEST = 30;
/** A column is wide enough for this share of its cells, so that a few long ones do not pad all the others. */
const USUAL_SHARE = 0.9;
/** A cell up to this wide always fits its column, since the padding costs less than a second line. */
const CHEAP_WIDTH = 32;

const printable = (text: string): string =>
  text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '?');

/** Breaks after a comma or at a space, and inside a word that is longer than a line. Later lines are indented by `hang`. */
function wrap(text: string, width: number, hang = 0): string[] {
  const lines: string[] = [];
  for (let rest = printable(text); rest !== '';) {
    const indent = lines.length === 0 ? 0 : hang;
    const room = width - indent;
    const comma = rest.lastIndexOf(', ', room - 1) + 1;
    const space = rest.length <= room ? rest.length : comma > room / 2 ? comma : rest.lastIndexOf(' ', room);
    const end = space > 0 ? space : room;
    lines.push(' '.repeat(indent) + rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return lines;
}

function usualWidth(lengths: readonly number[]): number {
  const sorted = lengths.toSorted((a, b) => a - b);
  const usual = sorted[Math.ceil(sorted.length * USUAL_SHARE) - 1] ?? 0;
  return Math.max(usual, sorted.findLast((length) => length <= CHEAP_WIDTH) ?? 0);
}

/** Where each column starts. */
function columnsOf(rows: readonly Row[], width: number): Record<'text' | 'stage' | 'macro', number> {
  const widest = (cells: readonly string[]): number =>
    cells.reduce((most, { length }) => Math.max(most, length), 0);
  const text = widest(['LINE', ...rows.map(({ line }) => String(line ?? ''))]) + GAP;
  const stageWidth = widest(['STAGE', ...rows.map(({ stage }) => stage ?? '')]) + GAP;
  const probes = rows.filter(({ stage, macro }) => stage ?? macro);
  const room = width - text - stageWidth - GAP;
  const macros = usualWidth(probes.map(({ macro = '' }) => macro.length));
  const statements = usualWidth(probes.map((row) => row.depth * GAP + printable(row.text).length));
  const fitting = Math.min(
    statements,
    Math.max(room - Math.max(macros, 'MACRO'.length), Math.floor(room / 2)),
  );
  const stage = text + Math.max(fitting, 'STATEMENT'.length) + GAP;
  return { text, stage, macro: stage + stageWidth };
}

function linesOf(row: Row, columns: ReturnType<typeof columnsOf>, width: number): Cell[][] {
  const { kind, depth, line, stage, macro } = row;
  if (kind === 'file') return wrap(row.text, width).map((text) => [[text, 'bold', 0]]);
  const start = columns.text + Math.min(depth * GAP, Math.floor(width / 3));
  const lines = wrap(row.text, width - start, GAP).map((text): Cell[] => [
    [text, kind === 'detail' ? 'dim' : 'plain', start],
  ]);
  if (line !== undefined) lines[0]?.unshift([String(line), 'dim', columns.text - GAP - String(line).length]);
  const place = ([text, style, column]: Cell): void => {
    const last = lines.at(-1);
    const [before = '', , from = 0] = last?.at(-1) ?? [];
    const free = from + before.length + GAP;
    // A cell may be pushed right by a long one before it.
    if (Math.max(free, column) + text.length <= width) last?.push([text, style, Math.max(free, column)]);
    else
      for (const piece of wrap(text, width))
        lines.push([[piece, style, Math.min(column, width - piece.length)]]);
  };
  if (stage) place([stage, stage === 'run' || stage === 'shell' ? 'executes' : 'plain', columns.stage]);
  if (macro) place([printable(macro), 'plain', columns.macro]);
  return lines;
}

function summaryLines(facts: readonly Fact[], width: number): Cell[][] {
  const start = Math.max(...facts.map(([label]) => label.length)) + GAP;
  return facts.flatMap(([label, text]) =>
    wrap(text, width - start).map((piece, index): Cell[] => [
      [index === 0 ? label : '', 'bold', 0],
      [piece, 'plain', start],
    ]),
  );
}

function render(cells: readonly Cell[], hasColour: boolean): string {
  let [line, end] = ['', 0];
  for (const [text, style, column] of cells) {
    const isStyled = hasColour && style !== 'plain' && text !== '';
    line += ' '.repeat(column - end) + (isStyled ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
    end = column + text.length;
  }
  return `${line}\n`;
}

export function layOut(rows: readonly Row[], facts: readonly Fact[], display: Display): string {
  const width = Math.max(display.width, NARROWEST);
  const columns = columnsOf(rows, width);
  const titles: Cell[] = [
    ['LINE', 'dim', 0],
    ['STATEMENT', 'dim', columns.text],
    ['STAGE', 'dim', columns.stage],
    ['MACRO', 'dim', columns.macro],
  ];
  const heading = titles.filter(([text, , column]) => column + text.length <= width);
  const table = rows.length > 0 ? [heading, ...rows.flatMap((row) => linesOf(row, columns, width)), []] : [];
  return [...table, ...summaryLines(facts, width)].map((cells) => render(cells, display.hasColour)).join('');
}
