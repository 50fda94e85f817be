import type { TextEdit } from 'vscode-languageserver';
import { format } from '../printer/index.js';
import type { Document } from './document.js';

/** None for a text that is tidy, or has a syntax error. */
export function formattingEdits(document: Document): TextEdit[] {
  const formatted = format(document);
  if (formatted === undefined || formatted === document.text) return [];
  const { original } = document;
  const text = original.getText();
  const start = original.positionAt(text.startsWith('\ufeff') ? 1 : 0);
  const newText = formatted.replaceAll('\n', /\r\n?|\n/.exec(text)?.[0] ?? '\n');
  return [{ range: { start, end: original.positionAt(text.length) }, newText }];
}
