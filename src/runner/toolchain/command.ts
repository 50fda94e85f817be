// From a question to a command line.
import type { Stage } from '../../plan/index.js';
import type { CompilerArgs, Question } from '../model/index.js';
import { LIST_INCLUDES } from './line-markers.js';

/** One start of the compiler. */
export interface Build
  extends Pick<Question, 'at' | 'args'>, Partial<Pick<Question, 'isUsers' | 'prelude' | 'trial'>> {
  readonly stage: Stage;
  /** Keep standard output. At the preprocess stage, `text` has no line markers. */
  readonly capture?: Question['capture'];
  /** Have the compiler list the headers that it reads. Only GCC and Clang can. */
  readonly listsIncludes?: boolean;
  /** The link lets undefined symbols through, so its success does not show that anything links. */
  readonly isTolerant?: boolean;
  /** Gives the arguments that name the sources, where that is not just their paths. */
  readonly nameSources?: (paths: readonly string[]) => string[];
}

/** A warning must never turn a built-in test's answer, as -Werror would have it. */
export const ignoresWarnings = ({ isUsers, trial }: Pick<Build, 'isUsers' | 'trial'>): boolean =>
  !isUsers && !trial;

const LITERAL_OR_COMMENT = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|\/\*[^]*?\*\/|\/\/(?:\\\n|.)*/g;

const hasWideMain = (source: string): boolean =>
  /\b(?:w|_t)(?:main|WinMain)\s*\(/.test(source.replace(LITERAL_OR_COMMENT, ' '));

/**
 * Under MinGW's `-municode` a program starts at `wmain`. For a source with only `main`, the flag becomes
 * `-DUNICODE`.
 */
export function startingAtMain(args: CompilerArgs, sources: readonly string[]): CompilerArgs {
  if (!args.words.includes('-municode') || sources.some(hasWideMain)) return args;
  return args.without('-municode', ([flag]) => flag === '-municode').withVerbatim(['-DUNICODE']);
}

export function commandOf(build: Build, paths: readonly string[], product?: string): string[] {
  const { args, stage, capture, trial = [], nameSources } = build;
  const own = [
    ...(build.listsIncludes ? [LIST_INCLUDES] : []),
    ...trial,
    ...(ignoresWarnings(build) && !args.words.includes('-Wno-everything') ? ['-w'] : []),
    ...(stage === 'preprocess' && capture === 'text' ? ['-P'] : []),
  ];
  return args.withVerbatim(own).command(stage, nameSources?.(paths) ?? paths, product);
}
