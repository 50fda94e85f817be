// A test program can create or change a header or a library. Work that was done ahead of it stands only if
// nothing changed where the compiler looks.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { baseName } from '../../plan/index.js';
import { encodeText } from '../../source/index.js';
import type { Question } from '../model/index.js';
import { namesIn } from '../system/index.js';
import type { Workspace } from '../system/index.js';
import { libraryFileNames } from '../toolchain/index.js';

/** Past this, looking costs more than working ahead saves. */
const MOST_ENTRIES = 3000;

const PATH_VARIABLES = [
  'CPATH',
  'C_INCLUDE_PATH',
  'CPLUS_INCLUDE_PATH',
  'LIBRARY_PATH',
  'PKG_CONFIG_PATH',
  'PKG_CONFIG_LIBDIR',
];
/** These name a file that can name any other. */
const OPAQUE_FLAG = /(?:^|,)(?:@|-T|--?(?:specs|script|config|ivfsoverlay)\b)/;
const FAR_INCLUDE = /include\W+[<"]((?:\/|\.\.\/)[^>"\n]+)/g;

/** These are too big to walk, so only a change to their own listing shows. */
const isSystemPath = (path: string): boolean => /^\/(?:usr|lib\w*|s?bin|opt|nix)(?:\/|$)/.test(path);

function statOf(path: string): Stats | undefined {
  try {
    return statSync(encodeText(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A thin archive or a linker script stands for files that may lie anywhere. */
function isSelfContained(library: string): boolean {
  const start = Buffer.alloc(8);
  try {
    const descriptor = openSync(encodeText(library), 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    return false;
  }
  const text = start.toString('latin1');
  return text === '!<arch>\n' || /[^\s -~]/.test(text);
}

export class FileWatch {
  private readonly roots = new Set<string>();
  private readonly seenCommands = new Set<string>();
  private readonly libraryNames = new Set<string>();
  /** False once there has been too much to watch, or something that cannot be. */
  isUsable = true;

  constructor(private readonly workspace: Workspace) {
    this.roots.add(workspace.cwd);
  }

  watch(paths: readonly string[]): void {
    for (const path of paths) this.roots.add(path.startsWith('/') ? path : `${this.workspace.cwd}/${path}`);
  }

  /** Watches every path that a question's command or text could name. */
  cover({ args, isUsers, body }: Question): void {
    if (isUsers) this.watch([...body.matchAll(FAR_INCLUDE)].map(([, path = '']) => path));
    if (this.seenCommands.has(args.key)) return;
    this.seenCommands.add(args.key);
    const { words, libraries } = args;
    if (words.some((word) => OPAQUE_FLAG.test(word))) this.isUsable = false;
    // Whatever its flag is, a path is a whole word, or follows the flag's name or a separator.
    const pieces = words
      .filter((word) => !/^-[DU]/.test(word))
      .flatMap((word) => [word, ...word.split(/[,=:]/)]);
    const paths = pieces.map((piece) =>
      piece.replace(/^-(?:[ILBFR]|i(?:system|quote|dirafter|sysroot|nclude|macros))/, ''),
    );
    this.watch(paths.filter((path) => path !== '' && !path.startsWith('-')));
    this.watch(PATH_VARIABLES.flatMap((name) => this.workspace.env[name]?.split(':') ?? []));
    for (const name of libraries)
      for (const file of name.startsWith('-l') ? libraryFileNames(name) : [baseName(name)])
        this.libraryNames.add(file);
  }

  /** Returns a function that says whether anything has changed since now. */
  mark(): () => boolean {
    const before = this.fingerprint([...this.roots]);
    const rootCount = this.roots.size;
    return () =>
      before === undefined || this.roots.size !== rootCount || before !== this.fingerprint([...this.roots]);
  }

  private fingerprint(queue: string[]): string | undefined {
    const { cwd, scratch, env } = this.workspace;
    const seen = new Set<string>();
    // Another compiler would show in the listing of a directory of commands.
    let print = (env.PATH ?? '')
      .split(':')
      .map((directory) => statOf(directory)?.ctimeMs)
      .join();
    for (const path of queue) {
      this.isUsable &&= queue.length <= MOST_ENTRIES;
      if (!this.isUsable) return undefined;
      const stats = statOf(path);
      const identity = `${stats?.dev} ${stats?.ino}`;
      if (!stats || seen.has(identity) || path === scratch.directory) continue;
      seen.add(identity);
      print += `${path} ${identity} ${stats.size} ${stats.ctimeMs}\n`;
      if (stats.isFile() && this.libraryNames.has(baseName(path)) && !isSelfContained(path))
        this.isUsable = false;
      if (!stats.isDirectory() || (isSystemPath(path) && !path.startsWith(cwd))) continue;
      try {
        // An object file reaches a probe only by being named, and then it is a root.
        for (const name of namesIn(path)) if (!/^\.git$|\.o$/.test(name)) queue.push(`${path}/${name}`);
      } catch {
        this.isUsable = false;
      }
    }
    return this.isUsable ? print : undefined;
  }
}
