// Builds dist/: the commands as bundles with a code cache, the library with its types, and the manual pages.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const { bin } = require('../package.json');
const commands = Object.keys(bin);
const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

/** Chevrotain fills a table of 65,536 entries at every start, though lexers in safe mode, as ours are, ignore it. */
const withoutCharacterTable = {
  name: 'without-character-table',
  setup({ onLoad }) {
    onLoad({ filter: /chevrotain\/lib\/src\/scan\/lexer\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace('initCharCodeToOptimizedIndexMap();', ''),
    }));
  },
};

function bundleCommands() {
  return build({
    ...common,
    entryPoints: commands.map((name) => `src/cli/${name}.ts`),
    outdir: 'dist/bundles',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: true,
    legalComments: 'none',
    metafile: true,
    plugins: [withoutCharacterTable],
    external: ['prettier', 'prettier/*'],
    // The launcher runs a bundle as a plain script, which has no import().
    supported: { 'dynamic-import': false },
    banner: { js: '(function (module, require) {"use strict";' },
    footer: { js: '})' },
  });
}

async function writeLaunchers() {
  const contents = "import { launch } from './src/cli/launcher.ts'; launch(__filename, require);";
  const { outputFiles } = await build({
    ...common,
    stdin: { contents, resolveDir: '.' },
    format: 'cjs',
    write: false,
  });
  for (const file of Object.values(bin))
    writeFileSync(
      file,
      `#!/bin/sh\n':' //; ${readFileSync('src/cli/launcher.sh', 'utf8')
        .split('\n')
        .filter((l) => /^[^#]/.test(l))
        .join('; ')}\n${outputFiles[0].text}`,
      { mode: 0o755 },
    );
}

/** The bundles hold other people's code, whose licences travel with it. */
function writeLicences({ inputs }) {
  const packages = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const texts = [...packages].sort().map((directory) => {
    const file = readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(`${directory}/package.json`, 'utf8'));
    return `=== ${name} (${license})\n\n${file ? readFileSync(`${directory}/${file}`, 'utf8') : ''}`;
  });
  writeFileSync('dist/bundles/LICENSES.txt', texts.join('\n'));
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeLicences((await bundleCommands()).metafile);
await writeLaunchers();
await build({
  ...common,
  entryPoints: { index: 'src/index.ts', prettier: 'src/printer/plugin.ts' },
  outdir: 'dist',
  format: 'esm',
  packages: 'external',
});
for (const name of commands)
  execFileSync(process.execPath, ['scripts/code-cache.js', name], { stdio: 'inherit' });
execFileSync(process.execPath, ['--import=tsx', 'scripts/man-pages.js'], { stdio: 'inherit' });
if (!process.argv.includes('--no-types')) {
  const tsc = [
    require.resolve('typescript/bin/tsc'),
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--outDir',
    'dist/types',
  ];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
}
