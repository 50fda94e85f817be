// Answers one probe by its method. The result is undefined for a probe that has no answer.
import { EMPTY_PROGRAM, libraryMacro } from '../../plan/index.js';
import type { Probe } from '../../plan/index.js';
import type { HeaderStart } from '../model/index.js';
import { isYes } from '../session/index.js';
import { answerBlock } from './block.js';
import { answerChecks, answerKeyword } from './checks.js';
import { answerOption, answerTool, setOption } from './choices.js';
import { answerExpression } from './expression.js';
import { runFile } from './file.js';
import { answerFlag, flagGains } from './flag.js';
import { answerFirstHeader, answerHeader } from './header.js';
import { answerCommand, answerPath } from './host.js';
import { answerNative } from './native.js';
import { answerPackage } from './package.js';
import { answerExtract, answerShape } from './preprocessed.js';
import type { ProbeRun } from './probe-run.js';
import { answerRunnable, answerSetup, turnOn } from './setup.js';

/** Writes what the probe would have written, had it found this value. */
function assume(run: ProbeRun, value: string): boolean {
  const { probe, session } = run;
  const holds = isYes(value) !== run.inverts;
  const unworded = { question: `is ${run.macro} assumed`, yes: 'assumed', no: 'assumed' };
  const wording = probe.method === 'checks' || probe.method === 'block' ? run.wording : unworded;
  session.say(wording.question);
  const fallback = probe.method === 'checks' ? probe.fallback : undefined;
  if (probe.method === 'flag') run.gains = flagGains(probe);
  if (probe.method === 'option') setOption(run, probe, holds ? 'yes' : 'no');
  if (probe.method === 'setup') turnOn(run, probe, holds ? probe.ways[0] : undefined);
  return run.conclude({
    holds,
    value,
    comments: wording,
    fallback,
    cause: 'assumed',
  });
}

/** Under `use`, the build would get the group's libraries, so they have to exist. */
async function lacksLibraries(run: ProbeRun): Promise<boolean> {
  const { step, attempt, session } = run;
  if (!step.verb || attempt.libraries.length === 0) return false;
  const isRuledOut = attempt.libraries.some(
    (name) => !isYes(session.assumption(session.nameOf(libraryMacro(name))) ?? '1'),
  );
  if (!isRuledOut && (await run.ask(EMPTY_PROGRAM)).passed) {
    run.dropLastEvidence();
    return false;
  }
  const libraries = attempt.libraries.join(' ');
  session.say(`is ${libraries} a library`);
  const fallback = run.probe.method === 'checks' ? run.probe.fallback : undefined;
  run.conclude({
    holds: false,
    comments: { no: `${libraries} does not link` },
    fallback,
    cause: isRuledOut ? 'assumed' : undefined,
  });
  return true;
}

function echo({ probe, attempt }: ProbeRun): string {
  const words = [...(probe.operand === '-' ? [] : [probe.operand]), ...attempt.words];
  return `${words.join(' ').replace(/"([^"]*)"|'([^']*)'/g, '$1$2')}\n`;
}

function headerStartOf(probe: Probe): HeaderStart {
  const { method, operand, subject, stem } = probe;
  const onlyNames = probe.method === 'constant' && probe.holds === undefined;
  const by = method === 'guard' || method === 'file' ? method : onlyNames ? 'name' : 'other';
  return { by, operand, subject, stem };
}

export async function answerProbe(run: ProbeRun): Promise<boolean | undefined> {
  const { probe, session } = run;
  const oddStem = probe.oddStem && session.nameOf(probe.oddStem);
  if (oddStem !== undefined && session.firstTime(`identifier ${oddStem}`)) {
    session.say(`is ${oddStem} an identifier`);
    session.reply(false, run.around);
  }
  const begins = session.world.header.begin(headerStartOf(probe), session.settings);
  const assumed = probe.method === 'header' ? undefined : session.assumption(run.macro);
  if (assumed !== undefined) return assume(run, assumed);
  if (await lacksLibraries(run)) return false;
  switch (probe.method) {
    case 'flag':
      return answerFlag(run, probe);
    case 'package':
      return answerPackage(run, probe);
    case 'setup':
      return answerSetup(run, probe);
    case 'runnable':
      return answerRunnable(run);
    case 'checks':
      return answerChecks(run, probe);
    case 'keyword':
      return answerKeyword(run, probe);
    case 'header':
      return answerHeader(run, probe);
    case 'first-header':
      return answerFirstHeader(run);
    case 'native':
      return answerNative(run, probe);
    case 'extract':
      return answerExtract(run, probe);
    case 'shape':
      return answerShape(run, probe);
    case 'command':
      return answerCommand(run);
    case 'path':
      return answerPath(run, probe);
    case 'option':
      return answerOption(run, probe);
    case 'tool':
      return answerTool(run, probe);
    case 'expression':
      return answerExpression(run, probe);
    case 'block':
      return answerBlock(run, probe);
    case 'file':
      return runFile(run);
    case 'constant':
      return probe.holds;
    case 'echo':
      run.write(echo(run));
      return undefined;
    case 'guard':
      if (!begins) run.warn('iff is ignored, because the header has begun; put it first');
      return undefined;
  }
}
