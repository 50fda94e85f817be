// What the builds that have passed prove of a control, so that few controls are compiled.
import type { Stage } from '../../plan/index.js';
import type { CompilerArgs } from '../model/index.js';
import { ignoresWarnings } from './command.js';
import type { Build } from './command.js';

const STAGES: readonly Stage[] = ['preprocess', 'compile', 'link'];

const rankOf = ({ stage }: Build): number => STAGES.indexOf(stage === 'run' ? 'link' : stage);

/** Those that cannot make a control fail are left out, so that one control serves many probes. */
export const risky = (args: CompilerArgs): CompilerArgs =>
  args.without(
    'harmless',
    (flag, role) => role === 'library' || /^-(?:[IL].|[DU]\w+(?:=|$))/.test(flag.join('')),
  );

/** What a passing build proves of a control: it has its flags first, and its prelude or none. */
interface Proof {
  readonly flags: string;
  readonly prelude: string;
  readonly rank: number;
  readonly heedsWarnings: boolean;
}

function proofOf(build: Build): Proof {
  const args = risky(build.args);
  return {
    flags: `${[...args.program, ...args.flags.flat()].join('\0')}\0`,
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
