// `run file.c` and `run file.sh`. Their output goes to the header, and a failure ends the run.
import { programSnippet } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Execution } from '../model/index.js';
import { learnTargetFor } from '../session/index.js';
import { describeAbnormalEnd, succeeded } from './block.js';
import type { ProbeRun } from './probe-run.js';

function cannotRun(run: ProbeRun, why: string): IffeError {
  run.session.world.narrator.answer('cannot run');
  run.report({ holds: false });
  return IffeError.at(run.around.at, `${run.probe.operand}: cannot run: ${why}`.trimEnd());
}

async function runProgram(run: ProbeRun, body: string): Promise<Execution> {
  const { messages = '' } = await run.ask(programSnippet(body), {
    at: { file: run.probe.operand, line: 1, column: 1 },
  });
  const execution = await run.execute({ args: run.attempt.flags, keepsOutput: true });
  if (!execution) throw cannotRun(run, `it does not build\n${messages}`);
  return execution;
}

/** A script gets its settings as assignments in `$1`, to evaluate, and then the statement's prereqs. */
function runScript(run: ProbeRun, text: string): Promise<Execution> {
  const context = run.shellContext();
  const { flags, files, words } = run.attempt;
  const args = (cc: string, tmp: string): string[] => {
    const values = { cc, executable: 'test -x', id: run.macro, static: context.variables.static ?? '', tmp };
    const assignments = Object.entries(values).map(
      ([name, value]) => `${name}='${value.replaceAll("'", `'\\''`)}'`,
    );
    return [assignments.join(' '), ...flags, ...files, ...words];
  };
  return run.session.world.shell({
    at: run.around.at,
    script: { text, line: 1 },
    lasting: false,
    args,
    ...context,
  });
}

export async function runFile(run: ProbeRun): Promise<boolean> {
  const { session, probe } = run;
  const { world } = session;
  run.announce();
  const text = world.readFile(probe.operand);
  if (text === undefined) {
    world.narrator.answer('not found');
    throw IffeError.at(run.around.at, `${probe.operand}: file not found`);
  }
  world.narrator.interrupt();
  if (!/\.(?:c|sh)$/.test(probe.operand))
    throw cannotRun(run, 'its name must end in .c, .sh or .iffe, or have no suffix');
  if (probe.operand.endsWith('.sh')) await learnTargetFor(session, text);
  const execution = await (probe.operand.endsWith('.c')
    ? runProgram(run, `${text}\n`)
    : runScript(run, text));
  run.execution = execution;
  run.write(execution.output);
  if (!succeeded(execution)) {
    const why = describeAbnormalEnd(execution, session.settings.timeout) ?? `exit status ${execution.status}`;
    throw cannotRun(run, `${why}\n${execution.errors}`);
  }
  run.report({ holds: true });
  return true;
}
