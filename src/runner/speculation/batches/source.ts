// Lays out many bodies in one C file, and traces each error back to its body.
//
//     probes:   CONTEXT  BODY_0             and             CONTEXT  BODY_1
//
//     batch:    CONTEXT
//               FENCE_0  #line 1 "iffe-body-0"  BODY_0, with iffe_probe renamed to iffe_probe_0_
//               FENCE_1  #line 1 "iffe-body-1"  BODY_1, with iffe_probe renamed to iffe_probe_1_
//               FENCE_2
import { lineDirective, PROBE_NAME } from '../../../plan/index.js';
import { HIDDEN } from '../../model/index.js';
import type { Question } from '../../model/index.js';
import { locatedErrors } from '../../toolchain/index.js';

export const probeNameAt = (index: number): string => `${PROBE_NAME}_${index}_`;

const [BODY, HIDES, FRAME, END] = ['iffe-body-', 'iffe-hides-', 'iffe-frame', 'iffe-end'];

/** The body that a function, symbol or file in a message belongs to. */
export function bodyNamedIn(text: string | undefined): number | undefined {
  const [, byName, byFile = byName] =
    new RegExp(`${PROBE_NAME}_(\\d+)_|${BODY}(\\d+)`).exec(text ?? '') ?? [];
  return byFile === undefined ? undefined : Number(byFile);
}

/** Words a message about a body as it would be with that body alone. */
export function asIfAlone(message: string, { at }: Question): string {
  const located = message.replace(new RegExp(`[^\\s:]*${BODY}\\d+:\\d+`, 'g'), () => `${at.file}:${at.line}`);
  return `${located.replace(new RegExp(`${PROBE_NAME}_\\d+_`, 'g'), PROBE_NAME)}\n`;
}

/**
 * A probe alone undefines the name that it asks about. In a batch that could change the headers for other bodies, so
 * this text raises an error for each such name that is defined, and its body is then built alone.
 */
function hiddenNameGuards(questions: readonly Question[]): string {
  const guards = questions.map(({ hidden = [] }, index) =>
    hidden.map((name) => `#ifdef ${name}\n${lineDirective(1, HIDES + index)}#error\n#endif\n`).join(''),
  );
  return guards.join('') + lineDirective(1, FRAME);
}

/**
 * A macro in a body can unbalance braces, and so break or swallow later bodies. Each fence is valid only at file
 * scope and only if the one before was seen, so that this always shows as an error outside the bodies.
 */
function fence(index: number): string {
  const previous = index === 0 ? '0' : `sizeof(&iffe_fence_${index - 1})`;
  return `${lineDirective(1, FRAME)}static __inline__ unsigned long iffe_fence_${index}(void) { return ${previous}; }\n`;
}

/** Ends a source that is only preprocessed. If this last error is not among the messages, others may be missing too. */
export const FINAL_ERROR = `${lineDirective(1, END)}#error\n`;

/**
 * @param shared One of the questions, with the context that all are compiled in.
 * @param around Text to put ahead of the bodies, and after them.
 */
export function batchSource(
  shared: Question,
  questions: readonly Question[],
  [before, after]: readonly [string, string],
): string {
  const head = shared.context.map((part) =>
    part === HIDDEN ? hiddenNameGuards(questions) : part.toString(),
  );
  const bodies = questions.map(
    ({ body }, index) =>
      fence(index) + lineDirective(1, BODY + index) + body.replaceAll(PROBE_NAME, probeNameAt(index)),
  );
  return head.join('') + before + bodies.join('') + fence(questions.length) + after;
}

interface BodyErrors {
  /** Every error belongs to a body. None is in a header, and no body has broken the file's structure. */
  readonly areTraced: boolean;
  readonly sawFinalError: boolean;
  /** The errors of each body that has any. */
  readonly failed: ReadonlyMap<number, string>;
  /** The bodies that need an `#undef`. */
  readonly hiding: ReadonlySet<number>;
}

export function readBodyErrors(messages: string): BodyErrors {
  const errors = locatedErrors(messages);
  const failed = new Map<number, string>();
  const hiding = new Set<number>();
  for (const { file, line, text } of errors) {
    const index = Number(/\d+$/.exec(file)?.[0]);
    if (file.startsWith(HIDES)) hiding.add(index);
    if (file.startsWith(BODY))
      failed.set(index, `${failed.get(index) ?? ''}${file}:${line}: error: ${text}\n`);
  }
  const areTraced = errors.every(({ file }) => file.startsWith('iffe-') && file !== FRAME);
  return { areTraced, sawFinalError: errors.at(-1)?.file === END, failed, hiding };
}
