// The top of a header: where it came from, its pragmas and its guard.
import { baseName, commentText, headerBanner, projectGuard, toIdentifier } from '../../plan/index.js';
import { VERSION } from '../../source/index.js';
import type { HeaderStart, Settings } from '../model/index.js';

const REGRESS_VERSION = '1995-03-19';

export interface Origin {
  /** The output that was chosen by name, if any. */
  readonly output: string | undefined;
  readonly input: string | undefined;
  /** The last part of the working directory's path. */
  readonly directory: string;
}

/** The macro of the header's include guard. A name with a hyphen gives none. */
export function guardOf(
  start: HeaderStart,
  { output, directory }: Origin,
  { regress, isProject }: Settings,
): string | undefined {
  if (start.by === 'guard') return start.operand.includes('-') ? undefined : `${start.stem}_H`;
  if (isProject) return projectGuard(output);
  const stem = output === undefined || output === '-' ? start.stem : `_${output}`;
  if (stem.includes('-')) return undefined;
  return regress
    ? '_REGRESS'
    : toIdentifier(`_def${stem}_${directory.replace(/\..*/, '').replace(/^lib/, '')}`);
}

export function bannerOf(
  start: HeaderStart,
  { input }: Origin,
  settings: Settings,
  guard: string | undefined,
): string {
  const source = input ?? (start.by === 'file' ? start.operand : undefined);
  const from =
    source === undefined ? '' : `from ${commentText(settings.isProject ? baseName(source) : source)} `;
  const version = settings.isProject ? '' : ` version ${settings.regress ? REGRESS_VERSION : VERSION}`;
  const pragmas = [...(settings.prototyped ? ['prototyped'] : []), ...settings.pragmas];
  return headerBanner(`${from}by iffe${version}`, pragmas, guard);
}
