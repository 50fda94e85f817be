// The files that a run's answers rest on.
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { HIDDEN, sourceOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import { includedFiles } from '../toolchain/index.js';
import type { Compiler } from '../toolchain/index.js';

export class Dependencies {
  private readonly files = new Set<string>();
  /** Questions that include the same headers in the same way need one look between them: at the first and the last. */
  private readonly unexamined = new Map<string, Question[]>();

  constructor(
    private readonly cwd: string,
    private readonly compiler: Compiler,
    private readonly jobs: number,
  ) {}

  addFile(file: string): void {
    if (file !== '-') this.files.add(file);
  }

  addQuestion(question: Question): void {
    const { compiler, flags, context, body, header, stage, libraries } = question;
    for (const library of libraries) if (!library.startsWith('-')) this.addFile(library);
    const texts = context.filter((part) => typeof part === 'string' || part === HIDDEN).map(String);
    const key = JSON.stringify([compiler, flags, texts, context.length, /#\s*include/.test(body) && body]);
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
        const build = { ...question, stage: 'preprocess', capture: 'marked', isUsers: false } as const;
        found[index] = includedFiles((await this.compiler.build(build, [sourceOf(question)])).output ?? '');
      }
    };
    await Promise.all(Array.from({ length: this.jobs }, work));
    for (const file of found.flat())
      this.files.add(file.startsWith(`${this.cwd}/`) ? relative(this.cwd, file) : file);
  }

  /** Line markers also name what is no file, such as `<built-in>`, and our own temporary files. */
  list(): string[] {
    const distinct = new Map(
      [...this.files].map((file) => [resolve(this.cwd, file), file.replace(/^(?:\.\/)+/, '')]),
    );
    return [...distinct].filter(([path]) => path !== this.cwd && existsSync(path)).map(([, file]) => file);
  }
}
