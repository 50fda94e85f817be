// A depfile, spelt so that Make and Ninja both read it right wherever one spelling can serve both.
import { IffeError } from '../source/index.js';

/** Make has no way to write a control character or a last backslash, and misreads `~user` and `archive(member)`. */
const UNWRITABLE = /\p{Cc}|\\$|^~|\(.*\)$/u;

function escapePath(path: string): string {
  if (UNWRITABLE.test(path))
    throw new IffeError(`error: a depfile cannot hold the path ${JSON.stringify(path)}`);
  // Make looks for a `;` twice, and takes off backslashes each time.
  return path
    .replace(/(\\*);/g, '$1$1\\;')
    .replace(/(\\*)([ #:;])/g, '$1$1\\$2')
    .replaceAll('$', '$$$$');
}

/** It expands to the sign only after Make has decided that the line is no assignment. Ninja cannot read it. */
const hideEquals = (escaped: string): string => escaped.replaceAll('=', '$(strip =)');

export function depfileText(targets: readonly string[], dependencies: readonly string[]): string {
  const files = dependencies.filter((file) => !targets.includes(file));
  // After a first prerequisite without one, Make takes a `=` as text.
  const leader = files.find((file) => !file.includes('='));
  const ordered = leader === undefined ? files : [leader, ...files.filter((file) => file !== leader)];
  const spell = (file: string): string =>
    leader === undefined ? hideEquals(escapePath(file)) : escapePath(file.replace(/^(?=[+?!]?=)/, './'));
  /** Keeps Make from failing when the file is removed. With a `%` it is a pattern, which needs a recipe. */
  const emptyRule = (file: string): string =>
    file.includes('=') && leader !== undefined ? '' : `${spell(file)}:${file.includes('%') ? ' ;' : ''}\n`;
  const head = targets.map((target) => hideEquals(escapePath(target)).replaceAll('%', '\\%')).join(' ');
  const prerequisites = ordered.map((file) => ` \\\n  ${spell(file).replaceAll('|', '\\|')}`);
  return `${head}:${prerequisites.join('')}\n${ordered.map(emptyRule).join('')}`;
}
