// The names that Autoconf gives the same answers. They follow from a probe's words, so any saved plan has them.
import { autoconfSpelling } from './naming.js';
import type { Probe } from './probe-schema.js';

const typeName = (operand: string): string => autoconfSpelling(operand.replace(/\*+$/, ' $&'));

/** How the structure of a `mem` is declared: with a tag, or as a typedef. */
export type Aggregate = 'struct' | 'union' | 'typedef';

function memberName(probe: Probe, aggregate: Aggregate | undefined): string {
  const variant = probe.method === 'checks' ? probe.variant : undefined;
  const likely = !variant || variant.usually !== 'fail' ? 'typedef' : 'struct';
  const kind = variant ? (aggregate ?? likely) : 'typedef';
  return `HAVE_${autoconfSpelling(kind === 'typedef' ? probe.operand : `${kind} ${probe.operand}`)}`;
}

/**
 * Undefined where that is the `--config` name.
 * @param aggregate What a run found the structure of a `mem` to be. Left out, it is judged by its spelling.
 */
export function autoconfName(probe: Probe, aggregate?: Aggregate): string | undefined {
  const { test, operand, macro } = probe;
  if (probe.method === 'block' || macro.plain === macro.config) return undefined;
  if (probe.method === 'header') return `HAVE_${autoconfSpelling(probe.header)}`;
  switch (test) {
    case 'typ':
      return `HAVE_${typeName(operand)}`;
    case 'siz':
      return `SIZEOF_${typeName(operand)}`;
    case 'align':
      return `ALIGNOF_${typeName(operand)}`;
    case 'mem':
      return memberName(probe, aggregate);
    case 'npt':
      return `HAVE_DECL_${autoconfSpelling(operand)}`;
    case 'endian':
      return operand === 'big' ? 'WORDS_BIGENDIAN' : undefined;
    case 'threads':
      return 'HAVE_PTHREAD';
    default:
      return undefined;
  }
}

/** Code reads these with `#if`, as Autoconf has them, so under `HAVE_*` names a no is a 0 whatever the options. */
export const isReadAsNumber = ({ test, method }: Probe, isAutoconf: boolean): boolean =>
  method === 'checks' && (test === 'decl' || (isAutoconf && /^(?:npt|siz|align)$/.test(test)));
