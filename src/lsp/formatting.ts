import type { TextEdit } from 'vscode-languageserver';
import { format } from '../printer/index.js';
import type { Document } from './document.js';

/** The edits that format a document. There are none if it is formatted already, or has a syntax error. */
export function formattingEdits(document: Document): TextEdit[] {
  const formatted = format(document);
  if (formatted === undefined || formatted === document.text) return [];
  return [document.lines.replace(document.program.range, formatted)];
}
