import type { Statement } from '../ast/index.js';
import type { Range } from '../source/index.js';
import { mayPrecede } from './reach.js';
import type { Reach } from './reach.js';
import type { Made, Variable } from './variables.js';

/** The statement that gives a name its value. */
export interface Origin {
  readonly statement: Statement;
  readonly reach: Reach;
}

/** A name that expressions, or else only slots, can read. */
export interface Definition extends Origin {
  readonly name: string;
  /** The operand, prereq or block that defines the name. */
  readonly range: Range;
  /** The macro has this name only if the command line has `--config` or `--autoconf`. */
  readonly needsConfig: boolean;
  /** Missing for an answer's macro and for a shell block's variable. */
  readonly variable?: Variable;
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
  private readonly wildcards: (Origin & { readonly pattern: RegExp })[] = [];
  /** Every name of every macro (plain, `--config` and `--autoconf`), including those of the files that are run. */
  private readonly spellings = new Map<string, Spelling[]>();

  define(definition: Definition): void {
    const earlier = this.definitions.get(definition.name);
    if (earlier) earlier.push(definition);
    else this.definitions.set(definition.name, [definition]);
  }

  defineVariable({ range, ...variable }: Made, origin: Origin): void {
    const { name, kind } = variable;
    this.define({ ...origin, name, range, needsConfig: false, variable });
    if (kind !== 'list') this.spell(name, name, true, origin);
  }

  /** Records one of a macro's names. `isPossible` says that the name is in force, or that an option can make it so. */
  spell(name: string, usual: string, isPossible: boolean, { statement, reach }: Origin): void {
    const entry = { statement, reach, usual, isPossible };
    if (!this.spellings.get(name)?.push(entry)) this.spellings.set(name, [entry]);
  }

  /** Takes in the names of a file that a statement runs. */
  adopt(inner: Names, origin: Origin): void {
    for (const [name, all] of inner.spellings)
      for (const { usual, isPossible } of all) this.spell(name, usual, isPossible, origin);
    for (const { pattern } of inner.wildcards) this.defineAny(pattern, origin);
  }

  /** Records that a statement may define any name that fits a pattern, because only a run can know which. */
  defineAny(pattern: RegExp, origin: Origin): void {
    this.wildcards.push({ ...origin, pattern });
  }

  /** All the definitions of a name, wherever they are in the file. */
  definitionsOf(name: string): readonly Definition[] {
    return this.definitions.get(name) ?? [];
  }

  /** The definitions of a name that can have run before `offset`. */
  definitionsAt(name: string, offset: number): Definition[] {
    return this.definitionsOf(name).filter((definition) => isVisible(definition, offset));
  }

  /** One definition of each name that can be read at `offset`. */
  visibleAt(offset: number): Definition[] {
    return [...this.definitions.values()].flatMap((all) => all.find((one) => isVisible(one, offset)) ?? []);
  }

  mayBeDefinedAt(name: string, offset: number): boolean {
    return (
      this.spellingsAt(name, offset).some(({ isPossible }) => isPossible) || this.fitsWildcard(name, offset)
    );
  }

  /** If `name` is a spelling that is not in force, such as `HAVE_OPEN` without `--config`, gives the one that is. */
  usualSpelling(name: string, offset: number): string | undefined {
    const found = this.spellingsAt(name, offset);
    return found.some(({ usual }) => usual === name) || this.fitsWildcard(name, offset)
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

  private fitsWildcard(name: string, offset: number): boolean {
    return this.wildcards.some((wildcard) => wildcard.pattern.test(name) && isVisible(wildcard, offset));
  }
}
