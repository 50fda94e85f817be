// Collects each probe's answer, with its source, command and messages, as if the probe had been built alone.
import type { Stage } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { sourceOf } from '../model/index.js';
import type { Execution, Finding, Outcome, PlainCause, Question } from '../model/index.js';
import { commandOf, locatedErrors, showsAbsentHeader } from '../toolchain/index.js';
import type { Builder } from '../toolchain/index.js';

type Cause = 'preprocess' | 'compile' | 'link' | Execution['end'] | PlainCause;

interface Evidence {
  readonly stage: Stage;
  readonly passed: boolean;
  readonly source: string;
  readonly command: readonly string[];
  readonly messages: string;
}

/** See docs/debugging.md. The evidence fields are those of the check that decided. */
export interface ProbeReport extends Partial<Omit<Evidence, 'passed'>> {
  readonly position: Place;
  readonly test: string;
  readonly operand: string;
  readonly macro: string | null;
  /** The prereqs of this try, if the statement has several groups. */
  readonly group?: readonly string[];
  readonly answer: 'yes' | 'no';
  readonly value?: string;
  /** Null for a yes, unless it was assumed. */
  readonly cause: Cause | null;
  readonly status?: number;
  readonly signal?: string;
  /** What the program or script wrote to standard error. */
  readonly stderr?: string;
  /** Every snippet that was tried, if there were several. */
  readonly checks?: readonly Evidence[];
}

type Examined = Evidence & { readonly failedAt?: 'preprocess' | 'compile' | 'link' };

/** Temporary names differ from run to run, and are gone afterwards. */
const tidy = (messages: string): string =>
  messages.replace(/[^\s:'`"(]*(?:probe\d+|\/cc\w{6})\.(cc?|o|exe)\b/g, 'probe.$1');

/**
 * The stage at which a build failed, if its messages leave no doubt. Our own snippets word their `#error` as `not
 * ...`.
 */
function evidentStage(
  { stage, isUsers, header, trial }: Question,
  { unlinked, messages = '', isSingledOut }: Outcome,
): Examined['failedAt'] {
  if (unlinked) return 'link';
  // The preprocessor would refuse the flag as well.
  if (trial) return stage === 'link' ? 'link' : 'compile';
  const isDirective = locatedErrors(messages).some(({ text }) =>
    (isUsers ? /^#error/ : /^#error|^not /).test(text),
  );
  const isLookUp = header !== undefined && isSingledOut;
  if (stage === 'preprocess' || isLookUp || isDirective || showsAbsentHeader(messages)) return 'preprocess';
  return isSingledOut ? 'compile' : undefined;
}

interface Means {
  /** Without a compiler, a report has only what the run saw. */
  readonly compiler: Builder | undefined;
  /** Compile each no again by itself, for all that the compiler has to say of it. */
  readonly isThorough: boolean;
}

async function examine(
  { compiler, isThorough }: Means,
  question: Question,
  seen: Outcome,
): Promise<Examined> {
  const source = sourceOf(question);
  const { stage } = question;
  const command = commandOf(question, ['probe.c'], stage === 'compile' ? 'probe.o' : 'probe.exe');
  const { passed } = seen;
  const outcome = !passed && isThorough && compiler ? await compiler.ask(question) : seen;
  const evidence = { stage, passed, source, command, messages: tidy(outcome.messages ?? '') };
  if (passed) return evidence;
  const preprocesses = async (): Promise<boolean> =>
    !compiler || (await compiler.build({ ...question, stage: 'preprocess' }, [source])).passed;
  return {
    ...evidence,
    failedAt: evidentStage(question, outcome) ?? ((await preprocesses()) ? 'compile' : 'preprocess'),
  };
}

/** The check that decided a no: the last one that got past the preprocessor, or else the very last. */
function decisive(checks: readonly Examined[]): Examined | undefined {
  return checks.findLast(({ failedAt }) => failedAt !== 'preprocess') ?? checks.at(-1);
}

function causeOf({ holds, cause, execution }: Finding, check: Examined | undefined): Cause | null {
  if (cause === 'assumed') return cause;
  if (holds) return null;
  return cause ?? execution?.end ?? check?.failedAt ?? 'succeeded';
}

async function reportOn(means: Means, finding: Finding): Promise<ProbeReport> {
  const { at, test, operand, macro, holds, value, execution } = finding;
  const examined: Examined[] = [];
  for (const { question, outcome } of finding.asked) examined.push(await examine(means, question, outcome));
  const check = holds ? examined.at(-1) : decisive(examined);
  const checks = examined.map(({ stage, passed, source, command, messages }) => ({
    stage,
    passed,
    source,
    command,
    messages,
  }));
  return {
    position: at,
    test,
    operand,
    macro: macro ?? null,
    group: finding.group,
    answer: holds ? 'yes' : 'no',
    value: holds ? value : undefined,
    cause: causeOf(finding, check),
    status: execution?.end === 'exit' ? execution.status : undefined,
    signal: execution?.end === 'signal' ? execution.signal : undefined,
    stderr: execution && tidy(execution.errors),
    stage: check?.stage,
    source: check?.source,
    command: check?.command,
    messages: check?.messages,
    checks: checks.length > 1 ? checks : undefined,
  };
}

export interface ReportRequest {
  readonly wants: (macro: string | undefined) => boolean;
  /** Whether a person is going to read this probe's messages in full. */
  readonly explains?: (macro: string | undefined) => boolean;
}

export class Report {
  private readonly lanes: Promise<void>[];
  private readonly reports: (ProbeReport | undefined)[] = [];

  constructor(
    private readonly compiler: Builder,
    private readonly request: ReportRequest,
    jobs: number,
  ) {
    this.lanes = Array.from({ length: jobs }, () => Promise.resolve());
  }

  add(finding: Finding): void {
    if (!this.request.wants(finding.macro)) return;
    const means = { compiler: this.compiler, isThorough: this.request.explains?.(finding.macro) ?? false };
    const index = this.reports.push(undefined) - 1;
    const work = async (): Promise<void> => {
      // The compiler may have gone, or the run been interrupted.
      this.reports[index] = await reportOn(means, finding).catch(() =>
        reportOn({ ...means, compiler: undefined }, finding),
      );
    };
    this.lanes.push((this.lanes.shift() ?? Promise.resolve()).then(work));
  }

  /** Waits for the evidence. It has to be gathered before anything can change the files that it rests on. */
  async settle(): Promise<ProbeReport[]> {
    await Promise.all(this.lanes);
    return this.reports.filter((report) => report !== undefined);
  }
}
