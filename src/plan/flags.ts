// Where one flag of a compiler's command ends and the next begins.

/** The flags whose argument may be the next word. */
export const TAKES_ARGUMENT = new Set(
  [
    '-I -D -U -F -B -x -include -imacros -include-pch -isystem -iquote -idirafter -isysroot -iprefix -iwithprefix',
    '-iwithprefixbefore -iwithsysroot -imultilib -iframework -isystem-after -cxx-isystem -ivfsoverlay --sysroot',
    '-target -arch -gcc-toolchain -resource-dir --config -specs --specs --param -wrapper -mllvm -meabi -mthread-model',
    '-Xpreprocessor -Xassembler -Xclang -Xlinker -Xcompiler -Xanalyzer',
    '-L -l -T -u -z -e -R -rpath -framework -weak_framework -weak_library -force_load -undefined -install_name',
    '-exported_symbols_list -bundle_loader -compatibility_version -current_version',
    '-o -MF -MT -MQ -MJ -aux-info -dumpbase -dumpbase-ext -dumpdir --serialize-diagnostics -dependency-file',
  ].flatMap((line) => line.split(' ')),
);

export const takesArgument = (word: string | undefined): boolean =>
  TAKES_ARGUMENT.has(word ?? '') || /^-Xarch_/.test(word ?? '');

/** Each flag with its argument, and each other word alone. */
export function groupFlags(words: readonly string[]): string[][] {
  const groups: string[][] = [];
  for (const word of words) {
    const last = groups.at(-1);
    if (last?.length === 1 && takesArgument(last[0])) last.push(word);
    else groups.push([word]);
  }
  return groups;
}
