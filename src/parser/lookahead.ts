// The lexer gives a test statement as plain words and blocks, and a word's role depends on how it and its
// neighbours are spelt. The grammar asks these questions about the coming tokens to choose a reading.
import { tokenMatcher } from 'chevrotain';
import type { IToken } from 'chevrotain';
import { isSourceBlock, tokens, unescapeWord } from '../lexer/index.js';

/** How a test goes on after its prefix. The form is `none` for a bare block, and for `use -lm`. */
export type Form = 'tests' | 'exp' | 'flags' | 'file' | 'expression' | 'none';

const startsExpression = (word: string): boolean => /^[("<]/.test(word);

export class Lookahead {
  /** @param tokenAt Gives a coming token. The next one is at distance 1. */
  constructor(private readonly tokenAt: (distance: number) => IToken) {}

  /** The text of a coming token, if that token is a word. */
  word(distance = 1): string | undefined {
    const token = this.tokenAt(distance);
    return tokenMatcher(token, tokens.Word) ? unescapeWord(token.image) : undefined;
  }

  /** The names of the blocks in the rest of the statement. */
  private blocks(): string[] {
    const kinds = [tokens.Word, tokens.BlockOpen, tokens.BlockBody, tokens.BlockClose];
    const names: string[] = [];
    for (let distance = 1; ; distance++) {
      const token = this.tokenAt(distance);
      if (!kinds.some((kind) => tokenMatcher(token, kind))) return names;
      if (tokenMatcher(token, tokens.BlockOpen)) names.push(token.image.slice(0, -1));
    }
  }

  form(hasVerb: boolean): Form {
    const word = this.word();
    if (word === undefined) return 'none';
    if (startsExpression(word)) return 'expression';
    if (/\.iffe?$/.test(word)) return 'file';
    if (hasVerb && /^[-+$]|[./]/.test(word)) return 'none';
    if (/^(?:(?:ld)?flag|tool)$/.test(word) && !this.blocks().some(isSourceBlock)) return 'flags';
    return word === 'exp' ? 'exp' : 'tests';
  }

  /** Where a `test{` block holds the expression, the words of `( a ) test{ ... }end` are mere prereqs. */
  startsSubject(form: Form): boolean {
    return form === 'expression' ? !this.blocks().includes('test') : form !== 'none';
  }

  /** The dash of `lib - open` silences the test. In `lib - -lm`, and always after `tst`, it is the operand. */
  isSilencer(form: Form, test: string): boolean {
    if (this.word() !== '-') return false;
    return (
      form === 'exp' || (form === 'tests' && !/^(?:ref|tst)$/.test(test) && !this.word(2)?.startsWith('-'))
    );
  }

  /** In `tst - -DA - -DB`, the first dash is the operand and also starts the first group. */
  isOperandAndGroup(test: string): boolean {
    return test === 'tst' && this.word() === '-' && (this.word(2) ?? '-') !== '-';
  }

  /** Whether the next word is the list of operands, and not a prereq or part of an expression. */
  isOperand(form: Form, test: string, isSilenced: boolean): boolean {
    const word = this.word() ?? '';
    if (startsExpression(word)) return false;
    // The operand of `exp` names its macro. `exp - a && b` has none, since an operator follows the word.
    if (form === 'exp')
      return !isSilenced || (/^\w+$/.test(word) && /^(?:[\w("]|!(?!=))/.test(this.word(2) ?? ''));
    if (form !== 'tests' || test === 'ref' || this.isOperandAndGroup(test)) return false;
    return isSilenced || word === '-' || !/^[-+]/.test(word);
  }

  /**
   * How many more words the subject takes. `flag` takes all of them. An expression takes those before the first
   * block, less any headers and flags at their end, or none if a `test{` block holds it.
   */
  furtherWords(form: Form): number {
    if (form === 'flags') return Infinity;
    if (form === 'tests' || form === 'file' || this.blocks().includes('test')) return 0;
    let length = form === 'exp' && this.word() !== undefined ? 1 : 0;
    for (let distance = 1, word; (word = this.word(distance)) !== undefined; distance++) {
      if (!/^[\w/.-]+\.h$|^-[DILl]./.test(word)) length = distance;
    }
    return length;
  }
}
