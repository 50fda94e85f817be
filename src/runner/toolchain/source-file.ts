// Writes a probe's source to a temporary file. `#include "x"` has to look in the working directory first, although
// the file is in the scratch directory, so such names are made absolute.
import { exists } from '../model/index.js';
import type { Workspace } from '../system/index.js';

const QUOTED_INCLUDE = /(^[ \t]*#[ \t]*(?:include|embed)[ \t]*|__has_include[ \t]*\([ \t]*)"([^"\n]+)"/gm;
const COMPUTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]+[^<"\s]/m;

/** Gives the file's path, and any flags that the compiler needs for it. */
export function writeSource(
  { cwd, scratch }: Workspace,
  source: string,
  suffix: string,
): { path: string; flags: string[] } {
  // Where a name cannot be made absolute, the file goes into the working directory, if that is writable.
  if (COMPUTED_INCLUDE.test(source) || (/["\n]/.test(cwd) && source.search(QUOTED_INCLUDE) >= 0)) {
    try {
      return { path: scratch.write(suffix, source, 'local'), flags: [] };
    } catch {
      return { path: scratch.write(suffix, source), flags: ['-I.'] };
    }
  }
  const anchored = source.replace(QUOTED_INCLUDE, (written, directive: string, name: string) =>
    !name.startsWith('/') && exists(cwd, name) ? `${directive}"${cwd}/${name}"` : written,
  );
  return { path: scratch.write(suffix, anchored), flags: [] };
}
