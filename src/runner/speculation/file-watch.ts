// A test program can create or change a header or a library. Work that was done ahead of it stands only if
// nothing changed where the compiler looks.
import { readdirSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Question } from '../model/index.js';
import type { Workspace } from '../system/index.js';

/** Past this, looking costs more than working ahead saves. */
const MOST_ENTRIES = 3000;

const PATH_FLAG = /^(?:-[ILB]|-(?:isystem|iquote|idirafter|isysroot|include|imacros)|--sysroot=|@)/;
const PATH_VARIABLES = ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'LIBRARY_PATH'];
const FAR_INCLUDE = /include\W+[<"]((?:\/|\.\.\/)[^>"\n]+)/g;

/** These are too big to walk, so only a change to their own listing shows. */
const isSystemPath = (path: string): boolean => /^\/(?:usr|lib\w*|opt|nix)(?:\/|$)/.test(path);

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export class FileWatch {
  private readonly roots = new Set<string>();
  private readonly seenCommands = new Set<string>();
  /** False once there has been too much to watch. */
  isUsable = true;

  constructor(private readonly workspace: Workspace) {
    this.roots.add(workspace.cwd);
  }

  watch(paths: readonly string[]): void {
    for (const path of paths) this.roots.add(resolve(this.workspace.cwd, path));
  }

  /** Watches every path that a question's command or text names. */
  cover({ compiler, flags, libraries, isUsers, body }: Question): void {
    if (isUsers) this.watch([...body.matchAll(FAR_INCLUDE)].map(([, path = '']) => path));
    const words = [...compiler, ...flags, ...libraries];
    if (this.seenCommands.has(words.join(' '))) return;
    this.seenCommands.add(words.join(' '));
    this.watch(
      words.map((word) => word.replace(PATH_FLAG, '')).filter((word) => word !== '' && !word.startsWith('-')),
    );
    this.watch(PATH_VARIABLES.flatMap((name) => this.workspace.env[name]?.split(':') ?? []));
  }

  /** Returns a function that says whether anything has changed since now. */
  mark(): () => boolean {
    const before = this.fingerprint([...this.roots]);
    const rootCount = this.roots.size;
    return () =>
      before === undefined || this.roots.size !== rootCount || before !== this.fingerprint([...this.roots]);
  }

  private fingerprint(queue: string[]): string | undefined {
    const { cwd, scratch } = this.workspace;
    const seen = new Set<string>();
    let print = '';
    for (const path of queue) {
      this.isUsable &&= queue.length <= MOST_ENTRIES;
      if (!this.isUsable) return undefined;
      const stats = statOf(path);
      const identity = `${stats?.dev} ${stats?.ino}`;
      if (!stats || seen.has(identity) || path === scratch.directory) continue;
      seen.add(identity);
      print += `${path} ${identity} ${stats.size} ${stats.ctimeMs}\n`;
      if (!stats.isDirectory() || (isSystemPath(path) && !path.startsWith(cwd))) continue;
      try {
        // An object file reaches a probe only by being named, and then it is a root.
        for (const name of readdirSync(path)) if (!/^\.git$|\.o$/.test(name)) queue.push(join(path, name));
      } catch {
        this.isUsable = false;
      }
    }
    return this.isUsable ? print : undefined;
  }
}
