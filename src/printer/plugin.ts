// The package's `iffe/prettier`. Whatever is exported here must keep working in every later release.
// Prettier gives `isSupported` only a file's name, so the plugin has to read that file itself.
// eslint-disable-next-line no-restricted-imports
import { readFileSync } from 'node:fs';
import type { Plugin } from 'prettier';
import { parse } from '../parser/index.js';
import type { ParseResult } from '../parser/index.js';
import { decodeSource, systemErrorCode } from '../source/index.js';
import type { Position } from '../source/index.js';
import { printProgram } from './print.js';
import { isPlainlyIffe } from './recognize.js';

const FEATURE_FILE = /(?:^|[\\/])features[\\/](?!(?:README|LICENSE|COPYING|Makefile|Mamfile)$)[^\\/.]+$/;

function holdsIffe(file: string): boolean {
  try {
    return isPlainlyIffe(decodeSource(file, readFileSync(file)));
  } catch (error) {
    // An editor may ask about a text that it has yet to save.
    return systemErrorCode(error) === 'ENOENT';
  }
}

/** Prettier shows an excerpt for an error that has a `loc`. */
function syntaxError(message: string, { line, column }: Omit<Position, 'offset'>): SyntaxError {
  return Object.assign(new SyntaxError(`${message} (${line}:${column})`), {
    loc: { start: { line, column } },
  });
}

function parseOrThrow(text: string): ParseResult {
  // Prettier reads every file as UTF-8, and would write back what it could not decode as U+FFFD.
  const damage = text.search(/[\0\ufffd]/);
  if (damage >= 0) {
    const lines = text.slice(0, damage).split('\n');
    const at = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    throw syntaxError('not UTF-8; iffe-compile --pretty keeps other encodings', at);
  }
  const parsed = parse(text);
  const [error] = parsed.diagnostics;
  if (error) throw syntaxError(error.message, error.range.start);
  return parsed;
}

const plugin: Plugin = {
  languages: [
    {
      name: 'iffe',
      parsers: ['iffe'],
      extensions: ['.iffe', '.iff'],
      vscodeLanguageIds: ['iffe'],
      isSupported: ({ filepath }) => FEATURE_FILE.test(filepath) && holdsIffe(filepath),
    },
  ],
  parsers: {
    iffe: {
      astFormat: 'iffe',
      parse: parseOrThrow,
      locStart: () => 0,
      locEnd: ({ text }: ParseResult) => text.length,
    },
  },
  printers: {
    iffe: {
      print: (path) => printProgram(path.node as ParseResult),
      // Comments are statements of the tree, so Prettier has none to attach and no need to walk it.
      getVisitorKeys: () => [],
    },
  },
};

export default plugin;
