// One row for each probe, with branches indented, and what a statement's probes share said once.
import { PLAIN_DOLLAR } from '../../plan/index.js';
import type { DeferredStep, Plan, Probe, Setting, SimpleStep, Step, TestStep } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { deferredStage, stageOf } from './stages.js';
import type { Reach } from './stages.js';
import { describeAttempts, describeProbe, describeSimple, remarkOn } from './wording.js';

export interface Row {
  /** A detail belongs to the rows above it. */
  readonly kind: 'file' | 'statement' | 'detail';
  readonly depth: number;
  readonly text: string;
  /** Only on a statement's first row. */
  readonly line?: number;
  readonly stage?: Reach;
  readonly macro?: string;
}

const asWritten = (text: string): string => text.replaceAll(PLAIN_DOLLAR, '\\$$');

class Rows {
  readonly all: Row[] = [];
  private last: Place | undefined;
  private naming: 'plain' | 'config' | 'autoconf' = 'plain';
  private isExplicit = false;

  apply({ option }: Setting): void {
    if (option === 'autoconf' || (option === 'config' && this.naming === 'plain')) this.naming = option;
    this.isExplicit ||= option === 'explicit';
  }

  private add(at: Place, depth: number, text: string, cells: Pick<Row, 'stage' | 'macro'> = {}): void {
    const isNewFile = at.file !== this.last?.file;
    if (isNewFile) this.all.push({ kind: 'file', depth: 0, text: `${at.file}:` });
    const line = isNewFile || at.line !== this.last?.line ? at.line : undefined;
    this.all.push({ kind: 'statement', depth, text: asWritten(text), line, ...cells });
    this.last = at;
  }

  private detail(depth: number, text: string | undefined, stage?: Reach): void {
    if (text) this.all.push({ kind: 'detail', depth: depth + 1, text: asWritten(text), stage });
  }

  private macroOf(
    probe: Probe,
    { silenced, name: given }: TestStep,
    isCondition: boolean,
  ): string | undefined {
    const { defines, macro, method } = probe;
    if ('variable' in probe && defines === 'nothing') return `(${probe.variable})`;
    if (isCondition && this.isExplicit && given === undefined && method !== 'expression') return undefined;
    const name = macro[this.naming] ?? macro.config;
    if (this.naming === 'autoconf' && method === 'header' && !silenced) return name;
    return defines === 'macro' ? name : defines === 'variable' ? `(${name})` : undefined;
  }

  private probes(step: TestStep, depth: number, keyword: string): void {
    for (const [index, probe] of step.probes.entries()) {
      const [inset, lead] = !keyword ? [0, ''] : index === 0 ? [0, keyword] : [1, 'and '];
      const macro = this.macroOf(probe, step, keyword !== '');
      this.add(step.at, depth + inset, lead + describeProbe(probe, step), { stage: stageOf(probe), macro });
      this.detail(depth + inset, remarkOn(probe));
    }
    if (step.probes.length === 0) this.add(step.at, depth, `${keyword}(nothing to test)`);
    const subject = step.probes.length > 1 ? 'each ' : '';
    for (const [index, text] of describeAttempts(step).entries())
      this.detail(depth, index === 0 ? subject + text : text);
  }

  private deferred({ at, request }: DeferredStep, depth: number, keyword: string): void {
    const { verb, negated, tests, operands, prereqs, groups, source, default: fallback } = request;
    const words = [verb, negated && '!', tests.join(), operands.join(), ...prereqs];
    const rest = [...groups.flatMap((group) => ['-', ...group]), source && `${source.name}{}`];
    this.add(at, depth, keyword + [...words, ...rest].filter(Boolean).join(' '), {
      stage: deferredStage(request),
    });
    this.detail(depth, 'known only at run time');
    this.detail(depth, fallback && `default: ${fallback.join(' ')}`);
  }

  private test(written: TestStep | DeferredStep, depth: number, keyword = ''): void {
    const step = (written.kind === 'deferred' && written.planned) || written;
    const { note, pass, yes, fail, no } = step.kind === 'test' ? step : step.request;
    const isFiller = ({ test, operand }: Probe): boolean => test === 'nop' && operand === '-';
    if (step.kind === 'test' && !keyword && step.probes.length > 0 && step.probes.every(isFiller)) {
      if (pass) this.add(step.at, depth, 'pass{}', { stage: 'shell' });
      if (yes) this.add(step.at, depth, 'write text');
      return;
    }
    if (step.kind === 'test') this.probes(step, depth, keyword);
    else this.deferred(step, depth, keyword);
    this.detail(depth, note && `note: ${note}`);
    this.detail(depth, pass && 'if yes: pass{}', 'shell');
    this.detail(depth, yes && 'if yes: write text');
    this.detail(depth, fail && 'if no: fail{}', 'shell');
    this.detail(depth, no && 'if no: write text');
  }

  private simple(step: SimpleStep, depth: number): void {
    if (step.kind === 'set') this.apply(step);
    const text = describeSimple(step);
    if (text === undefined) return;
    // The implied default of CFLAGS is on no line of the file, so its row has no number.
    if (step.kind === 'default' && step.isImplied)
      return void this.all.push({ kind: 'statement', depth, text });
    const stage =
      step.kind === 'supply' ? step.snippet.stage : step.kind === 'include' ? 'compile' : undefined;
    const macro = step.kind === 'string' ? step.name : step.kind === 'default' ? `(${step.name})` : undefined;
    this.add(step.at, depth, text, { stage, macro });
    if (step.kind === 'use') this.detail(depth, step.note && `note: ${step.note}`);
  }

  steps(steps: readonly Step[], depth: number): void {
    for (const step of steps) {
      if (step.kind === 'test' || step.kind === 'deferred') this.test(step, depth);
      else if (step.kind === 'input') {
        if (!step.steps || this.last) this.add(step.at, depth, `run ${step.file}`);
        if (step.steps) this.steps(step.steps, depth);
        else this.detail(depth, 'read only at run time');
      } else if (step.kind === 'if') {
        for (const [index, { condition, steps: body }] of step.branches.entries()) {
          this.test(condition, depth, index === 0 ? 'if ' : 'elif ');
          this.steps(body, depth + 1);
        }
        if (step.otherwise.length > 0) this.all.push({ kind: 'statement', depth, text: 'else' });
        this.steps(step.otherwise, depth + 1);
        this.all.push({ kind: 'statement', depth, text: 'endif' });
      } else this.simple(step, depth);
    }
  }
}

export function rowsOf({ options, steps }: Plan): Row[] {
  const rows = new Rows();
  for (const setting of options) rows.apply(setting);
  rows.steps(steps, 0);
  return rows.all;
}
