// Probes for the system's own copy of a header: nxt and lcl.
import { readFileSync } from 'node:fs';
import { includeLines } from '../../plan/index.js';
import { encodeText } from '../../source/index.js';
import { absentLines } from '../session/index.js';
import { includedFiles } from '../toolchain/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

function haveSameContent(first: string, second: string): boolean {
  try {
    return first === second || readFileSync(encodeText(first)).equals(readFileSync(encodeText(second)));
  } catch {
    return false;
  }
}

/** A path for `#include < >` that reaches the header. One through `..` holds on other machines too. */
async function findNative(
  run: ProbeRun,
  { header, snippet }: ProbeOf<'native'>,
): Promise<string | undefined> {
  const locate = async (path: string): Promise<{ passed: boolean; file?: string }> => {
    const { passed, output = '' } = await run.ask(
      { ...snippet, body: includeLines([path]) },
      { capture: 'marked' },
    );
    const isIt = (file: string): boolean =>
      file.startsWith('/') && file.endsWith(`/${header}`) && !file.endsWith(`/sys/${header}`);
    return { passed, file: includedFiles(output).find(isIt) };
  };
  const { passed, file } = await locate(header);
  if (!passed) return undefined;
  const relative = file === undefined ? `../include/${header}` : `../${file.split('/').slice(-2).join('/')}`;
  const again = await locate(relative);
  if (file === undefined) return again.passed ? relative : undefined;
  return again.passed && again.file !== undefined && haveSameContent(file, again.file) ? relative : file;
}

export async function answerNative(run: ProbeRun, probe: ProbeOf<'native'>): Promise<boolean | undefined> {
  const { session, macro } = run;
  const { form, header } = probe;
  if (run.defines === 'nothing' || !session.firstTime(`native ${macro} ${run.attempt.flags.join(' ')}`))
    return undefined;
  run.announce();
  const { yes, no = '' } = run.wording;
  const path = await findNative(run, probe);
  run.report({ holds: path !== undefined, value: path && `<${path}>` });
  const { settings } = session;
  if (path === undefined) {
    if (run.around.provisional) return false;
    if (form === 'lcl') session.setVariable(macro, '0');
    session.world.publish(macro, false);
    // The macro of `nxt` is a path for `#include`, so `--all` must not define it as 0.
    const { c } = absentLines(macro, no, { ...settings, all: settings.all && form === 'lcl' });
    if (c !== undefined) run.write(`${c}\n`);
  } else if (form === 'lcl') {
    run.write(`#include <${path}>\t/* ${yes} */\n#undef\t${macro}\n#define ${macro}\t1\n`);
    run.define(macro, '1', undefined);
  } else {
    run.write(`#define ${macro} <${path}>\t/* ${yes} */\n`);
    run.write(`#define ${macro}_str "${path}"\t/* include string for the native <${header}> */\n`);
    run.define(macro, `<${path}>`, undefined);
    session.shareMacro(`${macro}_str`, `"${path}"`);
    session.world.publish(`${macro}_str`, `"${path}"`);
  }
  return path !== undefined;
}
