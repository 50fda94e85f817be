// Changes to the bundled packages that shorten each start, and alter nothing that we use.
import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

/** Replaces some texts in a file of a package, and fails the build unless each is there exactly once. */
function patch(file: string, ...changes: readonly (readonly [before: string, after: string])[]): Plugin {
  let isPatched = false;
  return {
    name: `patch ${file}`,
    setup(build) {
      build.onLoad({ filter: new RegExp(`/${file}$`) }, ({ path }) => {
        const text = readFileSync(path, 'utf8');
        isPatched = changes.every(([before]) => text.split(before).length === 2);
        return {
          contents: changes.reduce((patched, [before, after]) => patched.replace(before, after), text),
        };
      });
      build.onEnd(() => ({ errors: isPatched ? [] : [{ text: `${file} no longer has the text to patch` }] }));
    },
  };
}

export const fasterStart = (): Plugin[] => [
  // It fills a table of 65,536 entries, though lexers in safe mode, as ours are, ignore it.
  patch('chevrotain/lib/src/scan/lexer.js', ['initCharCodeToOptimizedIndexMap();', '']),
  // It makes the parser a prototype before it adds and deletes 90 methods, and V8 then copies them all for each.
  patch(
    'chevrotain/lib/src/parse/parser/parser.js',
    ['toFastProperties(this);', ''],
    ['this.disableRecording();', 'this.disableRecording(); toFastProperties(this);'],
  ),
  // It opens our own standard streams, only to know them if it is handed one. We hand it descriptors.
  patch('execa/lib/utils/standard-stream.js', ['[process.stdin, process.stdout, process.stderr]', '[]']),
];
