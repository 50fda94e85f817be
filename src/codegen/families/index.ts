// The table of tests. A new test is an entry in one of these families, or a new family here.
import { isLaterTest } from '../../plan/index.js';
import { choiceTests } from './choices.js';
import { controlTests } from './control.js';
import type { TestKind } from './family.js';
import { flagTests } from './flags.js';
import { headerTests } from './headers.js';
import { hostTests } from './host.js';
import { macroTests } from './macros.js';
import { setupTests } from './setup.js';
import { ownTests } from './source-blocks.js';
import { symbolTests } from './symbols.js';
import { targetTests } from './target.js';
import { typeTests } from './types.js';

export const testKinds: ReadonlyMap<string, TestKind> = new Map(
  [
    headerTests,
    symbolTests,
    typeTests,
    macroTests,
    flagTests,
    targetTests,
    setupTests,
    hostTests,
    choiceTests,
    ownTests,
    controlTests,
  ].flatMap((family) => Object.entries(family)),
);

/**
 * What a word means in a statement. With a source block, a word that came after plan version 1 is the user's own
 * test.
 */
export function testKindOf(test: string, hasSource: boolean): TestKind | undefined {
  return hasSource && isLaterTest(test) ? undefined : testKinds.get(test);
}

const EVERY_KIND = ['cmd', 'dat', 'hdr', 'key', 'lib', 'mth', 'sys', 'typ'];

/** Words that stand for several tests. */
export const testAliases: ReadonlyMap<string, readonly string[]> = new Map([
  ['def', EVERY_KIND],
  ['default', EVERY_KIND],
]);

export function expandAliases(tests: readonly string[]): string[] {
  return tests.flatMap((test) => testAliases.get(test) ?? test);
}
export { EXTENSION_MACROS } from './setup.js';
