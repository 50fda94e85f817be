// The editor's folders, and the files in them.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeSource, limits } from '../source/index.js';

/** Gives undefined if a file operation fails. A feature then shows less, and the server goes on. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The path of a document. There is none for a document that was never saved. */
export const pathOf = (uri: string): string | undefined => attempt(() => fileURLToPath(uri));

export const realPath = (path: string): string => attempt(() => realpathSync(path)) ?? path;

/** The status of a path, if it is a regular file. Reading a pipe or a device could hang the server. */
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

  /** The directories that iffe is likely to run in, nearest first. The file names in a document are relative to one. */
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

  /** Lists a directory that a document names. The names of subdirectories end in a slash. */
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
