// Fills in a template as config.status, CMake and Meson do. See docs/exports.md.
import { textOf } from './values.js';
import type { Answer } from './values.js';

export interface TemplateSource {
  /** Undefined if no statement answers the name. */
  answer(name: string): Answer | undefined;
  /** The value that a header would define the macro with, if it would. */
  definition(name: string): string | undefined;
  unanswered(name: string, line: number, column: number): void;
}

const UNDEF = /^([ \t]*#[ \t]*)undef[ \t]+([A-Za-z_]\w*)(?:[ \t(]|$)/;
const CMAKE_DEFINE = /#([ \t]*)cmakedefine(01)?[ \t]+(\w+)/;
const MESON_DEFINE = /^[ \t]*#[ \t]*mesondefine[ \t]+(\w+)/;

/** What CMake's `if` takes for false. */
const CMAKE_FALSE = /^(?:|0|n|no|off|false|ignore|(?:.*-)?notfound)$/i;

/**
 * How each tool spells a reference and a no. A template with `#cmakedefine` or `#mesondefine` is that tool's, and any
 * other is Autoconf's.
 */
const DIALECTS = {
  autoconf: { references: /@([A-Za-z_]\w*)@/g, no: '0' },
  cmake: { references: /@([A-Za-z_]\w*)@|\$\{([A-Za-z_]\w*)\}/g, no: '' },
  meson: { references: /\\@(?:\w+\\@)?|@([A-Za-z_]\w*)@/g, no: '0' },
};

class Filling {
  private readonly dialect: keyof typeof DIALECTS;
  /** How many lines mention each name. */
  private readonly mentions = new Map<string, number>();
  private line = '';
  private lineNumber = 0;

  constructor(
    lines: readonly string[],
    private readonly source: TemplateSource,
  ) {
    const has = (directive: RegExp): boolean => lines.some((line) => directive.test(line));
    this.dialect = has(CMAKE_DEFINE) ? 'cmake' : has(MESON_DEFINE) ? 'meson' : 'autoconf';
    for (const name of lines.flatMap((line) => [...new Set(line.match(/\w+/g))]))
      this.mentions.set(name, (this.mentions.get(name) ?? 0) + 1);
  }

  private answer(name: string): Answer | undefined {
    const answer = this.source.answer(name);
    if (answer === undefined)
      this.source.unanswered(name, this.lineNumber, this.line.search(new RegExp(`\\b${name}\\b`)) + 1);
    return answer;
  }

  private withReferences(text: string): string {
    const { references, no } = DIALECTS[this.dialect];
    return text.replace(references, (written) => {
      if (written.startsWith('\\')) return written.replaceAll('\\', '');
      const name = written.replace(/\W/g, '');
      const answer = this.answer(name);
      if (answer === undefined) return this.dialect === 'autoconf' ? written : '';
      return textOf(name, answer, no);
    });
  }

  /** In CMake's and Meson's templates, `#undef` is plain C, which may well take back what another line defines. */
  private isPlaceholder(name: string): boolean {
    if (this.dialect === 'autoconf') return true;
    return this.source.answer(name) !== undefined && this.mentions.get(name) === 1;
  }

  private undef([, prefix = '', name = '']: RegExpExecArray): string {
    const value = this.answer(name) === undefined ? undefined : this.source.definition(name);
    return value === undefined ? `/* ${prefix}undef ${name} */` : `${prefix}define ${name} ${value}`;
  }

  private cmakeDefine([, indent = '', isDigit = '', name = '']: RegExpExecArray): string {
    const isOn = !CMAKE_FALSE.test(textOf(name, this.answer(name) ?? false, ''));
    if (!isOn && !isDigit) return `/* #undef ${name} */`;
    const defined = this.withReferences(
      this.line.replace(`#${indent}cmakedefine${isDigit}`, `#${indent}define`),
    );
    return isDigit ? `${defined} ${Number(isOn)}` : defined;
  }

  private mesonDefine([, name = '']: RegExpExecArray): string {
    if (this.answer(name) === undefined) return `/* #undef ${name} */`;
    const value = this.source.definition(name);
    return value === undefined ? `#undef ${name}` : `#define ${name} ${value}`;
  }

  fill(line: string, index: number): string {
    [this.line, this.lineNumber] = [line, index + 1];
    const [undef, cmake, meson] = [UNDEF, CMAKE_DEFINE, MESON_DEFINE].map((form) => form.exec(line));
    if (undef && this.isPlaceholder(undef[2] ?? '')) return this.undef(undef);
    if (meson) return this.mesonDefine(meson);
    return cmake ? this.cmakeDefine(cmake) : this.withReferences(line);
  }
}

/** A byte-order mark and the line ends stay as they are. */
export function fillTemplate(text: string, source: TemplateSource): string {
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  const body = text.slice(mark.length);
  const [lines, ends] = [body.split(/\r\n?|\n/), body.match(/\r\n?|\n/g) ?? []];
  const filling = new Filling(lines, source);
  return mark + lines.map((line, index) => filling.fill(line, index) + (ends[index] ?? '')).join('');
}
