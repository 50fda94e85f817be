// The words of the language with their descriptions, for hover and completion.
import { directiveKinds, testAliases, testKinds } from '../codegen/index.js';

export interface Entry {
  readonly summary: string;
  readonly example?: string;
}

export const tests: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ...testKinds,
  ...[...testAliases].map(([name, kinds]): [string, Entry] => [
    name,
    { summary: `The same as ${kinds.join()}.` },
  ]),
]);

export const keywords: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ...directiveKinds,
  ['ref', { summary: 'Passes these prereqs to all later tests.', example: 'ref -D_GNU_SOURCE unistd.h -lm' }],
  ['if', { summary: 'Runs the statements that follow if the test succeeds.', example: 'if lib poll' }],
  ['elif', { summary: 'Tries another test if the earlier ones failed.', example: 'elif lib select' }],
  ['else', { summary: 'Runs the statements that follow if every test of the if failed.' }],
  ['endif', { summary: 'Ends an if.' }],
]);
