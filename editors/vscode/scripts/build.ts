// Builds dist/: the extension and the server, each as one file.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from '../../../scripts/packages.js';

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['extension.ts', 'server.ts'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minify: true,
  legalComments: 'none',
  metafile: true,
  external: ['vscode'],
  logLevel: 'warning',
});
writeFileSync('dist/LICENSES.txt', licencesOf(metafile));
