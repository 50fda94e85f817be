// The editor's settings for the server: its section `iffe`.
import * as v from 'valibot';
import { optionNames } from '../plan/index.js';
import type { Setting } from '../plan/index.js';

export interface Preferences {
  /** The options that files are taken to run with. */
  readonly settings: readonly Setting[];
  /** The path of a `--report` file, or empty. */
  readonly report: string;
}

export const NO_PREFERENCES: Preferences = { settings: [], report: '' };

/** The probe options that can also be set in the editor. */
const NAMING_OPTIONS = optionNames.filter((name) => /^(?:config|autoconf)$/.test(name));

const sectionSchema = v.record(v.string(), v.unknown());

/** Finds our settings in what the editor sent: either under the key `iffe`, or as the object's own keys. */
export function sectionOf(given: unknown): Record<string, unknown> | undefined {
  if (!v.is(sectionSchema, given)) return undefined;
  if (v.is(sectionSchema, given.iffe)) return given.iffe;
  return [...NAMING_OPTIONS, 'report'].some((name) => name in given) ? given : undefined;
}

/** Reads the editor's settings. A value of the wrong type is left out, with a warning. */
export function readPreferences(
  section: Record<string, unknown>,
  warn: (message: string) => void,
): Preferences {
  const read = <Value>(name: string, schema: v.GenericSchema<Value>, expected: string): Value | undefined => {
    const value = section[name] ?? undefined;
    if (value === undefined || v.is(schema, value)) return value;
    warn(`The setting iffe.${name} must be ${expected}, not ${JSON.stringify(value)}.`);
    return undefined;
  };
  const chosen = NAMING_OPTIONS.filter((name) => read(name, v.boolean(), 'true or false'));
  return {
    settings: chosen.map((option) => ({ option, value: '' })),
    report: read('report', v.pipe(v.string(), v.excludes('\0')), 'a path') ?? '',
  };
}
