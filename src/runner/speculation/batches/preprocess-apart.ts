// Preprocesses many probes in one start, so that each gets the text that it would have alone. Each probe's part is a
// unit. After each unit, the macros that have been touched are put back.
//
//     probes:   START  #include <a.h>          and          START  #include <b.h>
//
//     batch:    START
//               #include <a.h>
//               #undef A_H
//               #include <b.h>
//
// A first start learns which macros to put back. In the next, `-dD` prints every `#define` and `#undef`, which shows
// whether those were all.
import { lineDirective, undefLines } from '../../../plan/index.js';
import { hidesComplaints, sourceOf } from '../../model/index.js';
import type { Question } from '../../model/index.js';
import { includedFiles, poisonPragma } from '../../toolchain/index.js';
import type { Built } from '../../toolchain/index.js';
import { PASSING_DIRECTIVE } from './rename-apart.js';
import type { BatchTools, Item } from './tools.js';

/** What follows the shared start in one question's preprocessed source. */
export interface Unit {
  readonly item: Item;
  readonly text: string;
  readonly included?: readonly string[];
}

interface Apart {
  readonly shared: string;
  /** The macros that are defined at the end of the shared start. */
  readonly macros: ReadonlyMap<string, string>;
  readonly units: readonly Unit[];
}

/** These pragmas keep state that no `#undef` puts back. So does `#assert`, which FLAGS refuses as deprecated. */
const STATEFUL_PRAGMAS = poisonPragma(['once', 'import', 'push_macro', 'pop_macro']);
const COUNTER = poisonPragma(['__COUNTER__']);
const FLAGS = ['-dD', '-Werror=deprecated', '-Wsystem-headers'];

/** A directive in the output, such as `#pragma pack`, that could act on the units after it. */
const LASTING_DIRECTIVE = new RegExp(`^(?!${PASSING_DIRECTIVE})#`, 'm');

/** The first start only learns the macros, and a header that cannot take part costs another. */
const MOST_STARTS = 4;

const [BEGIN, END] = ['#undef iffe_unit_begins\n', '#undef iffe_unit_ends\n'];

export const unitName = (index: number): string => `iffe-unit-${index}`;

export const unitsNamedIn = (messages: string): Set<number> =>
  new Set(messages.match(/(?<=iffe-unit-)\d+/g)?.map(Number));

/** One start in which the warnings of `flags`, and no others, are errors. */
export function strictBuild(
  { compiler, setup: { family } }: BatchTools,
  like: Question,
  source: string,
  flags: readonly string[],
): Promise<Built> {
  const args = like.args
    .without('silence', hidesComplaints)
    .withVerbatim([...family.batchFlags, '-Wno-error', ...flags]);
  return compiler.build({ ...like, args, isUsers: true }, [source]);
}

/** Each macro's parameters and text, as they follow its name. */
function macrosAfter(record: string): Map<string, string> {
  const macros = new Map<string, string>();
  for (const [, directive, name = '', rest = ''] of record.matchAll(/^#(define|undef) ([^\s(]+)(.*)/gm)) {
    if (directive === 'define') macros.set(name, rest);
    else macros.delete(name);
  }
  return macros;
}

const macrosTouched = (record: string): string[] => record.match(/(?<=^#(?:define|undef) )[^\s(]+/gm) ?? [];

/** The text that puts the macros back after each unit, as they were at the end of the shared start. */
class Resets {
  private readonly lines: string[] = [];
  /** The first unit after which each name is put back. */
  private readonly firstUnit = new Map<string, number>();

  constructor(
    private readonly macros: ReadonlyMap<string, string>,
    touched: readonly (readonly string[])[],
  ) {
    let text = '';
    for (const [index, names] of touched.entries()) {
      for (const name of names) {
        if (this.firstUnit.has(name)) continue;
        this.firstUnit.set(name, index);
        text += undefLines([name]) + (macros.has(name) ? `#define ${name}${macros.get(name)}\n` : '');
      }
      this.lines.push(text);
    }
  }

  after(index: number): string {
    return this.lines[index] ?? '';
  }

  covers(index: number, names: readonly string[]): boolean {
    return names.every((name) => (this.firstUnit.get(name) ?? Infinity) <= index);
  }

  /**
   * Text that fails if a unit touches a built-in macro such as `__LINE__`, which `-dD` does not print and we cannot
   * put back.
   */
  get guard(): string {
    const hidden = [...this.firstUnit.keys()].filter((name) => /^_(?:_\w+__$|_has_|Pragma)/.test(name));
    return hidden.map((name) => (this.macros.has(name) ? '' : `#ifdef ${name}\n#error\n#endif\n`)).join('');
  }
}

/** The text that all the sources start with, and the rest of each. */
function splitSources(questions: readonly Question[]): { start: string; rests: string[] } {
  const common = questions[0]?.context ?? [];
  const differs = common.findIndex((part, index) => questions.some(({ context }) => context[index] !== part));
  const count = differs < 0 ? common.length : differs;
  const rests = questions.map((question, index) => {
    const at = { ...question.at, file: unitName(index) };
    return lineDirective(1, at.file) + sourceOf({ ...question, at, context: question.context.slice(count) });
  });
  return { start: common.slice(0, count).join(''), rests };
}

/** Leaves out the items that cannot take part. Undefined if fewer than `fewest` are left. */
export async function preprocessApart(
  tools: BatchTools,
  all: readonly [Item, ...Item[]],
  fewest: number,
): Promise<Apart | undefined> {
  const like: Question = { ...all[0].question, stage: 'preprocess', capture: 'marked' };
  const { start, rests } = splitSources(all.map(({ question }) => tools.prepare(question)));
  let left = all.map((item, place) => ({ item, place, touched: [] as readonly string[] }));
  let macros = new Map<string, string>();
  for (let starts = 0; starts < MOST_STARTS && left.length >= fewest; starts++) {
    const resets = new Resets(
      macros,
      left.map(({ touched }) => touched),
    );
    const isLast = (index: number): boolean => index === left.length - 1;
    const texts = left.map(
      ({ place }, index) => BEGIN + rests[place] + END + (isLast(index) ? '' : resets.after(index)),
    );
    const source = COUNTER + start + STATEFUL_PRAGMAS + resets.guard + texts.join('');
    const { passed, messages, output = '' } = await strictBuild(tools, like, source, FLAGS);
    const [shared = '', ...parts] = output.split(BEGIN);
    const records = parts.map((part) => part.slice(0, part.indexOf(END)));
    const touched = records.map(macrosTouched);
    const blamed = passed ? new Set() : unitsNamedIn(messages);
    if (!passed && blamed.size === 0) return undefined;
    if (starts === 0) macros = macrosAfter(shared);
    const fit = left
      .map((unit, index) => ({ ...unit, touched: [...unit.touched, ...(touched[index] ?? [])] }))
      .filter(({ place }, index) => !blamed.has(place) && !LASTING_DIRECTIVE.test(records[index] ?? ''));
    const isClean = passed && records.length === left.length && fit.length === left.length;
    if (isClean && touched.every((names, index) => isLast(index) || resets.covers(index, names))) {
      const common = tools.setup.listsIncludes ? includedFiles(shared) : undefined;
      const units = left.map(({ item }, index) => {
        const text = records[index] ?? '';
        return { item, text, included: common && [...common, ...includedFiles(text)] };
      });
      return { shared, macros, units };
    }
    left = fit;
  }
  return undefined;
}
