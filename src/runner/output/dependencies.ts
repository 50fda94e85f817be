// The files that a run's answers rest on.
import { statSync } from 'node:fs';
import { baseName } from '../../plan/index.js';
import { encodeText } from '../../source/index.js';
import { HIDDEN, sourceOf } from '../model/index.js';
import type { Outcome, Question } from '../model/index.js';
import { isFile } from '../system/index.js';
import { includedFiles } from '../toolchain/index.js';
import type { Builder } from '../toolchain/index.js';

/** A path without `./`, doubled slashes or the working directory. A `..` stays, since it may follow a link. */
function shortened(file: string, cwd: string): string {
  const path = file.replace(/\/(?:\.?\/)+/g, '/');
  return (path.startsWith(`${cwd}/`) ? path.slice(cwd.length + 1) : path).replace(/^\.\//, '');
}

export class Dependencies {
  private readonly files = new Set<string>();
  private readonly seenLists = new Set<readonly string[]>();
  /**
   * The questions whose headers are not known yet. Of those with the same includes and flags, only the first and
   * last are kept.
   */
  private readonly unexamined = new Map<string, Question[]>();

  constructor(
    private readonly cwd: string,
    private readonly compiler: Builder,
    private readonly jobs: number,
  ) {}

  addFile(file: string): void {
    if (file !== '-') this.files.add(file);
  }

  /** Most builds list their headers as they go. The rest are preprocessed later. */
  addQuestion(question: Question, { included }: Pick<Outcome, 'included'> = {}): void {
    const { args, context, body, header, stage } = question;
    for (const library of args.libraries) if (!library.startsWith('-')) this.addFile(library);
    if (included) {
      if (!this.seenLists.has(included)) for (const file of included) this.files.add(file);
      this.seenLists.add(included);
      return;
    }
    const texts = context.filter((part) => typeof part === 'string' || part === HIDDEN).map(String);
    const includes = question.batch === undefined && /#\s*include/.test(body) && body;
    if (context.length === 0 && !includes && !args.has(([flag = '']) => /^--?i(?:nclude|macros)/.test(flag)))
      return;
    const key = JSON.stringify([args.forStage('preprocess').key, texts, context.length, includes]);
    const looked =
      header !== undefined && stage === 'preprocess'
        ? { ...question, body: `#include <${header}>\n` }
        : question;
    const [first] = this.unexamined.get(key) ?? [];
    const definitionsDiffer = first?.context.some((part, index) => part !== context[index]);
    this.unexamined.set(key, first ? [first, ...(definitionsDiffer ? [looked] : [])] : [looked]);
  }

  /** Preprocesses each distinct question, which works with any compiler and for probes that failed. */
  async settle(): Promise<void> {
    const queue = [...this.unexamined.values()].flat();
    this.unexamined.clear();
    const found = queue.map((): string[] => []);
    const entries = queue.entries();
    const work = async (): Promise<void> => {
      for (const [index, question] of entries) {
        const build = {
          at: question.at,
          args: question.args,
          stage: 'preprocess',
          capture: 'marked',
        } as const;
        found[index] = includedFiles((await this.compiler.build(build, [sourceOf(question)])).output ?? '');
      }
    };
    await Promise.all(Array.from({ length: this.jobs }, work));
    for (const file of found.flat()) this.files.add(file);
  }

  /** Compilers also name what is no file, such as `<built-in>`, and our own temporary files. */
  list(): string[] {
    const distinct = new Map<string, string>();
    for (const file of this.files) {
      const path = file.startsWith('/') ? file : `${this.cwd}/${file}`;
      if (!isFile(path)) continue;
      const { dev, ino } = statSync(encodeText(path));
      const key = `${dev} ${ino} ${baseName(file)}`;
      if (!distinct.has(key)) distinct.set(key, shortened(file, this.cwd));
    }
    // The order in which a batch reads them is no part of the result.
    const [own, others] = [
      [...distinct.values()].filter((file) => !file.endsWith('.h')),
      [...distinct.values()].filter((file) => file.endsWith('.h')),
    ];
    return [...own, ...others.sort()];
  }
}
