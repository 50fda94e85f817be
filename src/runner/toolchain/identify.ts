// One pass of the preprocessor that tells which compiler this is, whether its messages can be read, and which
// headers it cannot find.
import { lineDirective } from '../../plan/index.js';
import type { Question } from '../model/index.js';
import type { Compiler } from './compiler.js';
import { locatedErrors, poisonPragma, showsPoison } from './messages.js';

/** `unknown` gets no batches and no poison. */
export type Dialect = 'gcc' | 'clang' | 'unknown';

export interface Identification {
  readonly dialect: Dialect;
  /** For each header asked about, whether it is found. Empty if the compiler cannot tell. */
  readonly found: ReadonlyMap<string, boolean>;
  readonly includeDirectories: readonly string[];
}

const CANARY = 'iffe-canary';

const IDENTITY = `#if defined(__TINYC__) || defined(__PCC__) || defined(__INTEL_COMPILER) || defined(__NVCOMPILER)
#elif defined(__clang__)
iffe_is_clang
#elif defined(__GNUC__) && __GNUC__ >= 5
iffe_is_gcc
#endif
`;

export async function identify(
  compiler: Compiler,
  like: Question,
  headers: readonly string[],
): Promise<Identification> {
  const lookUps = headers.map(
    (header, index) =>
      `#if __has_include(<${header}>)\niffe_found_${index}\n#else\niffe_absent_${index}\n#endif\n`,
  );
  const canary = `${poisonPragma(['iffe_canary'])}${lineDirective(1, CANARY)}iffe_canary\n`;
  const source = `${IDENTITY}#ifdef __has_include\n${lookUps.join('')}#endif\n${canary}`;
  const build = {
    ...like,
    flags: [...like.flags, '-v'],
    stage: 'preprocess',
    capture: 'text',
    isUsers: false,
    prelude: '',
  } as const;
  const { passed, messages, output = '' } = await compiler.build(build, [source]);

  const errors = locatedErrors(messages);
  // Anything but the canary's error, in its place, means that we cannot tell what happened.
  const isReadable =
    !passed && errors.length === 1 && errors.every(({ file, text }) => file === CANARY && showsPoison(text));
  const words = new Set(isReadable ? output.split(/\s+/) : []);
  const told = headers.flatMap((header, index): [string, boolean][] => {
    const isFound = words.has(`iffe_found_${index}`);
    return isFound || words.has(`iffe_absent_${index}`) ? [[header, isFound]] : [];
  });
  const searchList = /search starts here:\n([^]*)End of search list/.exec(messages)?.[1] ?? '';
  return {
    dialect: words.has('iffe_is_clang') ? 'clang' : words.has('iffe_is_gcc') ? 'gcc' : 'unknown',
    found: new Map(told),
    includeDirectories: [...searchList.matchAll(/^ (.+)$/gm)].map(([, directory = '']) => directory),
  };
}
