// `iffe-compile --pretty`
import { parse } from '../parser/index.js';
import { format, hasIffeSuffix, isPlainlyIffe } from '../printer/index.js';
import { RunFiles, workingDirectory, writeNow } from '../runner/index.js';
import { decodeBytes, displayName, encodeLike, IffeError } from '../source/index.js';
import { usageError } from './arguments.js';
import type { Arguments } from './arguments.js';
import { iffeCompile } from './commands.js';
import { fileArguments, forEachFile } from './file-operands.js';

export function prettyFiles(written: Arguments): number {
  const { operands, own } = fileArguments('pretty', written);
  const [writes, checks] = [own.has('write'), own.has('check')];
  if (writes && checks) throw usageError(iffeCompile, 'give only one of --write, --check');
  if (writes && operands.includes('-')) throw usageError(iffeCompile, '--write needs the name of a file');
  return forEachFile(operands, ({ name, bytes, text }) => {
    if ((writes || checks) && name !== displayName('-') && !hasIffeSuffix(name) && !isPlainlyIffe(text)) {
      writeNow(2, `${iffeCompile.name}: ${name}: skipped: not plainly an iffe file\n`);
      return true;
    }
    const parsed = parse(text);
    const formatted = format(parsed);
    if (formatted === undefined) throw IffeError.fromDiagnostics(name, parsed.text, parsed.diagnostics);
    const saved = encodeLike(bytes, formatted);
    if (writes)
      new RunFiles(workingDirectory()).write(
        { file: name, role: 'text' },
        { bytes: saved, whenSame: 'leave' },
      );
    else if (!checks) writeNow(1, decodeBytes(saved));
    else if (!saved.equals(bytes)) {
      writeNow(1, `${name}\n`);
      return false;
    }
    return true;
  });
}
