// An expression as shell commands that succeed if it is true.
import type { Term } from '../plan/index.js';
import { command } from './shell-text.js';

const isName = (text: string): boolean => /^[A-Za-z_]/.test(text);

/** The terms for `calculate`: a name, a literal after a colon, or an operator after the number of its operands. */
function postfix(term: Term): string[] {
  if (typeof term === 'string') return [isName(term) ? term : `:${term.replace(/^"([^]*)"$/, '$1')}`];
  const { operator, operands } = term;
  const terms = operands.flatMap(postfix);
  if (operands.length > 1 || operator === '!') return [...terms, `${operands.length}${operator}`];
  return operator === '~' ? [':-1', ...terms, '2^'] : [':0', ...terms, `2${operator}`];
}

/** The usual forms are spelt out, which reads better and needs less support. */
export function condition(term: Term): string {
  if (typeof term === 'string' && isName(term)) return `is_true ${term}`;
  const { operator = '', operands = [] } = typeof term === 'string' ? {} : term;
  const chainOf = (text: string): string | undefined => (/^(?:&&?|\|\|?)$/.test(text) ? text[0] : undefined);
  const chainIn = (operand: Term): string | undefined =>
    typeof operand === 'string' ? undefined : chainOf(operand.operator);
  const chain = chainOf(operator);
  const grouped = (operand: Term): string => {
    const text = condition(operand);
    const isOpen = (chainIn(operand) ?? chain) !== chain || (!chain && text.startsWith('!'));
    return isOpen ? `{ ${text}; }` : text;
  };
  if (chain) return operands.map(grouped).join(` ${chain}${chain} `);
  if (operator === '!') return `! ${operands.map(grouped).join()}`;
  const [left, right] = operands;
  const text = typeof right === 'string' ? /^"((?:[^\d+-][^]*)?)"$/.exec(right)?.[1] : undefined;
  if (/^(?:==?|!=)$/.test(operator) && typeof left === 'string' && isName(left) && text !== undefined)
    return `${operator === '!=' ? '! ' : ''}${command(['is_equal', left, text])}`;
  return command(['calculate', ...postfix(term)]);
}
