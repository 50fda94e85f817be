// The texts in a probe's commands that follow from its operand or its macro. With those spelt as expansions, probes
// that are otherwise alike have the same commands, and so share a function.
import type { Probe } from '../plan/index.js';
import type { Parameters } from './shell-text.js';

/** The one argument of a probe's function. */
export const operandOf = (probe: Probe): string =>
  probe.method === 'header' ? probe.header : probe.method === 'expression' ? probe.text : probe.operand;

/** Spells `text` as a variable's value with another start, as `-Wundef` is `-W${1#-Wno-}` for `-Wno-undef`. */
function withOtherStart(text: string, value: string, variable: string): [string, string][] {
  let common = 0;
  while (common < value.length && text.at(-common - 1) === value.at(-common - 1)) common++;
  const [start, dropped] = [text.slice(0, text.length - common), value.slice(0, value.length - common)];
  if (common === 0 || !/^[\w-]*$/.test(start + dropped)) return [];
  return [[text, `${start}\${${variable}${dropped && `#${dropped}`}}`]];
}

export function parametersOf(probe: Probe, macro: string): Parameters {
  const operand = operandOf(probe);
  const [, head = '', tail = ''] = /^(\w+)\.(.+)$/.exec(probe.method === 'checks' ? operand : '') ?? [];
  const kin = probe.method === 'flag' ? probe.trial.at(-1) : probe.method === 'option' ? probe.variable : '';
  return new Map([
    ...Object.values(probe.macro.byAggregate ?? {}).flatMap((name) =>
      withOtherStart(name, macro, 'ic_macro'),
    ),
    ...withOtherStart(kin ?? '', operand, '1'),
    [head, '${1%%.*}'],
    [tail, '${1#*.}'],
    [operand, '$1'],
  ]);
}
