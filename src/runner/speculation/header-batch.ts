// Headers can clash or mend each other, so each is compiled alone. But GCC's driver can parse many such files
// in one start, and skip the assembler.
import { includeLines } from '../../plan/index.js';
import { sourceOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import { removeFile } from '../system/index.js';
import type { Compiler } from '../toolchain/index.js';
import { BATCH_FLAGS } from './batch.js';
import type { Item } from './batch.js';
import type { PendingProbe } from './dry-run.js';

/** Those that get through to an object file when included together, or failing that in halves. */
async function generatingCode(
  compiler: Compiler,
  pending: readonly PendingProbe[],
): Promise<readonly PendingProbe[]> {
  const first = pending[0]?.question;
  if (!first) return [];
  const body = `${includeLines(pending.flatMap(({ question }) => question.header ?? []))}extern int iffe_unit;\n`;
  const { passed, product } = await compiler.build(first, [sourceOf({ ...first, body })]);
  removeFile(product);
  if (passed || pending.length === 1) return passed ? pending : [];
  const half = pending.length >> 1;
  return [
    ...(await generatingCode(compiler, pending.slice(0, half))),
    ...(await generatingCode(compiler, pending.slice(half))),
  ];
}

export class HeaderBatches {
  /** By question. Only inline assembly and the like can parse and yet not compile, and one file rules that out for many. */
  private readonly generatesCode = new Map<string, Promise<boolean>>();

  /**
   * Settles the headers that compile. Those that do not are left to be compiled by themselves.
   * @param peers All the headers under the same command, those of other jobs too.
   */
  async solve(compiler: Compiler, items: readonly Item[], peers: readonly PendingProbe[]): Promise<void> {
    const first = items[0]?.question;
    if (!first) return;
    const unchecked = peers.filter(({ key }) => !this.generatesCode.has(key));
    const sound = generatingCode(compiler, unchecked).then(
      (pending) => new Set(pending),
      () => new Set(),
    );
    for (const probe of unchecked)
      this.generatesCode.set(
        probe.key,
        sound.then((pending) => pending.has(probe)),
      );
    await sound;
    const build: Question = { ...first, flags: [...first.flags, ...BATCH_FLAGS.gcc] };
    const { passed } = await compiler.build(
      { ...build, stage: 'syntax' },
      items.map(({ question }) => sourceOf(question)),
    );
    for (const { key, settle } of passed ? items : [])
      if (await this.generatesCode.get(key)) settle({ passed: true });
  }
}
