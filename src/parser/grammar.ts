import { EmbeddedActionsParser, tokenMatcher } from 'chevrotain';
import type { IParserErrorMessageProvider, IToken } from 'chevrotain';
import { spanOf } from '../ast/index.js';
import type { Block, Branch, Comment, Directive, If, Statement, Test, Word } from '../ast/index.js';
import { splitBlockBody, tokens } from '../lexer/index.js';
import { SourceMap } from './source-map.js';
import { buildTest } from './test-statement.js';
import type { TestSyntax } from './test-statement.js';

function expectedTest(found: IToken | undefined): string {
  const atLineEnd = !found || tokenMatcher(found, tokens.Newline);
  return atLineEnd ? 'expected a test before the end of the line' : `expected a test, not '${found.image}'`;
}

// Everything but the test itself is optional, so that is all that the grammar can miss.
const errorMessageProvider: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ actual }) => expectedTest(actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => expectedTest(firstRedundant),
  buildNoViableAltMessage: ({ actual }) => expectedTest(actual[0]),
  buildEarlyExitMessage: ({ actual }) => expectedTest(actual[0]),
};

/**
 * The grammar of statements. A missing `endif` or closer and a stray `else` are part of it, to get precise
 * messages. After any other error Chevrotain resynchronises, and the broken rule yields undefined.
 */
export class Grammar extends EmbeddedActionsParser {
  private source = new SourceMap('');

  constructor({ validate = false } = {}) {
    super(tokens, {
      recoveryEnabled: true,
      maxLookahead: 1,
      skipValidations: !validate,
      errorMessageProvider,
    });
    this.performSelfAnalysis();
  }

  read(source: SourceMap, input: IToken[]): Statement[] {
    this.source = source;
    this.input = input;
    const statements = this.program();
    for (const { token, message } of this.errors) source.error(source.rangeOf(token), message);
    return statements;
  }

  private readonly program = this.RULE('program', (): Statement[] => {
    const runs = [this.SUBRULE(this.body)];
    this.MANY(() => {
      const stray = this.CONSUME(tokens.BranchEnd);
      this.ACTION(() =>
        this.source.error(this.source.rangeOf(stray), `${stray.image}: no matching if`, 'unbalanced'),
      );
      runs.push(this.SUBRULE1(this.body));
    });
    return runs.flat();
  });

  private readonly body = this.RULE('body', (): Statement[] => {
    const statements: (Statement | undefined)[] = [];
    this.MANY(() => {
      this.OR([
        { ALT: () => this.CONSUME(tokens.Newline) },
        { ALT: () => statements.push(this.SUBRULE(this.comment)) },
        { ALT: () => statements.push(this.SUBRULE(this.conditional)) },
        { ALT: () => statements.push(this.SUBRULE(this.directive)) },
        { ALT: () => statements.push(this.SUBRULE(this.test)) },
      ]);
    });
    return statements.filter((statement) => statement !== undefined);
  });

  private readonly comment = this.RULE('comment', (): Comment => {
    const token = this.CONSUME(tokens.Comment);
    return this.ACTION(() => this.source.comment(token));
  });

  private readonly conditional = this.RULE('conditional', (): If => {
    const opener = this.CONSUME(tokens.If);
    const branches = [this.SUBRULE(this.guardedBranch, { ARGS: [opener] })];
    this.MANY(() => {
      this.OR([
        {
          ALT: () => branches.push(this.SUBRULE1(this.guardedBranch, { ARGS: [this.CONSUME(tokens.Elif)] })),
        },
        { ALT: () => branches.push(this.SUBRULE(this.elseBranch)) },
      ]);
    });
    const end = this.OPTION(() => this.CONSUME(tokens.Endif));
    const comment = this.OPTION1(() => this.SUBRULE(this.comment));
    return this.ACTION(() => {
      const start = this.source.word(opener);
      const endif = end && this.source.word(end);
      if (!endif) this.source.error(start.range, 'missing endif', 'unbalanced');
      branches.forEach(({ keyword }, index) => {
        if (branches[index - 1]?.keyword.text !== 'else') return;
        this.source.error(keyword.range, `${keyword.text} cannot follow else`, 'unbalanced');
      });
      return { kind: 'if', branches, endif, comment, range: spanOf(start, endif ?? branches.at(-1)) };
    });
  });

  private readonly guardedBranch = this.RULE('guardedBranch', (opener: IToken): Branch => {
    this.MANY(() => this.CONSUME(tokens.Newline));
    const errorsBefore = this.ACTION(() => this.errors.length);
    const condition = this.OPTION(() => this.SUBRULE(this.test));
    this.ACTION(() => {
      if (condition || this.errors.length > errorsBefore) return;
      this.source.error(this.source.rangeOf(opener), `expected a test after ${opener.image}`);
    });
    const body = this.SUBRULE(this.body);
    return this.ACTION(() => {
      const keyword = this.source.word(opener);
      return { kind: 'branch', keyword, condition, body, range: spanOf(keyword, body.at(-1) ?? condition) };
    });
  });

  private readonly elseBranch = this.RULE('elseBranch', (): Branch => {
    const opener = this.CONSUME(tokens.Else);
    const comment = this.OPTION(() => this.SUBRULE(this.comment));
    const body = this.SUBRULE(this.body);
    return this.ACTION(() => {
      const keyword = this.source.word(opener);
      return { kind: 'branch', keyword, comment, body, range: spanOf(keyword, body.at(-1) ?? comment) };
    });
  });

  private readonly directive = this.RULE('directive', (): Directive => {
    const opener = this.CONSUME(tokens.Keyword);
    const operands = this.SUBRULE(this.words);
    const lineEnd = this.SUBRULE(this.lineEnd);
    return this.ACTION(() => {
      const keyword = this.source.word(opener);
      return { kind: 'directive', keyword, operands, ...lineEnd, range: spanOf(keyword, operands.at(-1)) };
    });
  });

  private readonly test = this.RULE('test', (): Test => {
    const prefix: IToken[] = [];
    const parts: (Word | Block)[] = [];
    this.OPTION1(() => {
      prefix.push(this.CONSUME(tokens.Prefix));
      this.MANY(() => {
        // A branch's keyword is wrong here. Recovering at it would drop the enclosing rules.
        this.OR([
          { ALT: () => prefix.push(this.CONSUME1(tokens.Prefix)) },
          { ALT: () => prefix.push(this.CONSUME(tokens.BranchEnd)) },
        ]);
      });
    });
    this.AT_LEAST_ONE(() => {
      this.OR1([
        { ALT: () => parts.push(this.SUBRULE(this.word)) },
        { ALT: () => parts.push(this.SUBRULE(this.block)) },
      ]);
    });
    const fallback = this.OPTION((): TestSyntax['fallback'] => ({
      sign: this.CONSUME(tokens.Equals),
      words: this.SUBRULE(this.words),
    }));
    const lineEnd = this.SUBRULE(this.lineEnd);
    return this.ACTION(() => buildTest(this.source, { prefix, parts, fallback, lineEnd }));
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
      return { kind: 'block', name, opener, closer, ...splitBlockBody(body?.image ?? ''), range };
    });
  });

  private readonly words = this.RULE('words', (): Word[] => {
    const words: Word[] = [];
    this.MANY(() => words.push(this.SUBRULE(this.word)));
    return words;
  });

  private readonly word = this.RULE('word', (): Word => {
    const token = this.CONSUME(tokens.Word);
    return this.ACTION(() => this.source.word(token));
  });

  private readonly lineEnd = this.RULE('lineEnd', (): Pick<Test, 'tail' | 'comment'> => {
    const tail = this.OPTION(() => this.CONSUME(tokens.Tail));
    const comment = this.OPTION1(() => this.SUBRULE(this.comment));
    return this.ACTION(() => ({ tail: tail && this.source.word(tail), comment }));
  });
}
