// Builds Markdown, and escapes the user's text so that it is never read as markup.
import { MarkupKind } from 'vscode-languageserver';
import type { MarkupContent } from 'vscode-languageserver';

const fenceFor = (code: string, least: number): string =>
  '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

export function fenced(language: string, code: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}${language}\n${code.trimEnd()}\n${fence}`;
}

export function inline(code: string): string {
  const fence = fenceFor(code, 1);
  const gap = fence.length > 1 ? ' ' : '';
  return `${fence}${gap}${code.replaceAll('\n', ' ')}${gap}${fence}`;
}

export const escaped = (text: string): string => text.replace(/[\\_*<>`[\]]/g, '\\$&');

function plain(paragraph: string): string {
  if (/^`{3,}\w*\n/.test(paragraph)) return paragraph.split('\n').slice(1, -1).join('\n');
  return paragraph.replace(/\\(.)|\*\*|(`+) ?(.*?) ?\2(?!`)/g, '$1$3');
}

export function markup(paragraphs: readonly string[], kind: MarkupKind): MarkupContent {
  return { kind, value: (kind === MarkupKind.Markdown ? paragraphs : paragraphs.map(plain)).join('\n\n') };
}
