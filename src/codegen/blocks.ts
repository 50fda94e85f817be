// The table of blocks: what `link{`, `note{` and the others do, and which language each holds.
import type { Block } from '../ast/index.js';
import type { BlockMethod } from '../plan/index.js';

type BlockAction = BlockMethod['action'];

type BlockKind = { readonly summary: string } & (
  | { readonly role: 'source'; readonly action: BlockAction; readonly inverted: boolean }
  | { readonly role: 'yes' | 'no' | 'pass' | 'fail' | 'note' | 'expression' | 'ignored' }
);

const sourceBlocks: Record<BlockAction, string> = {
  cat: 'Copies the block to the header.',
  compile: 'Succeeds if the C code compiles.',
  cross: 'Runs a shell script on the target machine, and copies its output to the header.',
  execute: 'Succeeds if the C program builds and exits with status 0.',
  link: 'Succeeds if the C program compiles and links.',
  macro: 'Preprocesses the C code, and copies the lines that hold <<"text">> to the header.',
  output: 'Runs the C program and, if it exits with status 0, copies its output to the header.',
  preprocess: 'Succeeds if the C code preprocesses.',
  run: 'Runs a shell script in a subshell, and copies its output to the header.',
  static: 'Succeeds if the C program links statically.',
  status: "Runs the C program. Its exit status is the macro's value, and 0 is a failure.",
};

/** Every block by name; the unnamed block's is empty. */
export const blockKinds: ReadonlyMap<string, BlockKind> = new Map<string, BlockKind>([
  ...(Object.entries(sourceBlocks) as [BlockAction, string][]).flatMap(
    ([action, summary]): [string, BlockKind][] => [
      [action, { role: 'source', action, inverted: false, summary }],
      [
        `no${action}`,
        { role: 'source', action, inverted: true, summary: `Like ${action}{, with the opposite answer.` },
      ],
    ],
  ),
  ['', { role: 'yes', summary: 'Copied to the header unless the test fails.' }],
  [
    'yes',
    { role: 'yes', summary: 'Copied to the header unless the test fails. Prefer if with a { } block.' },
  ],
  ['no', { role: 'no', summary: 'Copied to the header if the test fails. Prefer else with a { } block.' }],
  ['noyes', { role: 'no', summary: 'The same as no{.' }],
  ['nono', { role: 'yes', summary: 'The same as yes{.' }],
  ['pass', { role: 'pass', summary: "Run by the run's one shell unless the test fails." }],
  ['fail', { role: 'fail', summary: "Run by the run's one shell if the test fails." }],
  ['nopass', { role: 'fail', summary: 'The same as fail{.' }],
  ['nofail', { role: 'pass', summary: 'The same as pass{.' }],
  ['note', { role: 'note', summary: "Describes the test, in the header's comment and under -v." }],
  ['test', { role: 'expression', summary: 'Holds the expression of exp.' }],
  ['menu', { role: 'ignored', summary: 'Ignored.' }],
  ['prompt', { role: 'ignored', summary: 'Ignored.' }],
]);

/**
 * A block of unknown name, such as `comp{`, gets the action of the first prefix that it has. Old files rely
 * on that.
 */
const actionsByPrefix: readonly (readonly [string, BlockAction])[] = [
  ['cat', 'cat'],
  ['cross', 'cross'],
  ['run', 'run'],
  ['mac', 'macro'],
  ['p', 'preprocess'],
  ['c', 'compile'],
  ['status', 'status'],
  ['s', 'static'],
  ['l', 'link'],
  ['o', 'output'],
];

/** What a block does, whether or not its name is known. */
export function blockKindOf(name: string): BlockKind {
  const known = blockKinds.get(name);
  if (known) return known;
  const inverted = name.startsWith('no');
  const base = inverted ? name.slice(2) : name;
  const action = actionsByPrefix.find(([prefix]) => base.startsWith(prefix))?.[1] ?? 'execute';
  return { role: 'source', action, inverted, summary: `Runs as ${inverted ? 'no' : ''}${action}{.` };
}

export function blockLanguage(name: string): 'c' | 'shell' | 'text' {
  const kind = blockKindOf(name);
  if (kind.role !== 'source') return kind.role === 'pass' || kind.role === 'fail' ? 'shell' : 'text';
  if (kind.action === 'cat') return 'text';
  return kind.action === 'run' || kind.action === 'cross' ? 'shell' : 'c';
}

/** Finds a test's block of some role. If it has several, the last one counts. */
export function blockWithRole(blocks: readonly Block[], role: BlockKind['role']): Block | undefined {
  return blocks.findLast((block) => blockKindOf(block.name).role === role);
}
