// Headers can clash or mend each other, so each is compiled alone. But GCC's driver can parse many such files
// in one start, and skip the assembler.
import { includeLines } from '../../codegen/index.js';
import { sourceOf } from '../question.js';
import type { Question } from '../question.js';
import type { Compiler } from '../toolchain/compiler.js';
import { removeFile } from '../toolchain/scratch.js';
import { BATCH_FLAGS } from './batch.js';
import type { Item } from './batch.js';
import type { Wish } from './rehearsal.js';

/** Those that get through to an object file when included together, or failing that in halves. */
async function generatingCode(compiler: Compiler, wishes: readonly Wish[]): Promise<readonly Wish[]> {
  const first = wishes[0]?.question;
  if (!first) return [];
  const body = `${includeLines(wishes.flatMap(({ question }) => question.header ?? []))}extern int iffe_unit;\n`;
  const { passed, product } = await compiler.build(first, [sourceOf({ ...first, body })]);
  removeFile(product);
  if (passed || wishes.length === 1) return passed ? wishes : [];
  const half = wishes.length >> 1;
  return [
    ...(await generatingCode(compiler, wishes.slice(0, half))),
    ...(await generatingCode(compiler, wishes.slice(half))),
  ];
}

export class HeaderBatches {
  /** By question. Only inline assembly and the like can parse and yet not compile, and one file rules that out for many. */
  private readonly generatesCode = new Map<string, Promise<boolean>>();

  /**
   * Settles the headers that compile. Those that do not are left to be compiled by themselves.
   * @param peers All the headers under the same command, those of other jobs too.
   */
  async solve(compiler: Compiler, items: readonly Item[], peers: readonly Wish[]): Promise<void> {
    const first = items[0]?.question;
    if (!first) return;
    const unchecked = peers.filter(({ key }) => !this.generatesCode.has(key));
    const sound = generatingCode(compiler, unchecked).then(
      (wishes) => new Set(wishes),
      () => new Set(),
    );
    for (const wish of unchecked)
      this.generatesCode.set(
        wish.key,
        sound.then((wishes) => wishes.has(wish)),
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
