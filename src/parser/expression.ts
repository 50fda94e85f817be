// The grammar of expressions. It reads the words that the grammar of a test has set aside for it.
import { EmbeddedActionsParser, EOF } from 'chevrotain';
import type { IToken } from 'chevrotain';
import { spanOf, textOf } from '../ast/index.js';
import type { Expression, Formula, Word } from '../ast/index.js';
import { expressionTokens as tokens, tokenizeExpression } from '../lexer/index.js';
import { limits } from '../source/index.js';
import { SourceMap } from './source-map.js';

/** The binary operators, from the lowest precedence up. As in expr(1), `|` and `&` are logical and `=` compares. */
const PRECEDENCE = [
  ['||', '|'],
  ['&&', '&'],
  ['^'],
  ['==', '=', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];

const precedenceOf = (operator: IToken): number =>
  PRECEDENCE.findIndex((level) => level.includes(operator.image));

const operation = (operator: string, ...operands: [Expression, ...Expression[]]): Expression => ({
  kind: 'operation',
  operator,
  operands,
  range: spanOf(operands[0], operands.at(-1)),
});

export class ExpressionGrammar extends EmbeddedActionsParser {
  private source = new SourceMap('');

  constructor({ validate = false } = {}) {
    super(tokens, { maxLookahead: 1, skipValidations: !validate });
    this.performSelfAnalysis();
  }

  /** Gives the parsed expression, or else the token at which it goes wrong. */
  read(source: SourceMap, input: IToken[]): Expression | IToken {
    this.source = source;
    this.input = input;
    const expression = this.choice();
    return this.errors[0]?.token ?? expression;
  }

  private readonly choice = this.RULE('choice', (): Expression => {
    const condition = this.SUBRULE(this.binary, { ARGS: [0] });
    const choice = this.OPTION(() => {
      this.CONSUME(tokens.Question);
      const whenTrue = this.SUBRULE(this.choice);
      this.CONSUME(tokens.Colon);
      const whenFalse = this.SUBRULE1(this.choice);
      return this.ACTION(() => operation('?:', condition, whenTrue, whenFalse));
    });
    return choice ?? condition;
  });

  private readonly binary = this.RULE('binary', (loosest: number): Expression => {
    let left = this.SUBRULE(this.unary);
    this.MANY({
      GATE: () => precedenceOf(this.LA(1)) >= loosest,
      DEF: () => {
        const operator = this.CONSUME(tokens.Infix);
        const right = this.SUBRULE(this.binary, { ARGS: [precedenceOf(operator) + 1] });
        this.ACTION(() => (left = operation(operator.image, left, right)));
      },
    });
    return left;
  });

  private readonly unary = this.RULE('unary', (): Expression => {
    const leaf = (kind: 'number' | 'string' | 'name', token: IToken): Expression =>
      this.ACTION(() => {
        const text = kind === 'name' ? token.image.replace(/[${}]/g, '') : token.image;
        return { kind, text, range: this.source.rangeOf(token) };
      });
    return this.OR<Expression>([
      { ALT: () => leaf('number', this.CONSUME(tokens.Number)) },
      { ALT: () => leaf('string', this.CONSUME(tokens.String)) },
      { ALT: () => leaf('name', this.CONSUME(tokens.Name)) },
      {
        ALT: () => {
          const operator = this.CONSUME(tokens.Prefix);
          const operand = this.SUBRULE(this.unary);
          return this.ACTION(() => operation(operator.image, operand));
        },
      },
      {
        ALT: () => {
          this.CONSUME(tokens.Open);
          const inner = this.SUBRULE(this.choice);
          this.CONSUME(tokens.Close);
          return inner;
        },
      },
    ]);
  });
}

function tokensOf(word: Word): IToken[] {
  const found = tokenizeExpression(word.text);
  for (const token of found) token.startOffset += word.range.start.offset;
  return found;
}

let grammar: ExpressionGrammar | undefined;

export function parseFormula(source: SourceMap, words: readonly Word[]): Formula | undefined {
  if (!words[0]) return undefined;
  const range = spanOf(words[0], words.at(-1));
  const text = textOf(words).join(' ').replace(/\s+/g, ' ');
  const formula = { kind: 'formula', text, range } as const;
  // A lone literal is copied to the header as it stands, whatever it holds.
  if (/^(?:"[^"]*"(?: ?"[^"]*")*|<.*>)$/.test(text))
    return { ...formula, expression: { kind: 'string', text, range } };

  const input = words.flatMap(tokensOf);
  // Each operator or parenthesis can add a level to the tree, and too deep a tree would overflow the stack.
  const levels = input.filter(({ image }) => !/^[\w"$)]/.test(image)).length;
  if (levels > limits.nesting) {
    source.error(
      range,
      `this expression has more operators and nested parts than the limit of ${limits.nesting}`,
    );
    return formula;
  }
  grammar ??= new ExpressionGrammar();
  const result = grammar.read(source, input);
  if ('kind' in result) return { ...formula, expression: result };
  if (result.tokenType === EOF) source.error(range, 'malformed expression: it ends too soon');
  else source.error(source.rangeOf(result), `malformed expression: unexpected '${result.image}'`);
  return formula;
}
