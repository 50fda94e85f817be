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
  codegen: ['source', 'ast', 'parser'],
  runner: ['source', 'codegen'],
  lint: ['source', 'ast', 'parser', 'codegen'],
  printer: ['source', 'ast', 'parser'],
  lsp: ['source', 'ast', 'parser', 'codegen', 'lint', 'printer'],
  cli: ['source', 'ast', 'parser', 'codegen', 'runner', 'lint', 'printer', 'lsp'],
};
const stages = Object.keys(upstream);
const mayStartProcesses = ['runner'];
const mayUseFiles = ['runner', 'lsp', 'cli'];

function importRules(stage) {
  const downstream = stages.filter((other) => other !== stage && !upstream[stage].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${[...downstream, 'index\\.js'].join('|')})/`, message: 'Imports run one way.' },
    { regex: `^(\\.\\./)+(${stages.join('|')})/(?!index\\.js$)`, message: "Import a stage's index.js." },
  ];
  if (!mayStartProcesses.includes(stage)) {
    patterns.push({ regex: '^(execa|node:child_process)$', message: 'Only the runner starts processes.' });
  }
  if (!mayUseFiles.includes(stage)) {
    patterns.push({ regex: '^node:fs', message: 'This stage is pure: take a file reader.' });
  }
  return { files: [`src/${stage}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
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
  stages.map(importRules),
);
