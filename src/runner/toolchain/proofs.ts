// Remembers the builds that have passed, to spare controls. A control is an empty program that health.ts builds to
// check some flags and a prelude, and a real build that passed with the same ones proves as much.
import type { Stage } from '../../plan/index.js';
import type { CompilerArgs } from '../model/index.js';
import { ignoresWarnings } from './command.js';
import type { Build } from './command.js';

const STAGES: readonly Stage[] = ['preprocess', 'compile', 'link'];

const rankOf = ({ stage }: Build): number => STAGES.indexOf(stage === 'run' ? 'link' : stage);

/** The arguments that could make a control fail. Leaving out the others lets one control serve many probes. */
export const risky = (args: CompilerArgs): CompilerArgs =>
  args.without(
    'harmless',
    (flag, role) => role === 'library' || /^-(?:[IL].|[DU]\w+(?:=|$))/.test(flag.join('')),
  );

/**
 * A build that passed. It stands for any control whose flags are a prefix of its own, with the same prelude or none.
 */
interface Proof {
  readonly flags: string;
  readonly prelude: string;
  readonly rank: number;
  readonly heedsWarnings: boolean;
}

function proofOf(build: Build): Proof {
  const args = risky(build.args);
  return {
    flags: `${[...args.program, ...args.flags.flat(), ...(build.trial ?? [])].join('\0')}\0`,
    prelude: build.prelude?.join('') ?? '',
    rank: rankOf(build),
    heedsWarnings: !ignoresWarnings(build),
  };
}

const covers = (known: Proof, wanted: Proof): boolean =>
  known.rank >= wanted.rank &&
  (known.heedsWarnings || !wanted.heedsWarnings) &&
  known.flags.startsWith(wanted.flags) &&
  (wanted.prelude === '' || known.prelude === wanted.prelude);

export class Proofs {
  private readonly known: Proof[] = [];

  has(build: Build): boolean {
    const wanted = proofOf(build);
    return this.known.some((proof) => covers(proof, wanted));
  }

  add(build: Build): void {
    if (!this.has(build)) this.known.push(proofOf(build));
  }
}
