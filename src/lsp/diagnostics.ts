import { CodeActionKind, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import type { CodeAction, Diagnostic, Range } from 'vscode-languageserver';
import type { Problem } from '../lint/index.js';
import { toRange } from './document.js';
import type { Document } from './document.js';

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

const tagsByRule: Readonly<Record<string, DiagnosticTag[]>> = {
  'deprecated-block': [DiagnosticTag.Deprecated],
  'ignored-default': [DiagnosticTag.Unnecessary],
  'ignored-operand': [DiagnosticTag.Unnecessary],
  'repeated-probe': [DiagnosticTag.Unnecessary],
};

function toDiagnostic({ rule, severity, message, range }: Problem): Diagnostic {
  return {
    range: toRange(range),
    severity: severities[severity],
    code: rule,
    source: 'iffe',
    message,
    tags: tagsByRule[rule],
  };
}

export const diagnosticsOf = ({ problems }: Document): Diagnostic[] => problems.map(toDiagnostic);

/** The edits for the problems on the lines of a range. Only a certain one is preferred. */
export function quickFixes({ uri, problems }: Document, { start, end }: Range): CodeAction[] {
  return problems.flatMap((problem): CodeAction[] => {
    const edit = problem.fix ?? problem.suggestion;
    const range = toRange(problem.range);
    if (!edit || range.end.line < start.line || range.start.line > end.line) return [];
    return [
      {
        title: edit.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(problem)],
        isPreferred: problem.fix !== undefined,
        edit: { changes: { [uri]: [{ range: toRange(edit.range), newText: edit.text }] } },
      },
    ];
  });
}
