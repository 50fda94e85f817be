// The grammar of a file: its comments, directives and `if` statements. That of a test is in test-statement.ts.
import { tokenMatcher } from 'chevrotain';
import type { IParserErrorMessageProvider, IToken } from 'chevrotain';
import { spanOf } from '../ast/index.js';
import type { Branch, Directive, If, Statement } from '../ast/index.js';
import { tokens } from '../lexer/index.js';
import type { SourceMap } from './source-map.js';
import { TestGrammar } from './test-statement.js';

function expectedTest(found: IToken | undefined): string {
  const atLineEnd = !found || tokenMatcher(found, tokens.Newline);
  return atLineEnd ? 'expected a test before the end of the line' : `expected a test, not '${found.image}'`;
}

// Every part of a statement but the test itself is optional, so every error of Chevrotain's is a missing test.
const errorMessageProvider: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ actual }) => expectedTest(actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => expectedTest(firstRedundant),
  buildNoViableAltMessage: ({ actual }) => expectedTest(actual[0]),
  buildEarlyExitMessage: ({ actual }) => expectedTest(actual[0]),
};

/**
 * The rules accept a missing `endif`, a missing block closer and a stray `else`, so that each gets a precise
 * message. After any other error Chevrotain resynchronises, and the broken rule yields undefined.
 */
export class Grammar extends TestGrammar {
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
    this.parts = [];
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
        { ALT: () => statements.push(this.comment()) },
        { ALT: () => statements.push(this.SUBRULE(this.conditional)) },
        { ALT: () => statements.push(this.SUBRULE(this.directive)) },
        { ALT: () => statements.push(this.SUBRULE(this.test)) },
      ]);
    });
    return statements.filter((statement) => statement !== undefined);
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
    const comment = this.OPTION1(() => this.comment());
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
    const comment = this.OPTION(() => this.comment());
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
}
