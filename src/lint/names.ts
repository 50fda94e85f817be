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

interface Spelling extends Origin {
  /** The macro's name unless the command line says otherwise. */
  readonly usual: string;
  readonly isPossible: boolean;
}

const isVisible = ({ statement, reach }: Origin, offset: number): boolean =>
  statement.range.end.offset < offset && mayPrecede(reach, offset);

/** The names that a file defines, and where each can be read. */
export class Names {
  private readonly definitions = new Map<string, Definition[]>();
  private readonly families: (Origin & { readonly pattern: RegExp })[] = [];
  /** Every spelling of every macro, those of other files too. */
  private readonly spellings = new Map<string, Spelling[]>();

  define(definition: Definition): void {
    const earlier = this.definitions.get(definition.name);
    if (earlier) earlier.push(definition);
    else this.definitions.set(definition.name, [definition]);
  }

  /** @param isPossible The name is, or an option can make it, the one in force. */
  spell(name: string, usual: string, isPossible: boolean, { statement, reach }: Origin): void {
    const entry = { statement, reach, usual, isPossible };
    if (!this.spellings.get(name)?.push(entry)) this.spellings.set(name, [entry]);
  }

  /** Takes in the names of a file that a statement runs. */
  adopt(inner: Names, origin: Origin): void {
    for (const [name, all] of inner.spellings)
      for (const { usual, isPossible } of all) this.spell(name, usual, isPossible, origin);
    for (const { pattern } of inner.families) this.defineAny(pattern, origin);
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
    return this.spellingsAt(name, offset).some(({ isPossible }) => isPossible) || this.inFamily(name, offset);
  }

  /** The name in force for a macro that is known at `offset` only under another spelling. */
  usualSpelling(name: string, offset: number): string | undefined {
    const found = this.spellingsAt(name, offset);
    return found.some(({ usual }) => usual === name) || this.inFamily(name, offset)
      ? undefined
      : found[0]?.usual;
  }

  /** Every name that may be read at `offset`, those of other files too. */
  readableAt(offset: number): string[] {
    return [...this.spellings.keys()].filter((name) =>
      this.spellingsAt(name, offset).some(({ isPossible }) => isPossible),
    );
  }

  private spellingsAt(name: string, offset: number): Spelling[] {
    return this.spellings.get(name)?.filter((spelling) => isVisible(spelling, offset)) ?? [];
  }

  private inFamily(name: string, offset: number): boolean {
    return this.families.some((family) => family.pattern.test(name) && isVisible(family, offset));
  }
}
