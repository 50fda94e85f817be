// What a flag is for, by its spelling. One that is not known here goes to every command.

export type FlagRole =
  /** Every command gets it. */
  | 'any'
  /** Only commands that make an object file or a program. */
  | 'object'
  /** Only links, ahead of the sources. */
  | 'link'
  /** Only links, after the sources. */
  | 'library'
  /** It only names or adds an output, which would land among the user's files or the messages that we read. */
  | 'output';

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`, 's');

const OUTPUT = anyOf(
  '-[cSE]|-o|-fsyntax-only|-M|-MM|-MM?D|-M[GPV]|-M[FTQJ].*|-Wp,-MM?D,.*|-dependency-file|--(?:write-)?(?:user-)?dependencies',
  '--?save-(?:temps|stats)(?:=.*)?|-dump(?:base|base-ext|dir)|-aux-info.*|--?serialize-diagnostics',
  '-ftest-coverage|-gsplit-dwarf(?:=.*)?|-fstack-usage|-fcallgraph-info.*|-fdump-.*|-fopt-info.*|-ftime-trace.*',
  '-fsave-optimization-record.*|-foptimization-record-.*|-fproc-stat-report.*|-fprofile-note=.*',
  '-v|--verbose|-H|-###|-time|-f(?:time|mem)-report.*|-Wl,(?:-[vVtM]|--verbose|--trace|--print-map|--stats)',
  '-fdiagnostics-format=.*|-fdiagnostics-(?:add|set)-output=.*|-Wa,-a[a-z]*=[^,]*',
  '-P|-d[MN]',
);

const LINK = anyOf(
  '-L.*|-Wl,.*|-Xlinker|-T.*|-[uzeRs]|-z\\w+|-R/.*|-rpath|-rdynamic|-(?:no-?)?pie|-shared(?:-.*)?|-static(?:-.*)?',
  '-nostdlib(?:\\+\\+)?|-nostartfiles|-nodefaultlibs|-nolibc|-fuse-ld=.*|--ld-path=.*|--?(?:rtlib|unwindlib)=.*',
  '-f(?:no-)?use-linker-plugin|-B(?:static|dynamic|symbolic)|-dead_strip|-undefined|-install_name|-bundle(?:_loader)?',
  '-dynamiclib|-all_load|-headerpad_max_install_names|-exported_symbols_list|-(?:compatibility|current)_version',
  '-mwindows|-mconsole',
);

const OBJECT = anyOf('-Wa,.*|-Xassembler|--?coverage|-fprofile-arcs');

/** The role of a flag that is no input of the link. plan/link-line.ts recognises the inputs. */
export function roleOf([flag = '']: readonly string[]): FlagRole {
  if (OUTPUT.test(flag)) return 'output';
  if (LINK.test(flag)) return 'link';
  return OBJECT.test(flag) ? 'object' : 'any';
}

/** A program that is built with it writes a file of counts when it ends. */
export const isProfiling = ([flag = '']: readonly string[]): boolean =>
  /^(?:--?coverage|-pg?|-f(?:cs-|memory-)?profile(?:-arcs|-(?:instr-)?generate.*)?)$/.test(flag);

/** It turns a warning on, or makes one an error, and does nothing else. */
export const enablesWarning = ([flag = '']: readonly string[]): boolean =>
  /^-W(?!no-|write-strings$|deprecated$)[\w+=-]*$/.test(flag);

/** It keeps the compiler from objecting to other flags. */
export const hidesComplaints = ([flag = '']: readonly string[]): boolean =>
  /^-(?:w|-no-warnings|Qunused-arguments|Wl,(?:-w|--no-warnings)|Wno-(?:everything|unknown-warning-option|unknown-argument|(?:unused|invalid)-command-line-argument|ignored-optimization-argument|option-ignored))$/.test(
    flag,
  );

/**
 * Whether a flag puts the compiler's intermediate code in object files, as `-flto` does, or works only with such
 * files.
 */
export const needsBitcode = ([flag = '']: readonly string[]): boolean =>
  /^-(?:flto.*|emit-llvm|fembed-bitcode.*|fwhole-program-vtables|fvirtual-function-elimination|fsanitize=.*cfi.*|O4)$/.test(
    flag,
  );

export const addsSanitizer = ([flag = '']: readonly string[]): boolean =>
  /^-(?:f(?:no-)?sanitize.*|(?:static|shared)-lib\w*san|l(?:hw)?[almt]san|lubsan)$/.test(flag);

const LINKER_OUTPUT = /^--?(?:[Mm]ap|dependency-file|out-implib|output-def|why-extract|o)(=.*)?$/s;

/** Takes out the linker's options that write a file, however they are spread over `-Wl,` and `-Xlinker`. */
export function withoutLinkerOutputs(flags: readonly (readonly string[])[]): (readonly string[])[] {
  let isArgument = false;
  const isKept = (word: string): boolean => {
    const [wasArgument, output] = [isArgument, LINKER_OUTPUT.exec(word)];
    isArgument = !wasArgument && output !== null && output[1] === undefined;
    return !wasArgument && !output;
  };
  return flags.flatMap((flag) => {
    const [name = '', argument = ''] = flag;
    if (name === '-Xlinker') return isKept(argument) ? [flag] : [];
    if (!name.startsWith('-Wl,')) return [flag];
    const kept = name.split(',').slice(1).filter(isKept);
    return kept.length > 0 ? [[`-Wl,${kept.join()}`]] : [];
  });
}
