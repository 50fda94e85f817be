// The value of an expression.
import type { Term } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';

/** The `no` of an option. It is false, and yet equal to "no". */
export const OPTION_OFF = Symbol('no');

type Value = bigint | string | typeof OPTION_OFF;

const plain = (value: Value): bigint | string => (value === OPTION_OFF ? 'no' : value);

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
export const isTrue = (value: Value): boolean => value !== 0n && value !== '' && value !== OPTION_OFF;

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

const comparisons: Readonly<Record<string, (a: bigint | string, b: bigint | string) => boolean>> = {
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const LARGEST_SHIFT = 128n;

function calculate(operator: string, first: Value, second: Value, at: Place): bigint {
  const [left, right] = [plain(first), plain(second)];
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

/** An unset name is 0. `|` and `&` give an operand's value, as in expr(1). */
export async function evaluate(
  term: Term,
  lookUp: (name: string) => Promise<string | typeof OPTION_OFF | undefined>,
  at: Place,
): Promise<Value> {
  if (typeof term === 'string') {
    const text = /^[A-Za-z_]/.test(term) ? ((await lookUp(term)) ?? '0') : term;
    return text === OPTION_OFF ? text : valueOf(text);
  }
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
  const [a, b] = [plain(left), plain(right)];
  return truth(typeof a === typeof b ? compare(a, b) : compare(String(a), String(b)));
}
