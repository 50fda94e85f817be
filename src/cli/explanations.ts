// `--explain`: finds the probes of the macros that were asked about, under any of their spellings.
import { operandsToText } from '../parser/index.js';
import { spellingsIn } from '../plan/index.js';
import type { LateCompiler, Plan, Step } from '../plan/index.js';
import { writeNow } from '../runner/index.js';
import type { ProbeReport } from '../runner/index.js';
import { closest, COMMAND_LINE, didYouMean, displayName } from '../source/index.js';
import type { Arguments } from './arguments.js';
import { explain, explainByHeader } from './explain.js';
import type { Circumstances } from './explain.js';

export class Explanations {
  private readonly asked: readonly string[];
  private readonly spellings = new Map<string, Set<string>>();
  private readonly texts = new Map<string, string>();
  /** The macros of all probes that ran. */
  private readonly known = new Set<string>();

  constructor(private readonly given: Arguments) {
    this.asked = given.own.get('explain') ?? [];
    // A lone operand that names a saved plan is not the text that the plan was made from.
    if (given.operands.length > 1 || /\s/.test(given.operands.join()))
      this.addText(COMMAND_LINE.file, operandsToText(given.operands));
  }

  addText(file: string, text: string | undefined): string | undefined {
    if (text !== undefined) this.texts.set(displayName(file), text);
    return text;
  }

  private learn<Learnt extends Step>(step: Learnt): Learnt {
    spellingsIn([step], this.spellings);
    return step;
  }

  follow({ steps }: Plan, compiler: LateCompiler): LateCompiler {
    spellingsIn(steps, this.spellings);
    return {
      planTest: (...args) => this.learn(compiler.planTest(...args)),
      compileFile: (file, at, running, read) =>
        this.learn(compiler.compileFile(file, at, running, (name) => this.addText(name, read(name)))),
    };
  }

  /** Whether the macro of a probe that has just run was asked about. */
  covers(macro: string | undefined): boolean {
    if (macro === undefined) return false;
    this.known.add(macro);
    return this.asked.some((name) => name === macro || this.spellings.get(name)?.has(macro));
  }

  private textFor(name: string, probes: readonly ProbeReport[], circumstances: Circumstances): string {
    const spellings = this.known.has(name) ? [name] : [...(this.spellings.get(name) ?? [])];
    const texts = spellings
      .filter((macro) => this.known.has(macro))
      .map((macro) => {
        const own = probes.filter((probe) => probe.macro === macro);
        return (
          (macro === name ? '' : `${name} is ${macro} in this run.\n`) + explain(macro, own, circumstances)
        );
      });
    if (texts.length > 0) return texts.join('\n');
    const written = explainByHeader(name, circumstances);
    if (written !== undefined) return written;
    const advice = this.spellings.has(name)
      ? '; the run did not come to its statement'
      : didYouMean(closest(name, this.known));
    return `${name}: no probe that ran defines this macro${advice}\n`;
  }

  /** @param headers Missing if the run failed. */
  show(probes: readonly ProbeReport[], headers?: Circumstances['headers']): void {
    const circumstances = { headers, texts: this.texts, showsSource: this.given.own.has('explain-source') };
    const texts = this.asked.map((name) => this.textFor(name, probes, circumstances));
    if (
      !circumstances.showsSource &&
      probes.some(({ macro, source }) => source && this.covers(macro ?? undefined))
    )
      texts.push('Add --explain-source for the whole C file and every message.\n');
    writeNow(2, texts.join('\n'));
  }
}
