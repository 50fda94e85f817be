import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { decodeBytes, encodeText } from '../../source/index.js';

export function isSameDirectory(first: string, second: string): boolean {
  const [one, other] = [first, second].map((path) => statSync(encodeText(path), { throwIfNoEntry: false }));
  return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}

/** The directories under one, as relative paths, less hidden ones and all that lies in `skipped`. */
function directoriesUnder(root: string, skipped: string): string[] {
  if (!statSync(encodeText(root), { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(encodeText(root), { withFileTypes: true, encoding: 'buffer' })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => decodeBytes(name))
    .filter((name) => !name.startsWith('.') && !isSameDirectory(`${root}/${name}`, skipped))
    .flatMap((name) => [
      name,
      ...directoriesUnder(`${root}/${name}`, skipped).map((inner) => `${name}/${inner}`),
    ]);
}

/** Makes a directory, with the subdirectories that `model` has. The working directory may lie among those, and is left out. */
export function makeDirectory(cwd: string, path: string, model: string | undefined): void {
  for (const inner of ['', ...(model === undefined ? [] : directoriesUnder(model, cwd))])
    mkdirSync(encodeText(`${path}/${inner}`), { recursive: true });
}
