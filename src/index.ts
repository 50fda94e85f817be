// The library. Whatever is exported here must keep working in every later release.
import { isAbsolute, resolve } from 'node:path';
import type { Program } from './ast/index.js';
import { upgradePlan } from './codegen/index.js';
import { compileText, lateCompiler } from './driver/index.js';
import { parse as parseText } from './parser/index.js';
import { options as optionSpecs, validatePlan, valueProblem } from './plan/index.js';
import type { OptionName, Plan, Setting } from './plan/index.js';
import {
  exactEnvironment,
  RunFiles,
  runPlan,
  usableCores,
  workingDirectory,
  writeNow,
} from './runner/index.js';
import { IffeError } from './source/index.js';
import type { Diagnostic } from './source/index.js';

export { IffeError };
export type { Diagnostic, Plan, Program };

/** Probe options by their long names: `{ cc: 'clang', all: true, include: ['a', 'b'] }`. */
export type Options = Readonly<
  Partial<Record<Exclude<OptionName, 'input'>, boolean | string | number | readonly string[]>>
>;

function settingsOf(options: Options = {}): Setting[] {
  return Object.entries(options).flatMap(([name, given]) => {
    if (!Object.hasOwn(optionSpecs, name)) throw new IffeError(`${name}: unknown option`);
    const option = name as OptionName;
    const values =
      given === false || given === undefined ? [] : given === true ? [''] : [given].flat().map(String);
    return values.map((value) => {
      const problem = valueProblem(optionSpecs[option], value);
      if (problem) throw new IffeError(`${name}: ${problem}`);
      return { option, value };
    });
  });
}

/** Parses any text. Syntax errors are returned, not thrown. */
export function parse(text: string): { program: Program; diagnostics: readonly Diagnostic[] } {
  const { program, diagnostics } = parseText(text);
  return { program, diagnostics };
}

export interface CompileOptions {
  /** Names the text in messages, and names its header. */
  readonly file?: string;
  readonly options?: Options;
  /** Gives the text of a file that a statement runs, or undefined if there is none. */
  readonly readFile?: (file: string) => string | undefined;
}

/** Makes the plan of a text, and starts no process. Throws an IffeError for bad input. */
export function compile(
  text: string,
  { file = 'config.iffe', options, readFile = () => undefined }: CompileOptions = {},
): Plan {
  return compileText(file, text, settingsOf(options), readFile);
}

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** These override the plan's. With `output: '-'`, the header is only returned. */
  readonly options?: Options;
  readonly signal?: AbortSignal;
}

/** Executes a plan, and gives the headers that it made. Rejects with an IffeError if the run fails. */
export async function run(
  plan: Plan,
  { cwd = '.', env = exactEnvironment(), options, signal }: RunOptions = {},
): Promise<{ headers: readonly { readonly file?: string; readonly text: string }[] }> {
  const files = new RunFiles(isAbsolute(cwd) ? resolve(cwd) : resolve(workingDirectory(), cwd));
  const { headers } = await runPlan(upgradePlan(validatePlan('plan', plan)), {
    cwd: files.cwd,
    files,
    env,
    lateCompiler,
    overrides: settingsOf(options),
    jobs: usableCores(),
    sequential: false,
    unchangedHeader: 'leave',
    findsDependencies: false,
    writeOutput: () => undefined,
    writeError: (text) => writeNow(2, text),
    signal,
  });
  files.commit();
  return { headers };
}
