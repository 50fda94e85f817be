// The start of each command, after launcher.sh. It loads the command's bundle with the V8 code cache that the build
// made, which saves a tenth of a configure step and a fifth of a small call. Any other Node goes without the cache.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import type { Main } from './main.js';

export type Bundle = (module: { exports?: { main: Main } }, require: NodeJS.Require) => void;

/**
 * A cache refers to objects inside the Node that made it. V8 checks little more than its own version, and crashes on
 * the cache of another build, such as that for another CPU. The size of Node's program tells builds for one CPU apart.
 */
export function cachePathOf(bundle: string): string {
  const { platform, arch, version, execPath } = process;
  const size = statSync(execPath, { throwIfNoEntry: false })?.size;
  return `${bundle}.${platform}-${arch}-${version}-${size}.cache`;
}

export function launch(command: string, load: NodeJS.Require): void {
  const path = join(dirname(command), 'bundles', basename(command));
  const cache = cachePathOf(path);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const module: Parameters<Bundle>[0] = {};
  // Given an encoding, Node 20 reads a large file more slowly.
  const script = new Script(readFileSync(path).toString(), { filename: path, cachedData });
  (script.runInThisContext() as Bundle)(module, load);
  void module.exports?.main(process.argv.slice(2)).then((status) => process.exit(status));
}
