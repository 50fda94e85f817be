// Probes that the user wrote in a source block.
import { withFlags } from '../../plan/index.js';
import type { Snippet } from '../../plan/index.js';
import type { Execution, Outcome } from '../model/index.js';
import { learnTargetFor, staticFlags } from '../session/index.js';
import { implicitDeclarationErrors } from '../toolchain/index.js';
import { markedLines } from './preprocessed.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

type BlockProbe = ProbeOf<'block'>;

/** What happened, before a `no` in the block's name inverts it. */
interface Trial {
  readonly succeeded: boolean;
  readonly value?: string;
  /** Written if the test holds. */
  readonly output?: string;
  /** The test is a no even if the block's name inverts it, as when the program of `nooutput{` does not build. */
  readonly undecided?: boolean;
  /** Why this failure may not mean what the block's author thinks. */
  readonly suspicion?: string;
}

export const succeeded = ({ end, status }: Execution): boolean => end === 'exit' && status === 0;

/** Describes a program that did not simply exit. */
export function describeAbnormalEnd({ end, signal, errors }: Execution, timeout: number): string | undefined {
  if (end === 'signal') return `the program was ended by ${signal}`;
  if (end === 'timeout') return `the program timed out after ${timeout} s (see --timeout)`;
  return end === 'load'
    ? `the program was built but could not be loaded: ${errors.trim().split('\n', 1).join()}`
    : undefined;
}

function buildFailure({ messages = '' }: Outcome): Trial {
  const [implicit] = implicitDeclarationErrors(messages);
  return {
    succeeded: false,
    suspicion: implicit && `the block was rejected only for an implicit declaration: ${implicit}`,
  };
}

function judgeExecution(run: ProbeRun, { action, inverted }: BlockProbe, execution: Execution): Trial {
  run.execution = execution;
  // `noexecute{` is the way to ask whether something crashes.
  const isExpected = inverted && execution.end === 'signal';
  const suspicion = isExpected ? undefined : describeAbnormalEnd(execution, run.session.settings.timeout);
  if (action !== 'status') return { succeeded: succeeded(execution), output: execution.output, suspicion };
  const hasStatus = execution.end === 'exit' && execution.status !== 0;
  return { succeeded: hasStatus, value: hasStatus ? String(execution.status) : undefined, suspicion };
}

async function tryCompiled(run: ProbeRun, probe: BlockProbe, snippet: Snippet): Promise<Trial> {
  const { session, around } = run;
  const { action } = probe;
  const linking = action === 'static' ? await staticFlags(session, around) : [];
  const outcome = await run.ask(
    withFlags(snippet, linking),
    {
      capture: action === 'macro' ? 'text' : undefined,
      // With a failure as the guess, the next prereq group is built ahead too.
      usually: around.provisional ? 'fail' : undefined,
    },
    markedLines,
  );
  if (!outcome.passed) return { ...buildFailure(outcome), undecided: action === 'output' };
  if (action === 'macro') run.write(markedLines(outcome.output));
  const execution = await run.execute({ args: [], keepsOutput: action === 'output' });
  return execution ? judgeExecution(run, probe, execution) : { succeeded: true };
}

async function tryBlock(run: ProbeRun, probe: BlockProbe): Promise<Trial> {
  if ('snippet' in probe) return tryCompiled(run, probe, probe.snippet);
  const { action, text } = probe;
  if (action === 'cat') {
    run.write(`${text}\n`);
    return { succeeded: true };
  }
  const { world } = run.session;
  const { at } = run.around;
  if (action === 'run') await learnTargetFor(run.session, text);
  const execution = await (action === 'cross'
    ? world.execute({ at, program: { script: text }, args: [], keepsOutput: true })
    : world.shell({ at, script: { text, line: at.line }, lasting: false, ...run.shellContext() }));
  run.write(execution.output);
  return { ...judgeExecution(run, probe, execution), output: undefined };
}

export async function answerBlock(run: ProbeRun, probe: BlockProbe): Promise<boolean> {
  run.announce();
  const { value, output = '', undecided, suspicion, ...trial } = await tryBlock(run, probe);
  const holds = !undecided && trial.succeeded !== probe.inverted;
  if (holds) run.write(output);
  run.conclude({
    holds,
    value,
    cause: trial.succeeded ? 'succeeded' : undefined,
  });
  if (suspicion) run.warn(`${holds ? 'yes' : 'no'}, but ${suspicion}`);
  return holds;
}
