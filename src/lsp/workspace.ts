// The editor's folders, and the files in them.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeSource, limits } from '../source/index.js';

/** A file that is absent, unreadable or no text only leaves a feature with less to show. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Undefined for a document that is no file, such as one that was never saved. */
export const pathOf = (uri: string): string | undefined => attempt(() => fileURLToPath(uri));

export const realPath = (path: string): string => attempt(() => realpathSync(path)) ?? path;

/** Only for a regular file: reading a pipe or a device could hang the server. */
export function fileStats(path: string): Stats | undefined {
  const stats = attempt(() => statSync(path));
  return stats?.isFile() ? stats : undefined;
}

export function readSaved(path: string): string | undefined {
  const isReadable = (fileStats(path)?.size ?? Infinity) <= limits.size;
  return isReadable ? attempt(() => decodeSource(path, readFileSync(path))) : undefined;
}

export class Workspace {
  folders: readonly string[] = [];

  constructor(private readonly openDocuments: () => readonly TextDocument[]) {}

  /** The innermost folder that holds a document. */
  folderOf(uri: string): string | undefined {
    const path = pathOf(uri);
    const holders = this.folders.filter((folder) => path?.startsWith(folder.replace(/\/?$/, '/')));
    return holders.sort((a, b) => b.length - a.length)[0];
  }

  /** A file's name counts from the directory that iffe runs in. These are the likely ones, nearest first. */
  private workingDirectories(uri: string): string[] {
    const path = pathOf(uri);
    if (path === undefined) return this.folders.slice(0, 1);
    let directory = dirname(path);
    const top = this.folderOf(uri) ?? (basename(directory) === 'features' ? dirname(directory) : directory);
    const directories = [directory];
    while (directory.length > top.length) directories.push((directory = dirname(directory)));
    return directories;
  }

  /** The path of a file that a document names, if there is one. */
  find(uri: string, file: string): string | undefined {
    return this.workingDirectories(uri)
      .map((directory) => resolve(directory, file))
      .find((path) => fileStats(path));
  }

  /** What a directory that a document names holds. A directory's name ends in a slash. */
  list(uri: string, directory: string): string[] {
    const entries = this.workingDirectories(uri).flatMap(
      (base) => attempt(() => readdirSync(resolve(base, directory), { withFileTypes: true })) ?? [],
    );
    return [...new Set(entries.map((entry) => `${entry.name}${entry.isDirectory() ? '/' : ''}`))];
  }

  /** Whether a name in a document stands for that document. */
  isOwnName(uri: string, name: string): boolean {
    return this.workingDirectories(uri).some((base) => resolve(base, name) === pathOf(uri));
  }

  /** The editor's text if the file is open, or else the saved one. */
  read(path: string): string | undefined {
    const open = this.openDocuments().find(({ uri }) => pathOf(uri) === path);
    return open?.getText() ?? readSaved(path);
  }
}
