import { inserting } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import { compiledTokens, isDirective, rangeOfToken } from '../c-code.js';
import type { CToken } from '../c-code.js';

function definesUntypedMain(tokens: readonly CToken[], index: number): boolean {
  const startsDeclaration = /^(?:[;}]|_(?:BEGIN|END)_EXTERNS_)$/.test(tokens[index - 1]?.text ?? ';');
  if (!startsDeclaration || tokens[index + 1]?.text !== '(') return false;
  // In a definition, the `)` is followed by a body or by old-style parameter declarations. In a call it is not.
  const closer = tokens.findIndex(({ text }, other) => other > index && text === ')');
  return /^[{\w]/.test(tokens[closer + 1]?.text ?? '');
}

/** `main` has a return type. Current compilers reject an implicit `int`, so the test would always fail. */
export const mainReturnType: Rule = {
  name: 'main-return-type',
  severity: 'warning',
  create: ({ text, report }) => ({
    block(block) {
      const tokens = compiledTokens(block, text).filter((token) => !isDirective(token));
      tokens.forEach((token, index) => {
        if (token.text !== 'main' || !definesUntypedMain(tokens, index)) return;
        report({
          range: rangeOfToken(token),
          message: 'main has no return type, so current compilers reject this block',
          fix: inserting("Add 'int'", token.start, 'int '),
        });
      });
    },
  }),
};
