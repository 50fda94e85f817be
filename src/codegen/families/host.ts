// Tests on the build machine and its files, which need no snippet: cmd, pth and run.
import { limits } from '../../source/index.js';
import { splitOperand, splitPath, subjectOf } from './family.js';
import type { Family, Subject } from './family.js';

/** Where a package's files may lie, as the groups of a cross product. */
function packageGroups([first = '', ...given]: readonly string[]): string[][] {
  const name = first === 'X' ? 'X11' : first;
  const versions = name === 'X11' && given.length === 0 ? ['6', '5', '4'] : given;
  const versioned = versions.flatMap((version) => [`${name}R${version}`, `${name}.${version}`]);
  const vendors = name.startsWith('X11') ? ['openwin'] : [];
  return [
    ['usr', '.'],
    ['.', 'contrib', 'local', ...vendors],
    ['.', 'share'],
    ['.', 'lib'],
    [name, ...versioned, '.'],
  ];
}

function crossProduct(groups: readonly (readonly string[])[]): string[] | undefined {
  let paths = [''];
  for (const group of groups) {
    if (paths.length * group.length > limits.directories) return undefined;
    paths = paths.flatMap((path) =>
      group.map((part) => (/^[./]$/.test(part) ? path : `${path}/${part.replace(/^\//, '')}`)),
    );
  }
  return [...new Set(paths)].map((path) => path || '/');
}

/** The directories that the words of `pth` name, or undefined if they pass the limit. */
export function expandDirectories(words: readonly string[]): string[] | undefined {
  const directories: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    if (word !== '{' && word !== '<') {
      directories.push(word);
      continue;
    }
    const closer = words.indexOf(word === '{' ? '}' : '>', index);
    const inside = words.slice(index + 1, closer < 0 ? undefined : closer);
    const groups: string[][] = [[]];
    for (const part of inside) {
      if (part === '-') groups.push([]);
      else groups.at(-1)?.push(part);
    }
    const product = crossProduct(word === '{' ? groups : packageGroups(inside));
    if (!product) return undefined;
    directories.push(...product);
    index += inside.length + 1;
  }
  return directories;
}

function splitFile(operand: string): Subject {
  const { prefix, name } = splitOperand(operand);
  return subjectOf(operand, '', prefix || name);
}

export const hostTests: Family = {
  cmd: {
    summary: "Is this command in the system's directories? Also defines a macro for each that has it.",
    example: 'cmd sh',
    noun: 'the command',
    method: ({ prefix }) => (prefix ? undefined : { method: 'command' }),
  },
  pth: {
    summary: 'Defines the path of this file in the first of these directories that has it.',
    example: 'pth urandom /dev',
    noun: 'the file',
    split: splitPath,
    takesDefault: true,
    takesWords: true,
    configName: (stem) => `${stem.slice(1)}_PATH`,
    method: ({ operand }, request) => ({
      method: 'path',
      fallback: request.default && (request.default.join(' ') || operand),
    }),
  },
  run: {
    summary:
      'Runs a file: the statements of an iffe file, or a .c or .sh file whose output goes to the header.',
    example: 'run more.iffe',
    split: splitFile,
    takesWords: true,
    definesNothing: true,
    method: () => ({ method: 'file' }),
  },
};
