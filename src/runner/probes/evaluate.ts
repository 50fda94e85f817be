// The value of an expression.
import type { Term } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';

type Value = bigint | string;

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
export const isTrue = (value: Value): boolean => value !== 0n && value !== '';

/** A leading zero does not mean octal, as in expr(1). */
function valueOf(text: string): Value {
  const bare = /^"[^]*"$/.test(text) ? text.slice(1, -1) : text;
  return /^[-+]?\d+$|^0x[\da-f]+$/i.test(bare) ? BigInt(bare) : bare;
}

const arithmetic: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const comparisons: Readonly<Record<string, (a: Value, b: Value) => boolean>> = {
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const LARGEST_SHIFT = 128n;

function calculate(operator: string, left: Value, right: Value, at: Place): bigint {
  const calculation = Object.hasOwn(arithmetic, operator) ? arithmetic[operator] : undefined;
  if (!calculation) throw IffeError.at(at, `'${operator}' is no operator`);
  if (typeof left === 'string' || typeof right === 'string') {
    throw IffeError.at(at, `'${operator}' needs numbers, not '${typeof left === 'string' ? left : right}'`);
  }
  if (right === 0n && (operator === '/' || operator === '%')) throw IffeError.at(at, 'division by zero');
  if (operator.length === 2 && (right < 0n || right > LARGEST_SHIFT))
    throw IffeError.at(at, `cannot shift by ${right}`);
  return calculation(left, right);
}

/** An unset or empty name is 0. `|` and `&` give an operand's value, as in expr(1). */
export async function evaluate(
  term: Term,
  lookUp: (name: string) => Promise<string | undefined>,
  at: Place,
): Promise<Value> {
  if (typeof term === 'string') return valueOf(/^[A-Za-z_]/.test(term) ? (await lookUp(term)) || '0' : term);
  const { operator, operands } = term;
  const operand = (index: number): Promise<Value> => evaluate(operands[index] ?? '0', lookUp, at);
  const left = await operand(0);
  if (operands.length === 1) {
    if (operator === '!') return truth(!isTrue(left));
    return operator === '~' ? calculate('^', -1n, left, at) : calculate(operator, 0n, left, at);
  }
  if (operator === '?:') return operand(isTrue(left) ? 1 : 2);
  if (operator === '|') return isTrue(left) ? left : operand(1);
  if (operator === '&') return isTrue(left) && isTrue(await operand(1)) ? left : 0n;
  if (operator === '||') return truth(isTrue(left) || isTrue(await operand(1)));
  if (operator === '&&') return truth(isTrue(left) && isTrue(await operand(1)));
  const right = await operand(1);
  const compare = Object.hasOwn(comparisons, operator) ? comparisons[operator] : undefined;
  if (!compare) return calculate(operator, left, right, at);
  return truth(typeof left === typeof right ? compare(left, right) : compare(String(left), String(right)));
}
