// Compiles many headers in one file, for GCC, which takes only one file a start. That saves a third of the time of
// bench/port200.iffe. Headers can clash or mend each other, so each is first preprocessed as if alone
// (preprocess-apart.ts), and then gets names of its own (rename-apart.ts).
//
//     probe 1:  #include <a.h>          which holds          typedef int t;
//     probe 2:  #include <b.h>          which holds          typedef long t;
//
//     batch:    typedef int t_u0_;
//               typedef long t_u1_;
//
// This only ever gives a yes. A header that draws an error is left to be compiled alone.
import { definitionsOf } from '../../model/index.js';
import type { Question } from '../../model/index.js';
import { takeFile } from '../../system/index.js';
import type { KnownWords, Toolchain } from '../../toolchain/index.js';
import { preprocessApart, strictBuild, unitName, unitsNamedIn } from './preprocess-apart.js';
import type { Unit } from './preprocess-apart.js';
import { Renamer } from './rename-apart.js';
import type { BatchTools, Item } from './tools.js';

/** Joining takes three starts, so it does not pay for fewer headers than this. */
export const FEWEST_HEADERS = 5;

/**
 * Renaming hides a library function from the checks that GCC makes by name. These flags refuse the cases where that
 * could matter.
 */
const JOINED_FLAGS = [
  '-Werror=implicit-function-declaration',
  '-Werror=strict-prototypes',
  '-Werror=builtin-declaration-mismatch',
  '-g0',
  '-fpreprocessed',
];

export const joinsOtherHeaders = (question: Question, toolchain: Toolchain | undefined): boolean =>
  question.header !== undefined &&
  question.stage === 'compile' &&
  !definitionsOf(question) &&
  toolchain?.family?.knownWords !== undefined &&
  toolchain.isC;

const suffix = (index: number): string => `_u${index}_`;

/** A fence compiles only at file scope, so it is an error if the header before it left a brace or declaration open. */
const fence = (index: number): string => `static __inline__ void iffe_fence_${index}(void) {}\n`;

/** Settles all the units, or after a failure those that drew no message and then compile without the others. */
async function compileJoined(
  tools: BatchTools,
  like: Question,
  shared: string,
  units: readonly Unit[],
  words: KnownWords,
): Promise<void> {
  const renamer = new Renamer(words);
  const start = renamer.cutStart(shared);
  if (!start) return;
  const joinable = units.flatMap((unit) => {
    const own = renamer.cut(unit.text);
    return own ? [{ ...unit, own }] : [];
  });
  for (let left = joinable, tries = 0; left.length > 1 && tries < 2; tries++) {
    const texts = left.map(
      ({ own }, index) =>
        `# 1 "${unitName(index)}"\n${start.join(suffix(index))}${own.join(suffix(index))}${fence(index)}`,
    );
    const source = `${renamer.proof()}${texts.join('')}`;
    const { passed, messages, product } = await strictBuild(tools, like, source, JOINED_FLAGS);
    const object = takeFile(product);
    if (passed) {
      // Generating code can fail because of a name, such as `setjmp`. So a unit that left a symbol in the object is
      // not settled.
      const withCode = new Set(object.match(/(?<=_u)\d+(?=_)/g)?.map(Number));
      for (const [index, { item, included }] of left.entries())
        if (!withCode.has(index)) item.settle({ passed, included });
      return;
    }
    const blamed = unitsNamedIn(messages.replace(/^(?!.*error: ).*/gm, ''));
    if (blamed.size === 0) return;
    left = left.filter((_, index) => !blamed.has(index));
  }
}

/** Settles the headers that compile when joined. The items have the same command. */
export async function solveHeaders(tools: BatchTools, items: readonly [Item, ...Item[]]): Promise<void> {
  const apart = await preprocessApart(tools, items, FEWEST_HEADERS - 2);
  const words = apart && tools.setup.family.knownWords?.(apart.macros);
  if (apart && words) await compileJoined(tools, items[0].question, apart.shared, apart.units, words);
}
