// The probe that asks pkg-config.
import { EMPTY_PROGRAM } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import { linkAdditionsOf, shellWords, splitCommand } from '../model/index.js';
import type { Additions, Reply } from '../model/index.js';
import { findTool, setPackageList } from '../session/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

interface PackageText {
  readonly cflags: string;
  readonly libs: string;
  readonly version?: string;
}

/** From this status on, the program did not start or was killed. */
const FIRST_FAULT = 126;

async function query(run: ProbeRun, option: string, requirement: string): Promise<Reply> {
  const { session } = run;
  const { world, state } = session;
  const named = (state.variables.get('PKG_CONFIG') ?? world.environment('PKG_CONFIG'))?.trim();
  const program = splitCommand(
    named || (state.project && findTool(session, ['pkg-config'])?.name) || 'pkg-config',
  );
  const reply = await world.query([...program, '--print-errors', '--short-errors', option, requirement]);
  if (reply.status < FIRST_FAULT) return reply;
  const what = reply.status > 128 ? 'was ended by a signal' : 'cannot be started';
  throw IffeError.at(
    run.around.at,
    `pkg ${run.probe.operand}: ${program[0]} ${what}; install pkg-config, or name it in PKG_CONFIG`,
  );
}

/**
 * Whether an empty program links with a package's flags. A package can name a flag that is refused, or a library that
 * is absent or for another target, and keeping that would break every later link.
 */
async function links(run: ProbeRun, { compile, link, libraries }: Additions): Promise<boolean> {
  if (
    !run.step.verb ||
    (link.length + libraries.length === 0 && compile.every((word) => /^-[DI]./.test(word)))
  )
    return true;
  const snippet = {
    ...EMPTY_PROGRAM,
    flags: [...compile, ...link],
    libraries: [...libraries, ...run.around.libraries],
  };
  return (await run.ask(snippet, { optional: true })).passed;
}

/** Reads a package's .pc file only to record it as a dependency, which it is even if its version is too old. */
async function readPackageFile(run: ProbeRun): Promise<void> {
  const { subject } = run.probe;
  const { status, output } = await query(run, '--variable=pcfiledir', subject);
  if (status === 0) run.session.world.readFile(`${output.trim()}/${subject}.pc`);
}

/** What pkg-config prints for a package, or undefined if it has no such package. */
async function askPkgConfig(run: ProbeRun, requirement: string): Promise<PackageText | undefined> {
  const { world, settings } = run.session;
  const cflags = await query(run, '--cflags', requirement);
  const libs = cflags.status === 0 ? await query(run, '--libs', requirement) : cflags;
  if (world.findsDependencies) await readPackageFile(run);
  if (libs.status !== 0) {
    run.execution = { end: 'exit', ...libs };
    return undefined;
  }
  const version = settings.verbose ? (await query(run, '--modversion', run.probe.subject)).output.trim() : '';
  return { cflags: cflags.output, libs: libs.output, version: version || undefined };
}

/** Under `--env`, a user who sets both of a package's variables has answered for pkg-config. */
function givenByUser({ session: { state, world } }: ProbeRun, lists: string): PackageText | undefined {
  const [cflags, libs] = ['CFLAGS', 'LIBS'].map((kind) => world.environment(`${lists}_${kind}`));
  return state.done.get('env') && cflags !== undefined && libs !== undefined ? { cflags, libs } : undefined;
}

export async function answerPackage(
  run: ProbeRun,
  { requirement, lists = '' }: ProbeOf<'package'>,
): Promise<boolean> {
  run.announce();
  const found = givenByUser(run, lists) ?? (await askPkgConfig(run, requirement));
  if (!found) return run.conclude({ holds: false, cause: 'not-found' });
  const [compile, link] = [shellWords(found.cflags), shellWords(found.libs)];
  run.gains = { ...linkAdditionsOf(link), compile };
  if (!(await links(run, run.gains))) return run.conclude({ holds: false, comments: run.wording.otherwise });
  setPackageList(run.session, `${lists}_CFLAGS`, compile);
  setPackageList(run.session, `${lists}_LIBS`, link);
  return run.conclude({ holds: true, detail: found.version });
}
