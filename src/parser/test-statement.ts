// The grammar of a test statement, such as `use lib cos math.h - - -lm note{ the cosine }end`.
import { EmbeddedActionsParser, tokenMatcher } from 'chevrotain';
import type { IToken } from 'chevrotain';
import { spanOf } from '../ast/index.js';
import type { Block, Comment, Default, Formula, PrereqGroup, Test, Word } from '../ast/index.js';
import { splitBlockBody, tokens } from '../lexer/index.js';
import { parseFormula } from './expression.js';
import { Lookahead } from './lookahead.js';
import type { Form } from './lookahead.js';
import { SourceMap } from './source-map.js';

/** What a test asks about: the words between its prefix and its prereqs. */
interface Subject extends Partial<Pick<Test, 'tests' | 'silencer' | 'operands'>> {
  readonly expression?: readonly Word[];
}

/** Gives the tokens before a test their roles. The verb may be anywhere; the rest are `name = - !` in order. */
function readPrefix(
  source: SourceMap,
  prefix: readonly IToken[],
  words: readonly Word[],
): Pick<Test, 'verb' | 'name' | 'silencer' | 'negation'> {
  const verb = prefix.find((token) => tokenMatcher(token, tokens.Verb));
  const rest = prefix.filter((token) => token !== verb);
  const take = (kind: keyof typeof tokens): Word | undefined => {
    const token = rest[0] && tokenMatcher(rest[0], tokens[kind]) ? rest.shift() : undefined;
    return token && words[prefix.indexOf(token)];
  };
  const name = take('Name');
  if (name) take('Equals');
  const silencer = take('Silencer');
  const negation = take('Bang');
  if (rest[0]) source.error(source.rangeOf(rest[0]), `expected a test, not '${rest[0].image}'`);
  return { verb: verb && words[prefix.indexOf(verb)], name, silencer, negation };
}

/** An expression is written in a `test{` block, or else as words of the statement. */
function formulaOf(
  source: SourceMap,
  blocks: readonly Block[],
  words: readonly Word[] = [],
): Formula | undefined {
  const block = blocks.find(({ name }) => name === 'test');
  if (!block) return parseFormula(source, words);
  const text = [...block.inline, ...block.lines].join(' ').trim();
  return parseFormula(source, [{ kind: 'word', text, range: block.range }]);
}

/** The rules for a test. `Grammar` extends them with the rules for a whole file. */
export abstract class TestGrammar extends EmbeddedActionsParser {
  protected source = new SourceMap('');
  private readonly ahead = new Lookahead((distance) => this.LA(distance));
  /** The words and blocks consumed since the current test began, in source order. */
  protected parts: (Word | Block)[] = [];
  /** Set inside a `pth` cross product, `{ a - b }`, whose dashes start no group. */
  private isInBraces = false;

  protected readonly test = this.RULE('test', (): Test => {
    const prefix: IToken[] = [];
    this.OPTION(() => {
      prefix.push(this.CONSUME(tokens.Prefix));
      this.MANY(() => {
        // `else` or `endif` is an error here, but Chevrotain's recovery from it would drop the enclosing `if`.
        this.OR([
          { ALT: () => prefix.push(this.CONSUME1(tokens.Prefix)) },
          { ALT: () => prefix.push(this.CONSUME(tokens.BranchEnd)) },
        ]);
      });
    });
    const form = this.ACTION(() => {
      this.parts = prefix.map((token) => this.source.word(token));
      this.isInBraces = false;
      return this.ahead.form(prefix.some((token) => tokenMatcher(token, tokens.Verb)));
    });
    // The subject, the shared prereqs, and then the groups. Any of them may be missing, but not all.
    let subject: Subject | undefined;
    const prereqs: Word[] = [];
    const groups: PrereqGroup[] = [];
    this.AT_LEAST_ONE(() => {
      this.OR1([
        {
          GATE: () => this.parts.length === prefix.length && this.ahead.startsSubject(form),
          ALT: () => (subject = this.SUBRULE(this.subject, { ARGS: [form] })),
        },
        { GATE: () => this.startsGroup(), ALT: () => groups.push(this.SUBRULE(this.group)) },
        { ALT: () => prereqs.push(this.prereq()) },
        { ALT: () => this.SUBRULE(this.block) },
      ]);
    });
    const fallback = this.OPTION1((): Default => {
      const token = this.CONSUME(tokens.Equals);
      const sign = this.ACTION(() => this.keep(this.source.word(token)));
      const words = this.SUBRULE(this.words);
      this.MANY1(() => this.SUBRULE1(this.block));
      return this.ACTION(() => ({ kind: 'default', words, range: spanOf(sign, words.at(-1)) }));
    });
    const { tail, comment } = this.SUBRULE(this.lineEnd);
    return this.ACTION(() => {
      const { source, parts } = this;
      const words = parts.filter((part) => part.kind === 'word');
      const { verb, name, silencer, negation } = readPrefix(source, prefix, words);
      const blocks = parts.filter((part) => part.kind === 'block');
      const hasFormula = form === 'exp' || form === 'expression';
      // Every test gets the same fields in the same order. Objects built with spreads slow each later pass.
      return {
        kind: 'test',
        words,
        verb,
        name,
        negation,
        tests: subject?.tests ?? [],
        operands: subject?.operands ?? [],
        formula: hasFormula ? formulaOf(source, blocks, subject?.expression) : undefined,
        silencer: silencer ?? subject?.silencer,
        prereqs,
        groups,
        blocks,
        default: fallback,
        range: spanOf(parts[0] ?? { range: source.range(0, 0) }, parts.at(-1)),
        tail,
        comment,
      };
    });
  });

  /** `lib - a,b`, `exp - name a && b`, `flag - -a -b`, `( a && b )` or `file.iffe` */
  private readonly subject = this.RULE('subject', (form: Form): Subject => {
    const head = this.word();
    const silencer = this.OPTION({
      GATE: () => this.ahead.isSilencer(form, head.text),
      DEF: () => this.word(1),
    });
    const list = this.OPTION1({
      GATE: () => this.ahead.isOperand(form, head.text, silencer !== undefined),
      DEF: () => this.word(2),
    });
    // The further words of an expression, or the flags of `flag`.
    const words: Word[] = [];
    const length = this.ACTION(() => this.ahead.furtherWords(form));
    this.MANY({
      GATE: () => words.length < length,
      DEF: () =>
        this.OR<unknown>([{ ALT: () => words.push(this.word(3)) }, { ALT: () => this.SUBRULE(this.block) }]),
    });
    return this.ACTION((): Subject => {
      const { source } = this;
      const operands = !list ? [] : head.text === 'run' ? [list] : source.splitAtCommas(list);
      if (form === 'file') return { operands: [head] };
      if (form === 'expression') return { expression: [head, ...words] };
      if (form === 'exp') return { tests: [head], silencer, operands, expression: words };
      if (form === 'flags')
        return {
          tests: [head],
          silencer: words[0]?.text === '-' ? words.shift() : undefined,
          operands: words,
        };
      const tests = source.splitAtCommas(head);
      if (tests.length === 0) source.error(head.range, `expected a test, not '${head.text}'`);
      // A dash that is the operand and also starts a group is left for the group to consume.
      if (!list && this.ahead.isOperandAndGroup(head.text)) operands.push(source.word(this.LA(1)));
      return { tests, silencer, operands };
    });
  });

  /** A dash, and the prereqs up to the next one. A block may stand between any two of them. */
  private readonly group = this.RULE('group', (): PrereqGroup => {
    const dash = this.word(1);
    const prereqs: Word[] = [];
    this.MANY({
      GATE: () => !this.startsGroup(),
      DEF: () =>
        this.OR<unknown>([
          { ALT: () => prereqs.push(this.prereq()) },
          { ALT: () => this.SUBRULE(this.block) },
        ]),
    });
    return this.ACTION(() => ({ kind: 'group', prereqs, range: spanOf(dash, prereqs.at(-1)) }));
  });

  private readonly block = this.RULE('block', (): Block => {
    const open = this.CONSUME(tokens.BlockOpen);
    const body = this.OPTION(() => this.CONSUME(tokens.BlockBody));
    const close = this.OPTION1(() => this.CONSUME(tokens.BlockClose));
    return this.ACTION(() => {
      const opener = this.source.word(open);
      const closer = close && this.source.word(close);
      const name = opener.text.slice(0, -1);
      if (!closer) this.source.error(opener.range, `missing ${name ? '}end' : '}'}`, 'unbalanced');
      const range = spanOf(opener, closer ?? (body && { range: this.source.rangeOf(body) }));
      return this.keep({ kind: 'block', name, opener, closer, ...splitBlockBody(body?.image ?? ''), range });
    });
  });

  protected readonly words = this.RULE('words', (): Word[] => {
    const words: Word[] = [];
    this.MANY(() => words.push(this.word()));
    return words;
  });

  protected readonly lineEnd = this.RULE('lineEnd', (): Pick<Test, 'tail' | 'comment'> => {
    const tail = this.OPTION(() => this.CONSUME(tokens.Tail));
    const comment = this.OPTION1(() => this.comment());
    return this.ACTION(() => ({ tail: tail && this.source.word(tail), comment }));
  });

  // These are methods and not rules, because each use of a rule adds to Chevrotain's analysis at every start.

  /** @param index Tells apart the words of one rule, as the digit of `CONSUME1` does. */
  private word(index = 0): Word {
    const token = this.consume(index, tokens.Word);
    return this.ACTION(() => this.keep(this.source.word(token)));
  }

  private prereq(): Word {
    const word = this.word();
    this.ACTION(() => (this.isInBraces = word.text === '{' || (this.isInBraces && word.text !== '}')));
    return word;
  }

  protected comment(): Comment {
    const token = this.CONSUME(tokens.Comment);
    return this.ACTION(() => this.source.comment(token));
  }

  private startsGroup(): boolean {
    return !this.isInBraces && this.ahead.word() === '-';
  }

  private keep<Part extends Word | Block>(part: Part): Part {
    this.parts.push(part);
    return part;
  }
}
