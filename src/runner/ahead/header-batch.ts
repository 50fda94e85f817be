// Headers can clash or mend each other, so each is compiled alone. But GCC's driver can parse many such files
// in one start, and skip the assembler.
import { includeLines } from '../../codegen/index.js';
import { sourceOf } from '../question.js';
import type { Question } from '../question.js';
import type { Compiler } from '../toolchain/compiler.js';
import { removeFile } from '../toolchain/scratch.js';
import type { Item } from './batch.js';

/** Only inline assembly and the like can parse and yet not compile. One file with many headers rules that out. */
async function generateCode(compiler: Compiler, questions: readonly Question[]): Promise<Question[]> {
  const [first] = questions;
  if (!first) return [];
  const body = `${includeLines(questions.flatMap(({ header }) => header ?? []))}extern int iffe_unit;\n`;
  const { passed, product } = await compiler.build(first, [sourceOf({ ...first, body })]);
  removeFile(product);
  if (passed || questions.length === 1) return passed ? [...questions] : [];
  const half = questions.length >> 1;
  return [
    ...(await generateCode(compiler, questions.slice(0, half))),
    ...(await generateCode(compiler, questions.slice(half))),
  ];
}

/** Settles the headers that compile. Those that do not are left to be compiled by themselves. */
export async function solveHeaders(compiler: Compiler, items: readonly Item[]): Promise<void> {
  const questions = items.map(({ question }) => question);
  if (!questions[0]) return;
  const { passed } = await compiler.build({ ...questions[0], stage: 'syntax' }, questions.map(sourceOf));
  if (!passed) return;
  const sound = new Set(await generateCode(compiler, questions));
  for (const { question, settle } of items) if (sound.has(question)) settle({ passed: true });
}
