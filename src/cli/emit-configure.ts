// `iffe-compile --emit-configure`.
import { chmodSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { FileReader, Plan } from '../plan/index.js';
import { readBytes, RunFiles, workingDirectory, writeNow } from '../runner/index.js';
import { emitScript } from '../script/index.js';
import { decodeSource, encodeText } from '../source/index.js';
import { usageError } from './arguments.js';
import type { Arguments } from './arguments.js';
import { iffeCompile } from './commands.js';

/** The command is a file in the package's dist/, though it is usually started through a link. */
function readSupport(): Map<string, string> {
  const folder = join(realpathSync(process.argv[1] ?? '.'), '../support');
  const files = readdirSync(folder).filter((file) => /\.(?:sh|awk)$/.test(file));
  return new Map(files.map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
}

export function emitConfigure(
  given: Arguments,
  compile: (given: Arguments, read: FileReader) => Plan,
): number {
  const output = given.own.get('emit-configure')?.at(-1) ?? '';
  const [source, extra] = given.operands;
  const [setting] = given.settings;
  if (source === undefined || extra !== undefined)
    throw usageError(iffeCompile, '--emit-configure takes one iffe file');
  if (setting)
    throw usageError(
      iffeCompile,
      `--${setting.option}: a script is made from its file alone; write 'set ${setting.option}' there`,
    );
  const cwd = workingDirectory();
  const files = new RunFiles(cwd);
  // Every name is taken from the file's own directory, so that the script is the same wherever it is made.
  const directory = resolve(cwd, dirname(source));
  const sources = new Map<string, { text: string; bytes: Buffer }>();
  const read = (file: string): string | undefined => {
    const bytes = readBytes(directory, file);
    if (!bytes) return undefined;
    files.addInput(resolve(directory, file));
    sources.set(file, { bytes, text: decodeSource(file, bytes) });
    return sources.get(file)?.text;
  };
  const plan = compile(
    { ...given, operands: [], settings: [{ option: 'input', value: basename(source) }] },
    read,
  );
  const below = relative(resolve(cwd, dirname(output)), directory);
  const sourceDirectory = below.split('/').includes('..') ? '' : below;
  const bytes = encodeText(emitScript(plan, { sources, sourceDirectory, support: readSupport() }));
  if (given.own.has('check')) {
    const isCurrent = readBytes(cwd, output)?.equals(bytes);
    if (!isCurrent)
      writeNow(
        2,
        `${iffeCompile.name}: ${output} is not what ${source} gives; make it again without --check\n`,
      );
    return isCurrent ? 0 : 1;
  }
  files.write({ file: output, role: 'script' }, { bytes });
  const stats = statSync(encodeText(output), { throwIfNoEntry: false });
  // Whoever may read it may run it.
  if (stats?.isFile()) chmodSync(encodeText(output), stats.mode | ((stats.mode & 0o444) >> 2));
  return 0;
}
