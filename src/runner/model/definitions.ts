/**
 * The lines that earlier statements pass to later probes, as an immutable chain. Adding the same line to the
 * same chain gives the same object, so equal chains are identical and a long one costs nothing to compare.
 */
export class Definitions {
  private static count = 0;
  readonly id = Definitions.count++;
  private readonly extensions = new Map<string, Definitions>();

  /** @param macro Set if the line does nothing but define this macro, for the first time. */
  constructor(
    readonly previous?: Definitions,
    readonly line = '',
    readonly macro?: string,
  ) {}

  with(line: string, macro?: string): Definitions {
    const key = `${macro ?? ''} ${line}`;
    let extended = this.extensions.get(key);
    if (!extended) this.extensions.set(key, (extended = new Definitions(this, line, macro)));
    return extended;
  }

  toString(): string {
    const lines: string[] = [];
    for (let { line, previous } = this as Definitions; previous; { line, previous } = previous)
      lines.push(`${line}\n`);
    return lines.reverse().join('');
  }
}
