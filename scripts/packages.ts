// What the builds read from packages.
import { readdirSync, readFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';

interface Manifest {
  readonly name: string;
  readonly license: string;
  readonly bin: Readonly<Record<string, string>>;
}

export const manifestOf = (directory: string): Manifest =>
  JSON.parse(readFileSync(`${directory}/package.json`, 'utf8')) as Manifest;

/** The bundles hold other people's code, whose licences travel with it. */
export function licencesOf({ inputs }: Metafile): string {
  const packages = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const texts = [...packages].sort().map((directory) => {
    const file = readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = manifestOf(directory);
    return `=== ${name} (${license})\n\n${file ? readFileSync(`${directory}/${file}`, 'utf8') : ''}`;
  });
  return texts.join('\n');
}
