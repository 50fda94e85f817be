// The plan as a table for people: one row a probe, with branches and groups indented.
import { autoconfName, mainSnippetOf } from '../plan/index.js';
import type {
  Attempt,
  DeferredStep,
  Plan,
  Probe,
  Setting,
  SimpleStep,
  Step,
  TestStep,
} from '../plan/index.js';
import type { Place } from '../source/index.js';

/** Line, statement, macro, stage, and prereqs. A lone cell is a heading, which spans the table. */
type Row = readonly string[];

const INDENT = '  ';
const WIDEST_COLUMN = 44;

const prereqsOf = ({ flags, libraries, files, words }: Attempt): string =>
  [flags, files, libraries, words].flat().join(' ');

function describeProbe(probe: Probe, { verb, negated, note }: TestStep): string {
  const not = (verb ? `${verb} ` : '') + (negated ? '! ' : '');
  if (probe.method === 'expression') return not + probe.text;
  const words = [probe.test, ...(probe.operand === '-' ? [] : [probe.operand])];
  if (probe.method === 'block')
    words.push(`${probe.name}{`, ...(note && probe.operand === '-' ? [note] : []), '}');
  return not + words.join(' ').replace('{ }', '{}');
}

function stageOf(probe: Probe): string {
  if (probe.method === 'block' && (probe.action === 'run' || probe.action === 'cross')) return 'shell';
  if (probe.method === 'file') return probe.operand.endsWith('.c') ? 'run' : 'shell';
  if (probe.method === 'package') return 'pkg-config';
  if (probe.method === 'runnable') return 'run';
  if (probe.method === 'first-header') return 'compile';
  return mainSnippetOf(probe, false)?.stage ?? '-';
}

function describeSimple(step: SimpleStep): string | undefined {
  switch (step.kind) {
    case 'set':
      return `set ${step.option} ${step.value}`;
    case 'inc':
      return step.optional ? undefined : `inc ${step.file} ${step.pattern ?? ''}`;
    case 'ref':
      return 'ref';
    case 'use':
      return step.verb;
    case 'add':
      return `add ${[step.list, ...step.words].join(' ')}`;
    case 'message':
      return `${step.severity} ${step.text}`;
    case 'print':
      return `print ${step.text}`;
    case 'supply':
      return step.text.replace(/^#/, '');
    case 'include':
      return `${step.written ? 'header' : 'reference'} ${step.headers.join(' ')}`;
    case 'version':
      return `ver ${step.name} ${step.release}`;
    case 'api':
      return `api ${[step.name, ...step.releases, ...step.symbols].join(' ')}`;
    case 'open':
    case 'warning':
      return undefined;
  }
}

class Listing {
  readonly rows: Row[] = [['LINE', 'STATEMENT', 'MACRO', 'STAGE', 'PREREQS']];
  private file: string | undefined;

  private naming: 'plain' | 'config' | 'autoconf' = 'plain';

  apply({ option }: Setting): void {
    if (option === 'autoconf' || (option === 'config' && this.naming === 'plain')) this.naming = option;
  }

  private add(at: Place, indent: string, statement: string, ...cells: string[]): void {
    if (at.file !== this.file) this.rows.push([`${(this.file = at.file)}:`]);
    this.rows.push([String(at.line), indent + statement.replace(/\s+/g, ' '), ...cells]);
  }

  private macroOf(probe: Probe, { silenced }: TestStep): string {
    const { defines, macro } = probe;
    const name = this.naming === 'autoconf' ? (autoconfName(probe) ?? macro.config) : macro[this.naming];
    if (this.naming === 'autoconf' && probe.method === 'header' && !silenced) return name;
    return defines === 'macro' ? name : defines === 'variable' ? `(${name})` : '-';
  }

  private test(step: TestStep | DeferredStep, indent: string, keyword = ''): void {
    const { at } = step;
    if (step.kind === 'deferred') {
      const { verb, tests, operands, prereqs, groups } = step.request;
      const words = [...prereqs, ...groups.flatMap((group) => ['-', ...group])].join(' ');
      this.add(
        at,
        indent,
        `${keyword}${verb ? `${verb} ` : ''}${tests.join()} ${operands.join()}`,
        '(known at run time)',
        '?',
        words,
      );
      return;
    }
    const { attempts, probes } = step;
    const grouped = attempts.length > 1;
    if (keyword && (grouped || probes.length === 0)) this.add(at, indent, keyword);
    const outer = keyword ? indent + INDENT : indent;
    attempts.forEach((attempt, index) => {
      if (grouped) this.add(at, outer, `group ${index + 1} of ${attempts.length}`);
      probes.forEach((probe, position) => {
        const [margin, lead] = grouped
          ? [outer + INDENT, '']
          : position === 0
            ? [indent, keyword]
            : [outer, keyword && 'and '];
        const isFiller = probe.test === 'nop' && probe.operand === '-';
        if (isFiller && !keyword) return;
        this.add(
          at,
          margin,
          lead + describeProbe(probe, step),
          this.macroOf(probe, step),
          stageOf(probe),
          prereqsOf(attempt),
        );
      });
    });
    const isBare = !keyword && probes.every(({ test }) => test === 'nop');
    const inner = isBare ? indent : indent + INDENT;
    if (step.pass) this.add(at, inner, isBare ? 'run shell' : 'if yes: run shell', '-', 'shell');
    if (step.yes) this.add(at, inner, isBare ? 'write text' : 'if yes: write text');
    if (step.fail) this.add(at, inner, 'if no: run shell', '-', 'shell');
    if (step.no) this.add(at, inner, 'if no: write text');
  }

  steps(steps: readonly Step[], indent: string): void {
    for (const step of steps) {
      if (step.kind === 'test' || step.kind === 'deferred') this.test(step, indent);
      else if (step.kind === 'input') {
        if (step.steps) this.steps(step.steps, indent);
        else this.add(step.at, indent, `run ${step.file}`, '(read at run time)');
      } else if (step.kind === 'if') {
        step.branches.forEach(({ condition, steps: body }, index) => {
          this.test(condition, indent, index === 0 ? 'if ' : 'elif ');
          this.steps(body, indent + INDENT);
        });
        if (step.otherwise.length > 0) this.rows.push(['', `${indent}else`]);
        this.steps(step.otherwise, indent + INDENT);
        this.rows.push(['', `${indent}endif`]);
      } else this.simple(step, indent);
    }
  }

  private simple(step: SimpleStep, indent: string): void {
    if (step.kind === 'set') this.apply(step);
    const text = describeSimple(step);
    if (text === undefined) return;
    if (step.kind === 'ref' || step.kind === 'use')
      this.add(step.at, indent, text, '-', '-', step.prereqs.join(' '));
    else if (step.kind === 'supply') this.add(step.at, indent, text, '-', step.snippet.stage);
    else this.add(step.at, indent, text, ...(step.kind === 'include' ? ['-', 'compile'] : []));
  }
}

function align(rows: readonly Row[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    // A row's last cell pushes nothing aside, so it sets no width.
    row.slice(0, -1).forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(cell.length, WIDEST_COLUMN));
    });
  }
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padStart(widths[0] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return rows.map((row) => (row.length === 1 ? row.join() : row.map(pad).join('  ').trimEnd()));
}

export function listPlan({ options, steps }: Plan): string {
  const listing = new Listing();
  for (const setting of options) listing.apply(setting);
  listing.steps(steps, '');
  const given = options.map(({ option, value }) =>
    value ? `--${option}=${JSON.stringify(value)}` : `--${option}`,
  );
  const heading = given.length > 0 ? [`options: ${given.join(' ')}`] : [];
  return `${[...heading, ...align(listing.rows)].join('\n')}\n`;
}
