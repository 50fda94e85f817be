import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './sandbox.js';

export const page = readFileSync(join(root, 'docs/migrating.md'), 'utf8');

/** The rows of the page's table, each named for its Autoconf macro. */
export const rows = [...page.matchAll(/^\| `(.*?)` \| `(.*?)` \| (.*?) \|(.*?)\|(.*?)\|$/gm)].map(
  ([, autoconf, iffe, result, cmake, meson]) => ({
    name: /\w+/.exec(autoconf)[0],
    ...{ autoconf, iffe, result, cmake, meson },
  }),
);
