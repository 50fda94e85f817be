// Lets a probe be compiled before the answers ahead of it are known. In `lib a,b`, the source for `b` starts with
//
//     #pragma GCC poison _lib_a        in place of        #define _lib_a 1
//
// so the compiler objects if anything mentions that macro. If nothing does, the outcome holds whatever `a` turns out
// to be.
import { Definitions, definitionsOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import { poisonPragma } from '../toolchain/index.js';

/** Every identifier in a text. Clang does not name a poisoned macro, but quotes the line that has it. */
export const namesIn = (text: string): Set<string> => new Set(text.match(/[A-Za-z_]\w*/g));

export class PoisonedMacros {
  private readonly views = new Map<Definitions, Definitions>();

  /**
   * @param names The macros to leave out of the definitions.
   * @param mustBeUnused Those of them that a header mentions. They get no pragma, and batches/unused-macros.ts has to
   * show that nothing reads them.
   */
  constructor(
    readonly names: ReadonlySet<string>,
    readonly mustBeUnused: ReadonlySet<string> = new Set(),
  ) {}

  /** The definitions without the poisoned macros. Equal views are the same object, so `===` compares them. */
  view(definitions: Definitions | undefined): Definitions | undefined {
    if (!definitions || this.names.size === 0) return definitions;
    const unseen: Definitions[] = [];
    let start = definitions;
    for (; start.previous && !this.views.has(start); start = start.previous) unseen.push(start);
    let view = this.views.get(start) ?? start;
    for (const next of unseen.reverse()) {
      if (next.macro === undefined || !this.names.has(next.macro)) view = view.with(next.line, next.macro);
      this.views.set(next, view);
    }
    return view;
  }

  /**
   * The question with the poison applied. The pragma comes first, since it does not apply to macros defined before
   * it.
   */
  apply(question: Question): Question {
    if (this.names.size === 0 || !definitionsOf(question)) return question;
    const context = question.context.map((part) =>
      part instanceof Definitions ? (this.view(part) ?? part) : part,
    );
    return {
      ...question,
      context: [poisonPragma([...this.names].filter((name) => !this.mustBeUnused.has(name))), ...context],
    };
  }
}

export const NO_POISON = new PoisonedMacros(new Set());
