// Lets a probe be compiled before the answers ahead of it are known. Their macros are left out and poisoned,
// so the compiler itself objects if anything reads one. If nothing does, the result holds whatever they turn
// out to be.
import { Definitions, definitionsOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import { poisonPragma } from '../toolchain/index.js';

/** The names that messages about poison mention. Clang only quotes the line. */
export const namesIn = (text: string): Set<string> => new Set(text.match(/[A-Za-z_]\w*/g));

export class PoisonedMacros {
  private readonly views = new Map<Definitions, Definitions>();

  /** @param audited Those of the names that the record of unused macros has to clear, because they cannot be poisoned. */
  constructor(
    readonly names: ReadonlySet<string>,
    readonly audited: ReadonlySet<string> = new Set(),
  ) {}

  /** The definitions less the poisoned macros. Two questions with the same view are the same under this poison. */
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

  /** The poison comes first, because a macro defined before it could use the names unnoticed. */
  apply(question: Question): Question {
    if (this.names.size === 0 || !definitionsOf(question)) return question;
    const context = question.context.map((part) =>
      part instanceof Definitions ? (this.view(part) ?? part) : part,
    );
    return {
      ...question,
      context: [poisonPragma([...this.names].filter((name) => !this.audited.has(name))), ...context],
    };
  }
}

export const NO_POISON = new PoisonedMacros(new Set());
