import { CodeActionKind, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import type { CodeAction, CodeActionParams, Diagnostic } from 'vscode-languageserver';
import type { Problem } from '../lint/index.js';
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

function toDiagnostic({ lines }: Document, { rule, severity, message, range }: Problem): Diagnostic {
  return {
    range: lines.rangeOf(range),
    severity: severities[severity],
    code: rule,
    source: 'iffe',
    message,
    tags: tagsByRule[rule],
  };
}

export const diagnosticsOf = (document: Document): Diagnostic[] =>
  document.problems.map((problem) => toDiagnostic(document, problem));

/** The edits for the problems on the lines of a range. Only a certain one is preferred. */
export function quickFixes(
  document: Document,
  { range: { start, end }, context }: CodeActionParams,
): CodeAction[] {
  const { uri, problems, lines } = document;
  const only = context?.only ?? [CodeActionKind.Empty];
  if (!only.includes(CodeActionKind.Empty) && !only.includes(CodeActionKind.QuickFix)) return [];
  return problems.flatMap((problem): CodeAction[] => {
    const edit = problem.fix ?? problem.suggestion;
    const range = lines.rangeOf(problem.range);
    if (!edit || range.end.line < start.line || range.start.line > end.line) return [];
    return [
      {
        title: edit.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(document, problem)],
        isPreferred: problem.fix !== undefined,
        edit: { changes: { [uri]: [lines.replace(edit.range, edit.text)] } },
      },
    ];
  });
}
