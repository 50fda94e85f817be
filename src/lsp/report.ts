// Reads what the server needs of a `--report` file: see docs/debugging.md.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import * as v from 'valibot';
import { describeError, IffeError } from '../source/index.js';
import { fileStats, readSaved, realPath } from './workspace.js';

const text = v.string();

const probeSchema = v.object({
  position: v.object({ file: text, line: v.number(), column: v.number() }),
  test: text,
  operand: text,
  macro: v.nullish(text),
  answer: v.picklist(['yes', 'no']),
  value: v.optional(text),
  cause: v.nullish(text),
  command: v.optional(v.array(text)),
  messages: v.optional(text),
  status: v.optional(v.number()),
  signal: v.optional(text),
  stderr: v.optional(text),
});

const reportSchema = v.object({
  version: v.literal(1),
  probes: v.array(probeSchema),
  inputs: v.optional(v.array(v.object({ file: text, path: text, text })), []),
});

export type ProbeReport = v.InferOutput<typeof probeSchema>;

export interface Report extends v.InferOutput<typeof reportSchema> {
  readonly directory: string;
  readonly modified: number;
}

/** The probes of one iffe file, and the text that their positions refer to. */
export interface FileReport {
  readonly text: string;
  readonly probes: readonly ProbeReport[];
}

/** Reads a report, or gives undefined if the file does not exist yet. Throws an IffeError if it is malformed. */
export function readReport(path: string): Report | undefined {
  const stats = fileStats(path);
  if (!stats) return undefined;
  let json: unknown;
  try {
    json = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new IffeError(`${path}: ${error instanceof SyntaxError ? 'it is not JSON' : describeError(error)}`);
  }
  const { success, output, issues } = v.safeParse(reportSchema, json, { abortEarly: true });
  if (!success)
    throw new IffeError(`${path}: it is no report of iffe: see its ${v.getDotPath(issues[0]) ?? 'start'}`);
  return { ...output, directory: dirname(path), modified: stats.mtimeMs };
}

/** @param folders Where else iffe may have run, if not beside the report. */
export function reportOnFile(
  report: Report,
  path: string,
  folders: readonly string[],
): FileReport | undefined {
  const { directory, inputs, probes, modified } = report;
  const wanted = realPath(path);
  const isAt = (base: string, file: string): boolean => realPath(resolve(base, file)) === wanted;
  const probesOf = (files: readonly string[]): ProbeReport[] =>
    probes.filter(({ position }) => files.includes(position.file));

  // If a symbolic link leads to the report's directory, its paths may be relative to the link or to its target.
  const bases = [directory, realPath(directory)];
  const held = inputs.filter((input) => bases.some((base) => isAt(base, input.path)));
  if (held[0]) return { text: held[0].text, probes: probesOf(held.map(({ file }) => file)) };

  // A saved plan's report holds no text. The saved file stands in for it, unless that has changed since.
  const files = [...new Set(probes.map(({ position }) => position.file))].filter(
    (file) =>
      !inputs.some((input) => input.file === file) && [...bases, ...folders].some((base) => isAt(base, file)),
  );
  const isUnchanged = files.length > 0 && (fileStats(path)?.mtimeMs ?? Infinity) <= modified;
  const saved = isUnchanged ? readSaved(path) : undefined;
  return saved === undefined ? undefined : { text: saved, probes: probesOf(files) };
}
