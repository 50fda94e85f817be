// `iffe-compile --lint`
import { basename, dirname, join } from 'node:path';
import { isProject } from '../codegen/index.js';
import { analyze, lint } from '../lint/index.js';
import type { Problem } from '../lint/index.js';
import { parse } from '../parser/index.js';
import type { FileReader } from '../plan/index.js';
import { isFile, readText, workingDirectory, writeNow } from '../runner/index.js';
import { formatDiagnostic } from '../source/index.js';
import type { Fix, Range } from '../source/index.js';
import type { Arguments } from './arguments.js';
import { fileArguments, forEachFile } from './file-operands.js';

/** Offsets are left out: they count in a text whose line ends have been normalised. */
const rangeJson = ({ start, end }: Range): object => ({
  start: { line: start.line, column: start.column },
  end: { line: end.line, column: end.column },
});

const editJson = (edit: Fix | undefined): object | undefined =>
  edit && { title: edit.title, range: rangeJson(edit.range), text: edit.text };

/** Scripts read this, so a field is never renamed or removed. See docs/lint.md. */
function problemJson(file: string, { rule, severity, message, range, fix, suggestion }: Problem): object {
  return {
    file,
    rule,
    severity,
    message,
    range: rangeJson(range),
    fix: editJson(fix),
    suggestion: editJson(suggestion),
  };
}

function problemText(file: string, text: string, problem: Problem): string {
  const { message, rule, fix } = problem;
  const shown = formatDiagnostic(file, text, { ...problem, message: `${message} [${rule}]` });
  return `${shown}\n${fix ? `  fix: ${fix.title}\n` : ''}`;
}

/**
 * A name counts from where iffe will run: likely here, or else beside the file, or above its `features`. A file with
 * `project` looks beside itself first.
 */
function readerFor(file: string, text: string): FileReader {
  const beside = dirname(file);
  const nearest = parse(text).program.statements.some(isProject) ? [beside, '.'] : ['.', beside];
  const directories = [...nearest, ...(basename(beside) === 'features' ? [dirname(beside)] : [])];
  return (name) => {
    const path = (name.startsWith('/') ? [name] : directories.map((each) => join(each, name))).find(isFile);
    return path === undefined ? undefined : readText(workingDirectory(), path);
  };
}

export function lintFiles(written: Arguments): number {
  const { operands, settings, own } = fileArguments('lint', written);
  const asJson = own.get('format')?.at(-1) === 'json';
  const diagnostics: object[] = [];
  const status = forEachFile(operands, ({ name, text }) => {
    const analysis = analyze(text, { settings, read: readerFor(name, text) });
    const problems = lint(analysis);
    for (const problem of problems) {
      if (asJson) diagnostics.push(problemJson(name, problem));
      else writeNow(2, problemText(name, analysis.text, problem));
    }
    return problems.every(({ severity }) => severity !== 'error');
  });
  if (asJson) writeNow(1, `${JSON.stringify({ version: 1, diagnostics }, null, 1)}\n`);
  return status;
}
