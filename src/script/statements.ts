// The steps of a plan as shell commands, each under a comment with its place and its statement.
import { flagsBesideLinkLine, forEachStep, hasSlot, linkLineOf } from '../plan/index.js';
import type { Attempt, DeferredStep, IfStep, InputStep, SimpleStep, Step, TestStep } from '../plan/index.js';
import type { Place } from '../source/index.js';
import { contextOf } from './decision-trees.js';
import { asksSeveral, expectation, mayEndStretch, splitIntoParts } from './parts.js';
import { bareCondition, codeLines, Probes } from './probes.js';
import { refusal } from './refusal.js';
import { Settings } from './settings.js';
import { assignment, command, comment, indented, list, quote, shellFunction, wrapped } from './shell-text.js';
import { lettered, withWords } from './slotted-words.js';

const LONGEST_COMMENT = 110;

const macrosDefinedIn = (text: string): string[] => text.match(/(?<=^[ \t]*#[ \t]*define[ \t]+)\w+/gm) ?? [];

/** The command that starts a statement: see statement.sh. */
const startOf = ({
  at,
  verb,
  wantedBy,
  note,
}: Pick<TestStep, 'at' | 'verb' | 'wantedBy' | 'note'>): string[] => [
  'at',
  String(at.line),
  ...(verb === 'want' ? [`wanted_by=${list(wantedBy ?? []).slice(0, -1)}`] : []),
  ...(note !== undefined && verb && verb !== 'use' ? [`note=${note}`] : []),
];

/** Under `set explicit`, a prereq header's answer is written only if it is of the statement's own kind, as `sys` is for sys/stat.h. */
function explicitKind({ probes, attempts, slottedAttempts }: TestStep): string[] {
  const test = probes[0]?.test;
  const isOwn = (file: string): boolean => (file.includes('/') ? file.split('/')[0] : 'hdr') === test;
  const mayHaveOwn = slottedAttempts ?? attempts.some(({ files }) => files.some(isOwn));
  return mayHaveOwn && probes.every((probe) => probe.test === test) ? [`sole_test=${test}`] : [];
}

function groupLines({ attempts, slottedAttempts, probes }: TestStep): string[] {
  if (slottedAttempts) return slottedAttempts.map((words) => withWords(['group'], words, 'prereqs'));
  const seeksFile = probes.some(({ method }) => method === 'path');
  const wordsOf = (attempt: Attempt): string[] => [
    ...flagsBesideLinkLine(attempt),
    ...attempt.files,
    ...linkLineOf(attempt),
    ...(seeksFile ? [] : attempt.words),
  ];
  const groups = attempts.map((attempt) => command(['group', ...wordsOf(attempt)]));
  return [
    ...(groups.join() === 'group' ? [] : groups),
    ...(seeksFile
      ? attempts.map(({ words }, index) => withWords(['seek_in', String(index + 1)], words, 'prereqs'))
      : []),
  ];
}

export class Statements {
  readonly probes = new Probes();
  readonly settings: Settings;
  private depth = 0;
  private parts = 0;
  private files = 0;
  /** The lines of the current file that have had a statement. Answers that were built ahead are filed by line. */
  private lines = new Set<number>();

  constructor(
    private readonly main: InputStep,
    private readonly lineAt: (at: Place) => string,
  ) {
    this.settings = new Settings(main.file);
  }

  private heading(at: Place): string {
    const text = `${at.file}:${at.line}: ${this.lineAt(at).trim()}`;
    return comment(
      text.length > LONGEST_COMMENT ? `${[...text].slice(0, LONGEST_COMMENT).join('')}...` : text,
    );
  }

  private claimLine({ line }: Place): string[] {
    const isTaken = this.lines.has(line);
    this.lines.add(line);
    return isTaken ? [`ic_file_number=${++this.files}`] : [];
  }

  private test(given: TestStep | DeferredStep, isCondition: boolean): string[] {
    const step = given.kind === 'test' ? given : given.planned;
    if (!step) throw refusal(given.at, 'plan this test ahead of time, since its operands hold a $name');
    const { settings } = this;
    const isSilenced = step.silenced || (isCondition && settings.isExplicit && step.name === undefined);
    const asked = isCondition && step.keepsSense && !step.verb ? { ...step, negated: false } : step;
    const [first] = step.probes;
    const options = [
      ...(step.negated ? ['is_negated'] : []),
      ...((this.depth > 0 || isCondition) && step.probes.some(({ method }) => method === 'package')
        ? ['is_in_branch']
        : []),
      ...(settings.isExplicit ? explicitKind(step) : []),
    ];
    const note = isSilenced || step.note === undefined ? '' : settings.noteLine(step.note);
    const reactions = (['yes', 'no'] as const).flatMap((answer) => {
      const [text, script] = answer === 'yes' ? [step.yes, step.pass] : [step.no, step.fail];
      return [
        ...(text === undefined ? [] : [assignment(`ic_${answer}_text`, `${note}${text}\n`)]),
        ...(script
          ? [
              `ic_${answer}_script='lasting_block "$ic_${answer}_block"' ${assignment(`ic_${answer}_block`, script.text)}`,
            ]
          : []),
      ];
    });
    const guard =
      first?.method === 'guard'
        ? settings.chooseGuard(first.operand.includes('-') ? undefined : `${first.stem}_H`)
        : [];
    if (this.depth === 0 && first) settings.begin();
    const bare = isCondition && bareCondition(asked, settings, isSilenced);
    if (bare) return [`condition_at ${step.at.line}; ${bare}`];
    const start = [
      ...guard,
      ...this.claimLine(step.at),
      command([...startOf(step), ...options]),
      ...groupLines(step),
      ...codeLines(step),
      ...reactions,
      step.verb ? `search ${step.verb}` : 'probe',
    ];
    return wrapped(start.join('; '), this.probes.words(asked, settings, isSilenced));
  }

  private branch(steps: readonly Step[], conditions: IfStep['branches']): string[] {
    this.depth++;
    const lines = this.steps(steps, mayEndStretch(conditions.map((each) => each.condition)));
    this.depth--;
    return indented(lines.some((line) => /^[^#]/.test(line)) ? lines : [...lines, ':']);
  }

  private conditional({ branches, otherwise }: IfStep): string[] {
    const lines = branches.flatMap(({ condition, steps }, index) => {
      const head = this.test(condition, true).map(
        (line, place, { length }) =>
          (place > 0 ? '' : index === 0 ? 'if ' : 'elif ') + line + (place === length - 1 ? '; then' : ''),
      );
      return [
        ...(index > 0 ? [this.heading(condition.at)] : []),
        ...head,
        ...this.branch(steps, branches.slice(0, index + 1)),
      ];
    });
    return [...lines, ...(otherwise.length > 0 ? ['else', ...this.branch(otherwise, branches)] : []), 'fi'];
  }

  private input({ file, steps, at }: InputStep): string[] {
    if (!steps) throw refusal(at, `run ${file}, which is not there now`);
    const enter = (name: string): string => `${assignment('ic_file', name)} ic_file_number=${++this.files}`;
    const outer = this.lines;
    this.lines = new Set();
    const lines = [enter(file), ...this.settings.readFrom(file), ...this.steps(steps), enter(at.file)];
    this.lines = outer;
    return lines;
  }

  private project({ at, strings, header = 'config.h' }: Extract<Step, { kind: 'project' }>): string[] {
    if (header === '-') throw refusal(at, 'write its header to standard output');
    const compilers: string[] = [];
    forEachStep(
      [this.main],
      (step) => step.kind === 'set' && step.option === 'cc' && compilers.push(step.value),
    );
    return [
      ...this.settings.chooseHeader(header),
      ...Object.entries(strings).map((entry) => command(['package_string', ...entry])),
      `at ${at.line}; ${command(['start_project', compilers[0] ?? ''])}`,
    ];
  }

  private simple(step: SimpleStep): string[] {
    const placed = (line: string): string[] => [
      [...this.claimLine(step.at), `at ${step.at.line}`, line].join('; '),
    ];
    switch (step.kind) {
      case 'set':
        return this.settings.apply(step, this.depth > 0);
      case 'open':
        if (this.depth === 0) this.settings.begin();
        return ['open_header'];
      case 'project':
        return this.project(step);
      case 'ref':
        return placed(withWords(['refer_to'], step.prereqs, 'prereqs'));
      case 'use':
        return [
          [
            ...this.claimLine(step.at),
            command(startOf(step)),
            withWords(['use_prereqs', step.verb], step.prereqs, 'prereqs'),
          ].join('; '),
        ];
      case 'add':
        return placed(withWords(['add_words', step.list], step.words, 'warned words'));
      case 'default':
        return placed(
          command(
            step.isImplied
              ? ['imply_flags', ...step.words]
              : ['set_default', step.name, ...lettered(step.words, 'warned words')],
          ),
        );
      case 'string':
        return placed(
          `${command(['fill_text', ...lettered(step.words, 'warned words')])}; define_string ${step.name}`,
        );
      case 'mkdir':
        return placed(withWords(['make_directories'], step.directories, 'words'));
      case 'settle':
        return [command(['settle_options', ...step.variables])];
      case 'message': {
        const say = step.severity === 'error' ? 'stop_with' : 'give_warning';
        const isPlain = !hasSlot(step.text) && !step.text.includes('${');
        return placed(
          isPlain ? command([say, step.text]) : `fill_slots ${quote(step.text)} keep; ${say} "$ic_filled"`,
        );
      }
      case 'print':
        return [
          command([
            step.shared ? 'print_shared' : 'print_line',
            step.text,
            ...(step.shared ? macrosDefinedIn(step.text) : []),
          ]),
        ];
      case 'supply': {
        const { when, question, text, snippet } = step;
        return placed(
          command([
            'supply',
            when,
            question.split(' ')[1] ?? '',
            list([text]),
            snippet.stage,
            contextOf(snippet),
            snippet.body,
          ]),
        );
      }
      case 'include':
        return placed(
          withWords(['include_headers', step.written ? 'written' : 'shared'], step.headers, 'texts'),
        );
      // The maintainer has seen it, and the builder can do nothing about it.
      case 'warning':
        return [];
      case 'inc':
      case 'version':
      case 'api':
        throw refusal(step.at, `hold ${this.lineAt(step.at).trim().split(/\s/, 1).join()}`);
    }
  }

  private step(step: Step): string[] {
    const isImplied =
      step.kind === 'open' || step.kind === 'settle' || (step.kind === 'default' && step.isImplied);
    const heading = isImplied ? [] : [this.heading(step.at)];
    if (step.kind === 'if') return [...heading, ...this.conditional(step)];
    if (step.kind === 'input') return [...heading, ...this.input(step)];
    if (step.kind === 'test' || step.kind === 'deferred') return [...heading, ...this.test(step, false)];
    const lines = this.simple(step);
    return lines.length > 0 ? [...heading, ...lines] : [];
  }

  private lookAhead(parts: readonly (readonly Step[])[]): string[] {
    const plain = (part: readonly Step[]): string[] => part.flatMap((step) => this.step(step));
    if (!asksSeveral(parts.flat())) return plain(parts.flat());
    const names = parts.map(() => `part_${++this.parts}`);
    return [
      ...parts.flatMap((part, index) =>
        shellFunction(names[index] ?? '', [...expectation(part), ...plain(part)]),
      ),
      command(['look_ahead', ...names]),
    ];
  }

  /** @param mayBeAfterStretch Otherwise the first part is rehearsed with the steps around it. */
  steps(steps: readonly Step[], mayBeAfterStretch = false): string[] {
    const parts = splitIntoParts(steps);
    const first = mayBeAfterStretch ? [] : (parts.shift() ?? []);
    return [...first.flatMap((step) => this.step(step)), ...this.lookAhead(parts)];
  }
}
