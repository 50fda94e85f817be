import type { Range } from '../source/index.js';

interface Located {
  readonly range: Range;
}

export interface Program extends Located {
  readonly kind: 'program';
  readonly statements: readonly Statement[];
}

export type Statement = Comment | Directive | If | Test;

/** A run of characters between blanks. `text` has its backslashes and line continuations resolved. */
export interface Word extends Located {
  readonly kind: 'word';
  readonly text: string;
  /** The offsets in `text` of dollar signs that were written `\$`, and so start no `$name`. */
  readonly plainDollars?: readonly number[];
}

/** From `#` to the end of the line, as written. A line that starts with `:` is a comment too. */
export interface Comment extends Located {
  readonly kind: 'comment';
  readonly text: string;
}

/** What may end a statement's line. */
interface LineEnd {
  /** From a lone `:` to the end of the line, which has no effect in a file. */
  readonly tail?: Word;
  readonly comment?: Comment;
}

/** A statement that starts with a keyword and takes plain words, such as `set`, `inc` or `print`. */
export interface Directive extends Located, LineEnd {
  readonly kind: 'directive';
  readonly keyword: Word;
  readonly operands: readonly Word[];
}

/** `[use | need] [name =] [!] test[,test] [-] [operand[,operand]] [prereq ...] [block ...] [= default]` */
export interface Test extends Located, LineEnd {
  readonly kind: 'test';
  /** Every word outside the blocks, in source order. The fields below say what they mean. */
  readonly words: readonly Word[];
  /** `use`, `need` or `want`, which may stand anywhere ahead of the test's word. */
  readonly verb?: Word;
  readonly name?: Word;
  /** The `-` or `?` that stops the test from defining its macro. */
  readonly silencer?: Word;
  readonly negation?: Word;
  /** The tests, split at commas. Empty for a bare block, a bare expression, a bare file name, or `use -flag`. */
  readonly tests: readonly Word[];
  /** The operands, split at commas except after `flag` and `ldflag`. An anonymous test has only `-`, or none. */
  readonly operands: readonly Word[];
  /** The words before the first group, which every group shares. */
  readonly prereqs: readonly Word[];
  readonly groups: readonly PrereqGroup[];
  /** Present on `exp` and on a bare expression. */
  readonly formula?: Formula;
  readonly blocks: readonly Block[];
  readonly default?: Default;
}

/** A `-` and the prereqs that follow it, up to the next `-`. */
export interface PrereqGroup extends Located {
  readonly kind: 'group';
  readonly prereqs: readonly Word[];
}

/** The `=` at the end of a test, and the words after it. */
export interface Default extends Located {
  readonly kind: 'default';
  readonly words: readonly Word[];
}

export interface Block extends Located {
  readonly kind: 'block';
  /** The opener without its brace; empty for the unnamed block. */
  readonly name: string;
  readonly opener: Word;
  /** Missing if the file ends first. */
  readonly closer?: Word;
  /** The words on the opener's line. */
  readonly inline: readonly string[];
  /** The lines after the opener's, less the indent that the language strips. */
  readonly lines: readonly string[];
}

export interface If extends Located {
  readonly kind: 'if';
  /** The `if`, each `elif`, then the `else` if there is one. */
  readonly branches: readonly Branch[];
  /** Missing if the file ends first. */
  readonly endif?: Word;
  readonly comment?: Comment;
}

export interface Branch extends Located {
  readonly kind: 'branch';
  readonly keyword: Word;
  /** An `else` has no condition: a statement on its line is the first of its body. */
  readonly condition?: Test;
  /** A comment straight after `else`. */
  readonly comment?: Comment;
  readonly body: readonly Statement[];
}

/** The words of an expression. */
export interface Formula extends Located {
  readonly kind: 'formula';
  /** The words joined by single spaces, as the header shows them. */
  readonly text: string;
  /** Missing if the words are malformed. */
  readonly expression?: Expression;
}

export type Expression = Located &
  (
    | { readonly kind: 'number'; readonly text: string }
    /** `"text"` or `<text>`, with its delimiters. */
    | { readonly kind: 'string'; readonly text: string }
    | { readonly kind: 'name'; readonly text: string }
    | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Expression[] }
  );
