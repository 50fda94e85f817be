// The table of tests. A new test is an entry in one of these families, or a new family here.
import { controlTests } from './control.js';
import type { TestKind } from './family.js';
import { headerTests } from './headers.js';
import { hostTests } from './host.js';
import { macroTests } from './macros.js';
import { ownTests } from './source-blocks.js';
import { symbolTests } from './symbols.js';
import { typeTests } from './types.js';

export const testKinds: ReadonlyMap<string, TestKind> = new Map(
  [headerTests, symbolTests, typeTests, macroTests, hostTests, ownTests, controlTests].flatMap((family) =>
    Object.entries(family),
  ),
);

const EVERY_KIND = ['cmd', 'dat', 'hdr', 'key', 'lib', 'mth', 'sys', 'typ'];

/** Words that stand for several tests. */
export const testAliases: ReadonlyMap<string, readonly string[]> = new Map([
  ['def', EVERY_KIND],
  ['default', EVERY_KIND],
]);

export function expandAliases(tests: readonly string[]): string[] {
  return tests.flatMap((test) => testAliases.get(test) ?? test);
}
