// One pass of the preprocessor that tells which toolchain this is, whether its messages can be read, and which
// headers it cannot find.
import { lineDirective } from '../../plan/index.js';
import type { Question } from '../model/index.js';
import type { Builder } from './compiler.js';
import type { CompilerFamily } from './compilers/family.js';
import { compilerFamilies } from './compilers/table.js';
import type { LinkerFormat } from './linkers/format.js';
import { linkerFormats } from './linkers/table.js';
import { poisonPragma, showsPoison } from './messages.js';

/** What is known of a toolchain. It only chooses which batches to try: each batch checks its own build. */
export interface Toolchain {
  readonly family?: CompilerFamily;
  readonly linker?: LinkerFormat;
  /** The language is C, and not C++ or Objective-C. */
  readonly isC: boolean;
  /** Clang, building for one of Apple's systems. */
  readonly isAppleClang?: boolean;
  readonly includeDirectories: readonly string[];
  readonly libraryDirectories: readonly string[];
}

export interface Identification {
  readonly toolchain: Toolchain;
  /** For each header asked about, whether it is found. Empty if the compiler cannot tell. */
  readonly found: ReadonlyMap<string, boolean>;
}

export const UNIDENTIFIED: Identification = {
  toolchain: { isC: false, includeDirectories: [], libraryDirectories: [] },
  found: new Map(),
};

const CANARY = 'iffe-canary';

const marks = (kind: string, table: readonly { readonly condition: string }[]): string =>
  table.map(({ condition }, index) => `#if ${condition}\niffe_${kind}_${index}\n#endif\n`).join('');

export async function identify(
  compiler: Builder,
  { at, args }: Pick<Question, 'at' | 'args'>,
  headers: readonly string[],
): Promise<Identification> {
  const lookUps = headers.map(
    (header, index) =>
      `#if __has_include(<${header}>)\niffe_found_${index}\n#else\niffe_absent_${index}\n#endif\n`,
  );
  const source = [
    marks('family', compilerFamilies),
    marks('linker', linkerFormats),
    '#if !defined(__cplusplus) && !defined(__OBJC__)\niffe_is_c\n#endif\n',
    '#if defined(__APPLE__) && defined(__clang__)\niffe_is_apple_clang\n#endif\n',
    `#ifdef __has_include\n${lookUps.join('')}#endif\n`,
    `${poisonPragma(['iffe_canary'])}${lineDirective(1, CANARY)}iffe_canary\n`,
  ].join('');
  const build = { at, args: args.withVerbatim(['-v']), stage: 'preprocess', capture: 'text' } as const;
  const { passed, messages, output = '' } = await compiler.build(build, [source]);

  // An error that has no line, such as one about a flag, counts too.
  const [error = '', ...others] = messages.match(/^.*: (?:fatal )?error: .*/gm) ?? [];
  // The source has one deliberate error, the use of a poisoned name. Unless that is the only one, with its place, we
  // cannot rely on this compiler's poison or messages.
  const isReadable = !passed && error.startsWith(`${CANARY}:`) && showsPoison(error) && others.length === 0;
  const words = new Set(isReadable ? output.match(/\biffe_\w+/g) : []);
  const told = headers.flatMap((header, index): [string, boolean][] => {
    const isFound = words.has(`iffe_found_${index}`);
    return isFound || words.has(`iffe_absent_${index}`) ? [[header, isFound]] : [];
  });
  const searchList = /<\.\.\.> search starts here:\n([^]*)End of search list/.exec(messages)?.[1] ?? '';
  return {
    toolchain: {
      family: compilerFamilies.find((_, index) => words.has(`iffe_family_${index}`)),
      linker: linkerFormats.find((_, index) => words.has(`iffe_linker_${index}`)),
      isC: words.has('iffe_is_c'),
      isAppleClang: words.has('iffe_is_apple_clang'),
      includeDirectories: [...searchList.matchAll(/^ (.+)$/gm)].map(([, directory = '']) => directory),
      libraryDirectories: /^LIBRARY_PATH=(.*)/m.exec(messages)?.[1]?.split(':') ?? [],
    },
    found: new Map(told),
  };
}
