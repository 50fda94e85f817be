// `--report` and `--explain`
import { dirname, relative, resolve } from 'node:path';
import type { LateCompiler, Plan } from '../plan/index.js';
import type { ProbeReport, RunFiles, RunOptions, RunResult } from '../runner/index.js';
import { describeError, encodeText, IffeError } from '../source/index.js';
import type { Arguments } from './arguments.js';
import { outputNamed } from './command-files.js';
import { Explanations } from './explanations.js';

const REPORT_VERSION = 1;

export class Reporting {
  private probes: readonly ProbeReport[] = [];
  private failure: string | undefined;
  private readonly inputs = new Map<string, string>();
  private readonly explanations: Explanations | undefined;

  constructor(
    private readonly given: Arguments,
    private readonly files: RunFiles,
  ) {
    this.explanations = given.own.has('explain') ? new Explanations(given) : undefined;
  }

  /** What the runner is to collect, if anything. */
  request(): RunOptions['report'] {
    const wantsAll = this.given.own.has('report');
    if (!wantsAll && !this.explanations) return undefined;
    const explains = (macro: string | undefined): boolean => this.explanations?.covers(macro) ?? false;
    return {
      wants: (macro) => explains(macro) || wantsAll,
      explains,
      take: (probes, failure) => {
        [this.probes, this.failure] = [probes, failure];
        if (failure !== undefined) this.explanations?.show(probes);
      },
    };
  }

  /** Gives the compiler for the run to use, so that what it compiles late can be explained too. */
  follow(plan: Plan, compiler: LateCompiler): LateCompiler {
    return this.explanations?.follow(plan, compiler) ?? compiler;
  }

  /** The report holds the text that its positions refer to, so an editor can tell which answers are outdated. */
  addInput(file: string, text: string | undefined): void {
    this.explanations?.addText(file, text);
    if (file !== '-' && text !== undefined) this.inputs.set(file, text);
  }

  private save(how: 'stage' | 'write', error?: string): void {
    const output = outputNamed(this.given, 'report');
    if (!output) return;
    const { cwd } = this.files;
    const directory = dirname(resolve(cwd, output.file));
    const inputs = [...this.inputs].map(([file, text]) => ({
      file,
      path: relative(directory, resolve(cwd, file)),
      text,
    }));
    const text = `${JSON.stringify({ version: REPORT_VERSION, error, probes: this.probes, inputs }, null, 2)}\n`;
    this.files[how](output, { bytes: encodeText(text) });
  }

  stageSuccess(headers: RunResult['headers']): void {
    this.explanations?.show(this.probes, headers);
    this.save('stage');
  }

  /** Writes the report of a failed run, and gives the error to end with: `error`, and why there is no report. */
  failed(error: unknown, prepare?: () => void): unknown {
    if (!this.given.own.has('report')) return error;
    try {
      prepare?.();
      this.save('write', this.failure ?? describeError(error));
      return error;
    } catch (second) {
      if (!(error instanceof IffeError) || describeError(second) === error.message) return error;
      return new IffeError([error.message, describeError(second)].filter(Boolean).join('\n'), error.status);
    }
  }
}
