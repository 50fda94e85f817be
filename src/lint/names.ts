import type { Statement } from '../ast/index.js';
import type { Range } from '../source/index.js';
import { mayPrecede } from './reach.js';
import type { Reach } from './reach.js';

/** The statement that gives a name its value. */
export interface Origin {
  readonly statement: Statement;
  readonly reach: Reach;
}

/** A name that expressions can read. */
export interface Definition extends Origin {
  readonly name: string;
  /** The operand, prereq or block that it comes from. */
  readonly range: Range;
  /** It has this spelling only if the command line has `--config` or `--autoconf`. */
  readonly needsConfig: boolean;
}

const isVisible = ({ statement, reach }: Origin, offset: number): boolean =>
  statement.range.end.offset < offset && mayPrecede(reach, offset);

/** The names that a file defines, and where each can be read. */
export class Names {
  private readonly definitions = new Map<string, Definition[]>();
  private readonly families: (Origin & { readonly pattern: RegExp })[] = [];

  define(definition: Definition): void {
    const earlier = this.definitions.get(definition.name);
    if (earlier) earlier.push(definition);
    else this.definitions.set(definition.name, [definition]);
  }

  /** For a statement whose names only a run can know. */
  defineAny(pattern: RegExp, origin: Origin): void {
    this.families.push({ ...origin, pattern });
  }

  /** Wherever they are in the file. */
  definitionsOf(name: string): readonly Definition[] {
    return this.definitions.get(name) ?? [];
  }

  /** Those that can have run before `offset`. */
  definitionsAt(name: string, offset: number): Definition[] {
    return this.definitionsOf(name).filter((definition) => isVisible(definition, offset));
  }

  /** One definition of each name that can be read at `offset`. */
  visibleAt(offset: number): Definition[] {
    return [...this.definitions.values()].flatMap((all) => all.find((one) => isVisible(one, offset)) ?? []);
  }

  mayBeDefinedAt(name: string, offset: number): boolean {
    return (
      this.definitionsOf(name).some((definition) => isVisible(definition, offset)) ||
      this.families.some((family) => family.pattern.test(name) && isVisible(family, offset))
    );
  }
}
