// The start of each command. It loads the command's bundle with V8's code cache from the build, which saves
// compiling the bundle at every start. Another version of Node rejects the cache, and only starts slower.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import type { Main } from './main.js';

type Bundle = (module: { exports: { main: Main } | undefined }, require: NodeJS.Require) => void;

export function loadBundle(path: string, load: NodeJS.Require): { main?: Main; script: Script } {
  const cache = `${path}.cache`;
  const script = new Script(readFileSync(path, 'latin1'), {
    filename: path,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module: Parameters<Bundle>[0] = { exports: undefined };
  (script.runInThisContext() as Bundle)(module, load);
  return { main: module.exports?.main, script };
}

export function launch(command: string, load: NodeJS.Require): void {
  const { main } = loadBundle(join(dirname(command), 'bundles', basename(command)), load);
  void main?.(process.argv.slice(2)).then((status) => process.exit(status));
}
