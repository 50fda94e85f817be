// The tokens of an expression, such as `_lib_a && ! _hdr_b`. They are cut from the words of its statement.
import { createToken, Lexer } from 'chevrotain';
import type { IToken } from 'chevrotain';

const Infix = createToken({ name: 'Infix', pattern: Lexer.NA });
const Prefix = createToken({ name: 'Prefix', pattern: Lexer.NA });

export const expressionTokens = {
  Infix,
  Prefix,
  Blank: createToken({ name: 'Blank', pattern: /\s+/, group: Lexer.SKIPPED, line_breaks: true }),
  Number: createToken({ name: 'Number', pattern: /(?:0[xX][\da-fA-F]+|\d+)(?!\w)/ }),
  Name: createToken({ name: 'Name', pattern: /\$?[A-Za-z_]\w*|\$\{[A-Za-z_]\w*\}/ }),
  String: createToken({ name: 'String', pattern: /"(?:[^"\\]|\\.)*"/, line_breaks: true }),
  Open: createToken({ name: 'Open', pattern: /\(/ }),
  Close: createToken({ name: 'Close', pattern: /\)/ }),
  Question: createToken({ name: 'Question', pattern: /\?/ }),
  Colon: createToken({ name: 'Colon', pattern: /:/ }),
  Sign: createToken({ name: 'Sign', pattern: /[-+]/, categories: [Infix, Prefix] }),
  Binary: createToken({ name: 'Binary', pattern: /\|\||&&|<<|>>|[<>=!]=|[|&^<>=*/%]/, categories: Infix }),
  Unary: createToken({ name: 'Unary', pattern: /[!~]/, categories: Prefix }),
  Stray: createToken({ name: 'Stray', pattern: /\w+|[^]/, line_breaks: true }),
};

let lexer: Lexer | undefined;

export function tokenizeExpression(text: string): IToken[] {
  lexer ??= new Lexer(Object.values(expressionTokens), {
    positionTracking: 'onlyOffset',
    skipValidations: true,
    safeMode: true,
  });
  return lexer.tokenize(text).tokens;
}
