// The start of each command, after launcher.sh. It loads the command's bundle with V8's code cache from the build, which saves
// compiling the bundle at every start. Another version of Node rejects the cache, and only starts slower.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import type { Main } from './main.js';

export type Bundle = (module: { exports?: { main: Main } }, require: NodeJS.Require) => void;

export function launch(command: string, load: NodeJS.Require): void {
  const path = join(dirname(command), 'bundles', basename(command));
  const cachedData = existsSync(`${path}.cache`) ? readFileSync(`${path}.cache`) : undefined;
  const module: Parameters<Bundle>[0] = {};
  // Given an encoding, Node 20 reads a large file more slowly.
  const script = new Script(readFileSync(path).toString(), { filename: path, cachedData });
  (script.runInThisContext() as Bundle)(module, load);
  void module.exports?.main(process.argv.slice(2)).then((status) => process.exit(status));
}
