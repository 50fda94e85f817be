// The exports and templates of a run: claimed at its start, and staged once it has succeeded.
import { basename } from 'node:path';
import { forEachStep, isIdentifier, plannedAnswers } from '../../plan/index.js';
import type { Plan, Setting } from '../../plan/index.js';
import {
  closest,
  COMMAND_LINE,
  decodeBytes,
  decodeSource,
  didYouMean,
  displayName,
  encodeText,
  IffeError,
} from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { WordList } from '../model/index.js';
import type { Narrator, Published, Settings, TemplateVariables } from '../model/index.js';
import { readBytes } from '../system/index.js';
import type { Output, RunFiles } from '../system/index.js';
import { exportText } from './formats.js';
import { headerMacros } from './header-macros.js';
import { fillTemplate } from './template.js';
import { withUsualAnswers } from './usual-answers.js';
import { textOf } from './values.js';
import type { Answer, Answers } from './values.js';

interface Template {
  readonly file: string;
  readonly text: string;
  readonly output: Output;
}

const exportOutput = (file: string): Output => ({ file, role: 'export' });

/** Each suggestion compares a name with every answer, and nobody reads more than a screenful. */
const MOST_SUGGESTIONS = 20;

export class AnswerFiles {
  /** By the option's value. */
  private readonly templates = new Map<string, Template>();
  /** What stands for the answers of statements whose branch is not taken. */
  private planned = new Map<string, Answer>();

  constructor(
    private readonly files: RunFiles,
    private readonly narrator: Narrator,
  ) {}

  private template(value: string, at: Place): Template {
    const known = this.templates.get(value);
    if (known) return known;
    const [, file = value, out = basename(value, '.in')] = /^([^]*):([^:]*)$/.exec(value) ?? [];
    this.files.addInput(file);
    const bytes = readBytes(this.files.cwd, file);
    if (!bytes) throw IffeError.at(at, `${file}: template not found`);
    // `decodeSource` refuses a file that is too large or no text. It also changes line ends, so its result is used
    // only for UTF-16.
    const normalized = decodeSource(displayName(file), bytes);
    const text = bytes.includes(0) ? normalized : decodeBytes(bytes);
    const template = { file, text, output: { file: out, role: `output of ${displayName(file)}` } };
    this.templates.set(value, template);
    return template;
  }

  private outputOf({ option, value }: Setting, at: Place): Output | undefined {
    if (option === 'template') return this.template(value, at).output;
    return option === 'export' ? exportOutput(value) : undefined;
  }

  /** Reads the templates and checks the outputs, so that a mistake stops the run before any probe. */
  prepare(plan: Plan, overrides: readonly Setting[]): void {
    const given = [...plan.options, ...overrides].flatMap((each) => this.outputOf(each, COMMAND_LINE) ?? []);
    const possible: Output[] = [];
    forEachStep(plan.steps, (step) => {
      const output = step.kind === 'set' && this.outputOf(step, step.at);
      if (output) possible.push(output);
    });
    for (const output of given) this.files.addOutput(output);
    for (const output of possible) this.files.checkOutput(output);
    if (this.templates.size > 0) this.planned = plannedAnswers(plan.steps);
  }

  mentions(name: string): boolean {
    return [...this.templates.values()].some(
      ({ text }) => text.includes(`@${name}@`) || text.includes(`{${name}}`),
    );
  }

  private filled({ file, text }: Template, answers: Answers, macros: ReadonlyMap<string, string>): string {
    const warned = new Set<string>();
    return fillTemplate(text, {
      answer: (name) => answers.get(name) ?? macros.get(name) ?? this.planned.get(name),
      definition(name) {
        const value = answers.get(name);
        // A header may define a no as 0.
        if (value === undefined || value === false) return macros.get(name);
        return typeof value === 'string' ? value : textOf(name, value, '');
      },
      unanswered: (name, line, column) => {
        if (warned.has(name)) return;
        warned.add(name);
        const meant = warned.size > MOST_SUGGESTIONS ? undefined : closest(name, answers.keys());
        const message = `no statement answers ${name}${didYouMean(meant)}`;
        this.narrator.warn({ file: displayName(file), line, column }, message);
      },
    });
  }

  /** Stages what the settings ask for, and gives the templates that were used. */
  stage(
    { exports, templates, isProject }: Settings,
    published: ReadonlyMap<string, Published>,
    headers: readonly { readonly text: string }[],
    whenSame: 'touch' | 'leave',
    usual: TemplateVariables | undefined,
  ): string[] {
    if (exports.length + templates.length === 0) return [];
    const answers = new Map(
      [...published]
        .filter(([name]) => isIdentifier(name))
        .map(([name, value]) => [
          name,
          value instanceof WordList ? Object.assign(value.words, { holdsFlags: value.holdsFlags }) : value,
        ]),
    );
    const put = (output: Output, text: string): void =>
      this.files.stage(output, { bytes: encodeText(text), whenSame });
    for (const file of new Set(exports))
      put(
        exportOutput(file),
        exportText(file, answers, isProject, (message) => this.narrator.warn(file, message)),
      );
    const used = [...new Set(templates)].map((value) => this.template(value, COMMAND_LINE));
    const macros = headerMacros(used.length > 0 ? headers.map(({ text }) => text).join('') : '');
    for (const template of used) {
      const { file, output } = template;
      const all = usual ? withUsualAnswers(answers, usual(file, output.file), output.file) : answers;
      put(output, this.filled(template, all, macros));
    }
    return used.map(({ file }) => file);
  }
}
