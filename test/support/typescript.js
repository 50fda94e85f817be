// Ava loads this ahead of each test file. tsx slows every later import, so only a file that imports src/ gets it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';

function importsSource(url) {
  const paths = [...readFileSync(url, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(
    ([, path]) => path,
  );
  return paths.some(
    (path) =>
      path.includes('/src/') || (/support\/(?!typescript)/.test(path) && importsSource(new URL(path, url))),
  );
}

export async function loadTypeScript() {
  const { register } = await import('tsx/esm/api');
  register({ tsconfig: fileURLToPath(new URL('tsconfig.json', import.meta.url)) });
}

if (importsSource(new URL(test.meta.file))) await loadTypeScript();
