// Builds dist/: the commands as bundles with a code cache, the library with its types, and the manual pages.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build, transform } from 'esbuild';
import type { BuildOptions, Metafile } from 'esbuild';
import { cachePathOf } from '../src/cli/launcher.js';
import { VERSION } from '../src/source/index.js';
import { writeManPages } from './man-pages.js';
import { licencesOf, manifestOf } from './packages.js';

const require = createRequire(import.meta.url);
const { bin } = manifestOf('.');
const commands = Object.keys(bin);
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
} satisfies BuildOptions;

async function bundleCommands(): Promise<Metafile> {
  const { metafile } = await build({
    ...common,
    entryPoints: commands.map((name) => `src/cli/${name}.ts`),
    outdir: 'dist/bundles',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: true,
    legalComments: 'none',
    metafile: true,
    external: ['prettier', 'prettier/*'],
    // The launcher runs a bundle as a plain script, which has no import().
    supported: { 'dynamic-import': false },
    banner: { js: '(function (module, require) {"use strict";' },
    footer: { js: '})' },
  });
  return metafile;
}

/** The first lines of a command. To /bin/sh they start Node, and to Node they are a string and a comment. */
function shellLines(): string {
  const lines = readFileSync('src/cli/launcher.sh', 'utf8').replace('@VERSION@', VERSION).split('\n');
  return `#!/bin/sh\n':' //; ${lines.filter((line) => /^[^#]/.test(line)).join('; ')}\n`;
}

async function writeLaunchers(): Promise<void> {
  const contents = "import { launch } from './src/cli/launcher.ts'; launch(__filename, require);";
  const { outputFiles } = await build({
    ...common,
    stdin: { contents, resolveDir: '.' },
    format: 'cjs',
    write: false,
  });
  const text = shellLines() + outputFiles.map((output) => output.text).join('');
  for (const file of Object.values(bin)) writeFileSync(file, text, { mode: 0o755 });
}

/** Each in a plain Node of its own, since V8 accepts a cache only under the flags that it was made with. */
async function writeCodeCaches(): Promise<void> {
  const { code } = await transform(readFileSync('scripts/code-cache.ts', 'utf8'), { loader: 'ts' });
  for (const name of commands)
    execFileSync(
      process.execPath,
      ['--input-type=module', '-', name, cachePathOf(`dist/bundles/${name}.cjs`)],
      {
        input: code,
        stdio: ['pipe', 1, 2],
      },
    );
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/bundles/LICENSES.txt', licencesOf(await bundleCommands()));
await writeLaunchers();
cpSync('src/script/support', 'dist/support', { recursive: true });
await build({
  ...common,
  entryPoints: { index: 'src/index.ts', prettier: 'src/printer/plugin.ts' },
  outdir: 'dist',
  format: 'esm',
  packages: 'external',
});
await writeCodeCaches();
writeManPages();
if (!process.argv.includes('--no-types')) {
  const tsc = [require.resolve('typescript/bin/tsc'), '--project', 'tsconfig.types.json'];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
}
