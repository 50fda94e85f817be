import { isatty } from 'node:tty';
import { emitSnippets, listPlan } from '../codegen/index.js';
import { compileOperands } from '../driver/index.js';
import { parse } from '../parser/index.js';
import { forEachStep } from '../plan/index.js';
import type { FileReader, Plan } from '../plan/index.js';
import { addPlannedInputs, readText, RunFiles, workingDirectory, writeNow } from '../runner/index.js';
import { displayName, encodeText, formatPlace, IffeError } from '../source/index.js';
import { usageError } from './arguments.js';
import type { Arguments } from './arguments.js';
import { iffeCompile } from './commands.js';
import { checkOptionsFit } from './file-operands.js';
import { withFileOperand } from './lone-operand.js';
import { mainOf } from './main.js';

const read = (file: string): string | undefined => readText(workingDirectory(), file);

function compile(given: Arguments, readFile: FileReader = read): Plan {
  const { operands, settings } = withFileOperand(given);
  const plan = compileOperands(operands, settings, readFile);
  forEachStep(plan.steps, (step) => {
    const warnings = step.kind === 'warning' ? [step.message] : step.kind === 'test' ? step.warnings : [];
    for (const warning of warnings)
      writeNow(2, `${iffeCompile.name}: ${formatPlace(step.at)}: warning: ${warning}\n`);
  });
  return plan;
}

const USUAL_WIDTH = 80;

function listingOf(plan: Plan): string {
  const { COLUMNS = '', NO_COLOR, TERM } = process.env;
  const terminal = isatty(1) ? process.stdout : undefined;
  const width = /^[1-9]\d*$/.test(COLUMNS) ? Number(COLUMNS) : terminal?.columns || USUAL_WIDTH;
  return listPlan(plan, { width, hasColour: terminal !== undefined && !NO_COLOR && TERM !== 'dumb' });
}

function showPlan(given: Arguments): number {
  const plan = compile(given);
  const format = given.own.get('format')?.at(-1) ?? (isatty(1) ? 'text' : 'json');
  writeNow(1, format === 'text' ? listingOf(plan) : `${JSON.stringify(plan, null, 1)}\n`);
  return 0;
}

function emitC(given: Arguments): number {
  const directory = given.own.get('emit-c')?.at(-1) ?? '';
  const files = new RunFiles(workingDirectory());
  const plan = compile(given, files.read);
  addPlannedInputs(files, plan);
  for (const { name, text } of emitSnippets(plan))
    files.stage({ file: `${directory || '.'}/${name}`, role: 'snippet' }, { bytes: encodeText(text) });
  files.commit();
  return 0;
}

function showAst({ operands: [file = '-', extra] }: Arguments): number {
  if (extra !== undefined) throw usageError(iffeCompile, `${extra}: --ast takes one file`);
  const source = read(file);
  if (source === undefined) throw new IffeError(`${file}: error: file not found`);
  const { program, diagnostics, text } = parse(source);
  if (diagnostics.length > 0) throw IffeError.fromDiagnostics(displayName(file), text, diagnostics);
  writeNow(1, `${JSON.stringify(program, null, 1)}\n`);
  return 0;
}

const actions: Record<string, (given: Arguments) => number | Promise<number>> = {
  plan: showPlan,
  'emit-c': emitC,
  ast: showAst,
  // These load on demand, so that the other actions start no slower for them.
  'emit-configure': async (given) => (await import('./emit-configure.js')).emitConfigure(given, compile),
  lint: async (given) => (await import('./lint-files.js')).lintFiles(given),
  pretty: async (given) => (await import('./pretty-files.js')).prettyFiles(given),
};

export const main = mainOf(iffeCompile, (given) => {
  const [chosen, other] = Object.entries(actions).filter(([name]) => given.own.has(name));
  if (!chosen || other)
    throw usageError(
      iffeCompile,
      `give one of ${Object.keys(actions)
        .map((name) => `--${name}`)
        .join(', ')}`,
    );
  checkOptionsFit(chosen[0], given);
  return chosen[1](given);
});
