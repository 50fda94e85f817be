// Many bodies in one C file, laid out so that each message can be traced to its body.
import { lineDirective, mainCalling, PROBE_NAME } from '../../plan/index.js';
import { HIDDEN } from '../model/index.js';
import type { Question } from '../model/index.js';
import { locatedErrors } from '../toolchain/index.js';

export const probeNameAt = (index: number): string => `${PROBE_NAME}_${index}_`;

const [BODY, HIDES, FRAME, END] = ['iffe-body-', 'iffe-hides-', 'iffe-frame', 'iffe-end'];

/** One body's `#undef` could change another's headers. So none is made, and a body that needs one must go alone. */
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
  return `${lineDirective(1, FRAME)}static unsigned long iffe_fence_${index}(void) { return ${previous}; }\n`;
}

/**
 * @param context The shared context, as one of the questions has it.
 * @param ending `sift` ends in a deliberate error, which shows that no message was withheld.
 */
export function batchSource(
  { context, stage }: Question,
  questions: readonly Question[],
  ending: 'sift' | 'confirm',
): string {
  const head = context.map((part) => (part === HIDDEN ? hiddenNameGuards(questions) : part.toString()));
  const names = questions.map((_, index) => probeNameAt(index));
  const bodies = questions.map(
    ({ body }, index) =>
      (ending === 'sift' ? fence(index) : '') +
      lineDirective(1, BODY + index) +
      body.replaceAll(PROBE_NAME, probeNameAt(index)),
  );
  const lastError = stage === 'preprocess' ? '#error\n' : 'static char iffe_end[-1];\n';
  const tail =
    ending === 'sift'
      ? fence(questions.length) + lineDirective(1, END) + lastError
      : lineDirective(1, FRAME) + mainCalling(names);
  return head.join('') + bodies.join('') + tail;
}

interface Sifting {
  /** `derailed` if a body broke the file's structure; `unreadable` if the messages cannot be trusted at all. */
  readonly verdict: 'clear' | 'derailed' | 'unreadable';
  readonly failed: ReadonlySet<number>;
  /** The bodies that need an `#undef`. */
  readonly hiding: ReadonlySet<number>;
}

export function readSifting(messages: string): Sifting {
  const files = locatedErrors(messages).map(({ file }) => file);
  const indexes = (prefix: string): Set<number> =>
    new Set(files.filter((file) => file.startsWith(prefix)).map((file) => Number(file.slice(prefix.length))));
  const [failed, hiding] = [indexes(BODY), indexes(HIDES)];
  const isOurs = (file: string): boolean => file.startsWith('iffe-');
  // An error in a header, ahead of every body, is the context's.
  const firstBody = files.findIndex((file) => file.startsWith(BODY));
  const contextFails = !files.slice(0, firstBody < 0 ? undefined : firstBody).every(isOurs);
  const isClean = files.every((file) => isOurs(file) && file !== FRAME);
  const verdict = contextFails
    ? 'unreadable'
    : !isClean
      ? 'derailed'
      : files.at(-1) === END
        ? 'clear'
        : 'unreadable';
  return { verdict, failed, hiding };
}

/** The bodies whose own function refers to an undefined symbol, as GNU ld, gold and lld name it. */
export function unlinkedBodies(messages: string): Set<number> {
  const name = String.raw`(?:_Z\d+)?${PROBE_NAME}_(\d+)_`;
  const forms = [
    String.raw`in function .${name}.*':\n.*: undefined reference to`,
    String.raw`function ${name}.*: error: undefined reference to`,
    String.raw`error: undefined symbol: .*\n>>> referenced by .*\n>>> .*\(${name}`,
  ];
  return new Set(
    forms.flatMap((form) => [...messages.matchAll(new RegExp(form, 'gi'))].map(([, index]) => Number(index))),
  );
}

/** Makes the linker list the archive members and the as-needed shared libraries that it takes. */
export const LINK_TRACE_FLAG = '-Wl,-t,-t,-M';

/** The libraries that a link drew on only because something needed them, but for the C library and runtime. */
export function librariesDrawnOn(trace: string): Set<string> {
  const members = trace.matchAll(/^(?:\((.+\.a)\)\S|(\S.*?\.a)\()/gm);
  const asNeeded = /^As-needed library included.*\n\n([^]*?)\n\n/m.exec(trace)?.[1] ?? '';
  const libraries = [
    ...[...members].map(([, first, second]) => first ?? second ?? ''),
    ...(asNeeded.match(/^\S+/gm) ?? []),
  ];
  return new Set(
    libraries.filter((name) => !/(?:^|\/)(?:ld-|lib(?:c|c_nonshared|gcc\w*|clang_rt)\.)[^/]*$/.test(name)),
  );
}
