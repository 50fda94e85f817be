// Drives the passes: parse, check, find the header's start, lower, and link in the files that are run.
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { forEachStatement } from '../ast/index.js';
import type { Statement } from '../ast/index.js';
import { statementChecker, syntaxErrorsOf } from '../checks/index.js';
import {
  blockLanguage,
  findHeaderStart,
  isProject,
  lowerStatements,
  planTest,
  withProject,
} from '../codegen/index.js';
import type { Lowering } from '../codegen/index.js';
import { operandsToText, parse } from '../parser/index.js';
import { baseName, versioned, withoutSuffix } from '../plan/index.js';
import type { FileReader, InputStep, LateCompiler, Plan, Setting, Step } from '../plan/index.js';
import { COMMAND_LINE, displayName, IffeError, limits } from '../source/index.js';
import type { Diagnostic, Place } from '../source/index.js';

/** Whether a later `run` may name a file that is absent now: this statement may make the file, or skip the `run`. */
function makesRunUncertain(statement: Statement): boolean {
  if (statement.kind !== 'test') return statement.kind === 'if';
  const runsProgram = statement.operands.some(({ text }) => /\.(?:c|sh)$/.test(text));
  return runsProgram || statement.blocks.some(({ name }) => blockLanguage(name) !== 'text');
}

class Compilation {
  private characters = 0;
  private items = 0;
  /** Once this is set, a missing file is no error: it is left for the runner to compile when it gets there. */
  private uncertain = false;
  /** That of a file with `project`, where the files that it runs are sought first. */
  private sourceDirectory: string | undefined;

  /** @param running The files that are being compiled, each run by the one before it. */
  constructor(
    private readonly readFile: FileReader,
    private readonly running: string[] = [],
  ) {}

  /** Parses and checks a text. Errors throw, so nothing runs. */
  private prepare(file: string, input: string): { statements: readonly Statement[]; lowering: Lowering } {
    const parsed = parse(input);
    const { program, text } = parsed;
    const errors = syntaxErrorsOf(parsed);
    const check = statementChecker(parsed);
    const warnings = new Map<Statement, Diagnostic[]>();
    let uncertainLine = Infinity;
    forEachStatement(program.statements, (statement) => {
      const found = check(statement);
      for (const problem of found) if (problem.severity === 'error') errors.push(problem);
      if (found.length > 0) warnings.set(statement, found);
      if (makesRunUncertain(statement)) uncertainLine = Math.min(uncertainLine, statement.range.start.line);
    });
    errors.sort((a, b) => a.range.start.offset - b.range.start.offset);
    if (errors.length > 0) throw IffeError.fromDiagnostics(file, text, errors);
    const link = (name: string, at: Place): InputStep => {
      this.uncertain ||= at.line >= uncertainLine;
      const beside =
        this.sourceDirectory === undefined || isAbsolute(name) ? undefined : join(this.sourceDirectory, name);
      return this.link(
        beside !== undefined && name !== '-' && this.readFile(beside) !== undefined ? beside : name,
        at,
      );
    };
    if (program.statements.some(isProject)) this.sourceDirectory = dirname(file);
    return { statements: program.statements, lowering: { file, warnings, link, count: this.count } };
  }

  private readonly count = (items: number, at: Place): void => {
    this.items += items;
    if (this.items > limits.planItems) {
      throw IffeError.at(at, `more statements and probes than the limit of ${limits.planItems}`);
    }
  };

  operands(operands: readonly string[]): readonly Step[] {
    const { statements, lowering } = this.prepare(COMMAND_LINE.file, operandsToText(operands));
    return withProject(lowerStatements(statements, lowering));
  }

  text(file: string, text: string, at: Place): InputStep {
    this.characters += text.length;
    if (this.characters > limits.size) {
      throw IffeError.at(
        at,
        `${file}: the input as a whole is larger than the limit of ${limits.size / 2 ** 20} MiB`,
      );
    }
    this.running.push(normalize(file));
    const { statements, lowering } = this.prepare(displayName(file), text);
    const start = findHeaderStart(statements);
    const steps: Step[] = [
      ...lowerStatements(statements.slice(0, start ?? 0), lowering),
      ...(start === undefined
        ? []
        : [{ kind: 'open', at: { file: lowering.file, line: 1, column: 1 } } as const]),
      ...lowerStatements(statements.slice(start ?? 0), lowering),
    ];
    this.running.pop();
    return { kind: 'input', at, file, steps: withProject(steps) };
  }

  link(file: string, at: Place): InputStep {
    if (this.running.includes(normalize(file))) throw IffeError.at(at, `${displayName(file)} runs itself`);
    if (this.running.length >= limits.runDepth) {
      throw IffeError.at(at, `${file}: run is nested deeper than the limit of ${limits.runDepth}`);
    }
    const text = this.readFile(file);
    if (text !== undefined) return this.text(file, text, at);
    if (!this.uncertain) throw IffeError.at(at, `${file}: file not found`);
    return { kind: 'input', at, file };
  }
}

/** Whether the operands turn `--config` on for the whole run, by `set config` or by running a file called config. */
function impliesConfig(operands: readonly string[]): boolean {
  return operands.some((word, index) => {
    const next = operands[index + 1] ?? '';
    return (
      (word === 'set' && next === 'config') || (word === 'run' && withoutSuffix(baseName(next)) === 'config')
    );
  });
}

/** Compiles what a command line names: its `--input`, its operands, or else standard input. */
export function compileOperands(
  operands: readonly string[],
  settings: readonly Setting[],
  readFile: FileReader,
): Plan {
  const compilation = new Compilation(readFile);
  const inputs = settings.filter(({ option }) => option === 'input').map(({ value }) => value || '-');
  if (inputs.length === 0 && operands.length === 0) inputs.push('-');
  const options = settings.filter(({ option }) => option !== 'input');
  return versioned({
    options: impliesConfig(operands) ? [{ option: 'config', value: '' }, ...options] : options,
    steps: [...inputs.map((file) => compilation.link(file, COMMAND_LINE)), ...compilation.operands(operands)],
  });
}

/** Compiles the text of one file. */
export function compileText(
  file: string,
  text: string,
  options: readonly Setting[],
  readFile: FileReader,
): Plan {
  return versioned({
    options,
    steps: [new Compilation(readFile).text(file, text, COMMAND_LINE)],
  });
}

export const lateCompiler: LateCompiler = {
  planTest,
  compileFile: (file, at, running, read) => new Compilation(read, running.map(normalize)).link(file, at),
};
