import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The pipeline: what each stage of src/ may import. */
const upstream = {
  source: [],
  ast: ['source'],
  lexer: ['source'],
  parser: ['source', 'ast', 'lexer'],
  plan: ['source'],
  codegen: ['source', 'ast', 'parser', 'plan'],
  checks: ['source', 'ast', 'parser', 'plan', 'codegen'],
  driver: ['source', 'ast', 'parser', 'plan', 'codegen', 'checks'],
  runner: ['source', 'plan'],
  script: ['source', 'plan'],
  lint: ['source', 'ast', 'parser', 'plan', 'codegen', 'checks'],
  printer: ['source', 'ast', 'parser', 'checks'],
  lsp: ['source', 'ast', 'parser', 'plan', 'codegen', 'lint', 'printer'],
  cli: ['source', 'ast', 'parser', 'plan', 'codegen', 'driver', 'runner', 'script', 'lint', 'printer', 'lsp'],
};
/** The rooms of the runner: what each may import. */
const rooms = {
  model: [],
  system: ['model'],
  toolchain: ['model', 'system'],
  session: ['model'],
  probes: ['model', 'session', 'toolchain'],
  interpreter: ['model', 'session', 'probes'],
  speculation: ['model', 'system', 'toolchain', 'session', 'interpreter'],
  output: ['model', 'system', 'toolchain'],
  exports: ['model', 'system'],
  run: ['model', 'system', 'toolchain', 'session', 'interpreter', 'speculation', 'output', 'exports'],
};
const stages = Object.keys(upstream);
const mayStartProcesses = ['system'];
const mayUseFiles = ['runner', 'lsp', 'cli'];

function roomPatterns(room) {
  const closed = Object.keys(rooms).filter((other) => !rooms[room].includes(other));
  return [
    {
      regex: `^(\\.\\./)+((${closed.join('|')})/|index\\.js$)`,
      message: "The runner's rooms import one way.",
    },
    { regex: `^(\\.\\./)+(${rooms[room].join('|')})/(?!index\\.js$)`, message: "Import a room's index.js." },
  ];
}

function importRules(stage, room) {
  const downstream = stages.filter((other) => other !== stage && !upstream[stage].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${[...downstream, 'index\\.js'].join('|')})/`, message: 'Imports run one way.' },
    { regex: `^(\\.\\./)+(${stages.join('|')})/(?!index\\.js$)`, message: "Import a stage's index.js." },
    ...(room ? roomPatterns(room) : []),
  ];
  if (!mayStartProcesses.includes(room)) {
    patterns.push({ regex: '^(execa|node:child_process)$', message: 'Only runner/system starts processes.' });
  }
  if (!mayUseFiles.includes(stage)) {
    patterns.push({ regex: '^node:fs', message: 'This stage is pure: take a file reader.' });
  }
  return {
    files: [`src/${stage}/${room ? `${room}/` : ''}**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const sourceFileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));

/** A chain of imports that leads from one file to another, if there is one. */
function importChain(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from) || !existsSync(from)) return undefined;
  seen.add(from);
  for (const [, specifier] of readFileSync(from, 'utf8').matchAll(/(?:from |import[ (])'(\.[^']*\.js)'/g)) {
    const chain = importChain(sourceFileOf(from, specifier), to, seen);
    if (chain) return [from, ...chain];
  }
  return undefined;
}

/** Refuses import cycles. Unlike eslint-plugin-import's `no-cycle`, it counts imports of types. */
const noCycle = {
  create: ({ filename, report }) => ({
    'Literal.source[value=/^[.]/]'(node) {
      const chain = importChain(sourceFileOf(filename, node.value), filename);
      const names = chain?.map((file) => relative(dirname(filename), file));
      if (names) report({ node, message: `This import makes a cycle: ${names.join(' -> ')}.` });
    },
  }),
};

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{src,scripts,bench}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['{src,scripts,bench}/**/*.ts'],
    plugins: { local: { rules: { 'no-cycle': noCycle } } },
    rules: { 'local/no-cycle': 'error' },
  },
  stages.map((stage) => importRules(stage)),
  Object.keys(rooms).map((room) => importRules('runner', room)),
);
