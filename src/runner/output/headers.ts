// Which header is being written, and what goes into it.
import { headerPath } from '../../plan/index.js';
import type { AnswerLines, HeaderSink, HeaderStart, Settings, TrailerStep } from '../model/index.js';
import type { Output } from '../system/index.js';
import { ApiTrailer } from './api-trailer.js';
import { bannerOf, guardOf } from './banner.js';

export interface Header {
  /** The header's path. Missing for standard output. */
  readonly file?: string;
  readonly text: string;
}

interface HeaderDestination {
  /** A header has begun. */
  open(output: Output): void;
  /** Takes each piece of a header for standard output as it comes. */
  stream(text: string): void;
  finish(header: Header, isLast: boolean): void;
}

const FIRMNESS = ['input', 'statement', 'option'] as const;

/** An operand this long is taken for a path, and only its last part names a header. */
const LONG_OPERAND = 15;

export const headerOutput = (name: string): Output => ({ file: headerPath(name) ?? '-', role: 'header' });

export class Headers implements HeaderSink {
  private chosen: { readonly name: string; readonly firmness: number } | undefined;
  private input: string | undefined;
  private current: { readonly name: string; readonly guard: string | undefined } | undefined;
  /** The open header's text; before one is open, the text that will go ahead of its banner. */
  private pieces: string[] = [];
  private streamed = 0;
  private held: AnswerLines[] = [];
  private readonly answered = new Set<string>();
  private readonly trailer = new ApiTrailer();

  constructor(
    private readonly destination: HeaderDestination,
    private readonly directory: string,
  ) {}

  choose(name: string, source: (typeof FIRMNESS)[number]): boolean {
    const firmness = FIRMNESS.indexOf(source);
    if (this.chosen && (source === 'input' || firmness < this.chosen.firmness)) return false;
    this.chosen = { name, firmness };
    return true;
  }

  readFrom(file: string): void {
    this.input = file;
  }

  /** With no name chosen, each operand names a header of its own. */
  private nameFor({ by, operand, subject }: HeaderStart): string | undefined {
    if (this.chosen) return this.chosen.name;
    const open = this.current?.name;
    if (open !== undefined && ['-', open].some((name) => name === operand || name === subject)) return open;
    if (operand === '-') return by === 'step' ? undefined : '-';
    const name = operand.includes('/') || operand.length >= LONG_OPERAND ? subject : operand;
    if (by === 'name' && open === undefined) this.choose(name, 'statement');
    return name;
  }

  begin(start: HeaderStart, settings: Settings): boolean {
    const name = this.nameFor(start);
    const held = this.held.splice(0);
    if (name === undefined) return false;
    const begins = name !== this.current?.name;
    if (begins) {
      if (this.current) this.finish(false);
      if (name !== '') this.destination.open(headerOutput(name));
      const origin = { output: this.chosen?.name, input: this.input, directory: this.directory };
      const guard = settings.style === 'shell' ? undefined : guardOf(start, origin, settings);
      this.current = { name, guard };
      if (settings.style !== 'shell') this.write(bannerOf(start, origin, settings, guard));
    }
    for (const lines of held) this.answer(lines, settings);
    return begins;
  }

  write(text: string): void {
    this.pieces.push(text);
    if ((this.current ?? this.chosen)?.name !== '-') return;
    this.destination.stream(this.pieces.slice(this.streamed).join(''));
    this.streamed = this.pieces.length;
  }

  answer(lines: AnswerLines, { style }: Settings, once = false): void {
    const line = style === 'none' ? undefined : lines[style];
    if (line === undefined || (once && this.answered.has(line))) return;
    this.answered.add(line);
    this.write(`${line}\n`);
  }

  hold(lines: AnswerLines): void {
    this.held.push(lines);
  }

  addToEnd(step: TrailerStep): void {
    this.trailer.add(step);
  }

  /** Completes the open header. Text that no header has taken still gets out, without a banner. */
  finish(isLast = true): void {
    const ending = this.trailer.toString() + (this.current?.guard === undefined ? '' : '#endif\n');
    if (!this.current && this.pieces.length === 0 && ending === '') return;
    this.current ??= { name: this.chosen?.name ?? '-', guard: undefined };
    this.write(ending);
    this.destination.finish({ file: headerPath(this.current.name), text: this.pieces.join('') }, isLast);
    [this.current, this.pieces, this.streamed] = [undefined, [], 0];
    this.answered.clear();
  }
}
