// Judges whether symbols that linked together would each link alone. The archive member or shared library that one
// symbol draws into a link can satisfy, hide or break another symbol. So the linker's trace, which is its list of
// the inputs that it loaded, has to show that nothing of that kind was drawn in.
import { baseName } from '../../../plan/index.js';
import type { CompilerArgs } from '../../model/index.js';
import type { LinkerFormat } from './format.js';

const MEMBER = /^(?:\((.+)\)[^()/]+|(.+?\.(?:a|lib))[([].+[)\]])$/;
/** A line that names a library, and no member of it. The linker prints it whatever symbols are asked for. */
const WHOLE_LIBRARY = /\.(?:a|lib|dll|dylib|tbd|so(?:\.[\w.]+)?)(?:\(.*\))?$|\.framework\//;
/** What GCC and Clang call the objects that they make on the way to a program. */
const OWN_OBJECT = /^(?:cc\w{6}|probe\d+(?:-\w{6}|\.exe\.\w+)|lto-llvm-\w+)(?:\.[\w.]+)?\.o$/;
/** An archive of the C library that needs its own `-l`. Its members need only each other and the C library. */
const STANDARD_ARCHIVE = /^\/.*\/lib(?:m(?:-[\d.]+)?|mvec|pthread|rt|dl|util)\.a$/;

const ENDS_AS_NEEDED = /no-as-needed|pop-state/;

const SHARED_LIBRARY = /\.(?:dll|dylib|tbd|so)\b/;
const STANDARD_SHARED = /^\/.*\/lib(?:m|mvec|pthread|rt|dl|util)\.so[\d.]*$/;

/** The entries of one section of a map, each with the symbol that it was taken for. */
function mapSection(map: string, title: string): { file: string; symbol: string }[] {
  const section = new RegExp(`^${title}.*\\n\\n([^]*?)\\n\\n`, 'm').exec(map)?.[1] ?? '';
  const entries = section.matchAll(/^(\S+)\s.*?\(([^()@]+)(?:@[^()]*)?\)$/gms);
  return [...entries].map(([, file = '', symbol = '']) => ({ file, symbol }));
}

export interface Independence {
  /** Each symbol that was resolved would be by itself too. */
  readonly isShown: boolean;
  /** The symbols that drew something in. If independence is not shown, it may be shown without these. */
  readonly suspects: ReadonlySet<string>;
}

const isRuntimeOf = ({ runtime }: LinkerFormat, file: string): boolean =>
  runtime.test(baseName(file.replace(/\(.*/, '')));

const linesOf = (trace: string): string[] => trace.replace(/^trace: /gm, '').match(/.+/g) ?? [];

/** Whether the link read a shared library that is no part of the C library, and so could lack anything. */
export const hasOtherShared = (linker: LinkerFormat, trace: string): boolean =>
  linesOf(trace).some(
    (line) => SHARED_LIBRARY.test(line) && !isRuntimeOf(linker, line) && !STANDARD_SHARED.test(line),
  );

/** Anything in the trace that is not understood counts against the link. */
export function judgeIndependence(
  linker: LinkerFormat,
  { words }: Pick<CompilerArgs, 'words'>,
  trace: string,
  map: string,
): Independence {
  const isRuntime = (file: string): boolean => isRuntimeOf(linker, file);
  const lines = linesOf(trace);
  const [drawn, members] = [new Set<string>(), new Set<string>()];
  let isUnderstood = lines.some((line) => OWN_OBJECT.test(baseName(line)));
  for (const line of lines) {
    const [, before, archive = before] = MEMBER.exec(line) ?? [];
    if (archive === undefined)
      isUnderstood &&= WHOLE_LIBRARY.test(line) || OWN_OBJECT.test(baseName(line)) || isRuntime(line);
    else if (STANDARD_ARCHIVE.test(archive)) drawn.add(archive);
    else if (!isRuntime(archive)) members.add(line);
  }
  const shared = mapSection(map, 'As-needed library included').filter(({ file }) => !isRuntime(file));
  for (const { file } of shared) drawn.add(file);
  // A shared library that is always taken could need something that only some symbols draw in.
  const isMixed = shared.length > 0 && words.some((word) => ENDS_AS_NEEDED.test(word));
  const couldLean = (members.size > 0 || isMixed) && hasOtherShared(linker, trace);
  const triggers = mapSection(map, 'Archive member included').filter(({ file }) => !isRuntime(file));
  return {
    // If only one library or member was drawn in, each of its symbols would draw it in alone, and no other symbol
    // needs it.
    isShown: isUnderstood && drawn.size + members.size <= 1 && !couldLean,
    suspects: new Set([...shared, ...triggers].map(({ symbol }) => symbol)),
  };
}
