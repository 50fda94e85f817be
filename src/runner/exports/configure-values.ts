// What a generated configure script gets when it hands its probing over: the records that its own probing would have
// left, from which it makes every output. src/script/support/values.awk reads them.
import { WordList } from '../model/index.js';
import type { Published, Settings } from '../model/index.js';

const record = (kind: string, name: string, text = ''): string => `${kind} ${name} ${text}\x1f\n`;

function answerRecord(name: string, value: Published): string {
  if (value instanceof WordList)
    return record(value.holdsFlags ? 'flags' : 'list', name, value.words.map((word) => `${word}\n`).join(''));
  return typeof value === 'string' ? record('value', name, value) : record(value ? 'yes' : 'no', name);
}

interface Findings {
  readonly published: ReadonlyMap<string, Published>;
  readonly settings: Settings;
  readonly header: { readonly file?: string; readonly text: string } | undefined;
  /** The compiler and the user's flags. */
  readonly given: Readonly<Record<string, string>>;
  readonly directories: ReadonlyMap<string, string>;
}

export function configureValues({ published, settings, header, given, directories }: Findings): string {
  return [
    ...[...published].map(([name, value]) => answerRecord(name, value)),
    ...settings.exports.map((file) => record('output', 'export', `${file}\n`)),
    ...settings.templates.map((value) =>
      record('output', 'template', value.replace(/^([^]*):([^:]*)$/, '$2\n$1')),
    ),
    ...(header?.file === undefined ? [] : [record('output', 'header', `${header.file}\n`)]),
    record('header', 'text', header?.text),
    ...Object.entries(given).map(([name, text]) => record('given', name, text)),
    ...[...directories].map(([name, path]) => record('place', name, path)),
  ].join('');
}
