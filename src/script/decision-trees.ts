// The decision trees of the probes, as one shell function that asks one check and names the next. A check that several
// trees have, with all that follows it, is written once.
import { oddPrototype, reference, unlessStub } from '../plan/index.js';
import type { Check, Inquiry, Next, Probe, Snippet } from '../plan/index.js';
import { command, list, quote, shellFunction } from './shell-text.js';
import type { Parameters } from './shell-text.js';

type ChecksProbe = Extract<Probe, { method: 'checks' }>;
type Asked = Pick<Check, 'snippet' | 'usually' | 'calls'>;

export const contextOf = ({ context }: Snippet): string =>
  context.join(' ').replace('compatibility features stdio', 'prelude');

/** The options of `question` in questions.sh. */
export function optionsOf({ hidden = [], includes, flags, libraries, batch, measures }: Snippet): string[] {
  return [
    hidden.length > 0 && `hidden=${list(hidden).slice(0, -1)}`,
    includes && `includes=${list(includes.map((header) => `#include <${header}>`))}`,
    flags && `flags=${list(flags)}`,
    libraries && `linked=${list(libraries)}`,
    batch && `batch=${batch}`,
    measures && 'measures',
  ].filter((option) => typeof option === 'string');
}

function asking({ snippet, usually, calls }: Asked): string[] {
  const start =
    snippet.stage === 'link' ? ['link_check'] : calls ? ['macro_check'] : ['check', snippet.stage];
  return [
    ...start,
    contextOf(snippet),
    snippet.body,
    ...optionsOf(snippet),
    ...(usually ? [`usually=${usually}`] : []),
    ...(calls ? [`calls=${calls}`] : []),
  ];
}

/** Pieces of C that many checks have, by the variable that holds each. */
const PIECES: Readonly<Record<string, (name: string) => string>> = {
  ic_if_stub_else: (name) => unlessStub(name, '').slice(0, -'#endif\n'.length),
  ic_odd_prototype: oddPrototype,
  ic_reference: reference,
};

export class DecisionTrees {
  /** The number of each state, by its commands. */
  private readonly states = new Map<string, number>();

  private stateFor(commands: string): string {
    if (!this.states.has(commands)) this.states.set(commands, this.states.size);
    return String(this.states.get(commands));
  }

  /**
   * Adds a probe's tree, and gives its first state without prereq headers and with them.
   * @param namesAggregate The macro's name tells how a member's structure is declared.
   */
  add(probe: ChecksProbe, namesAggregate: boolean, given: Parameters): [string, string] {
    const pieces = Object.entries(PIECES).map(
      ([name, text]) => [text(probe.operand), `\${${name}}`] as const,
    );
    const parameters = new Map([...given, ...pieces]);
    const spelt = (...words: string[]): string => command(words, parameters);
    const asked = (check: Asked, next: readonly string[], effects: readonly string[]): string =>
      this.stateFor(
        `${spelt(...asking(check))}\n\t\t${[`leads_to ${next.join(' ')}`, ...effects].join(' && ')}`,
      );
    const names = namesAggregate ? probe.macro.byAggregate : undefined;
    const stateOf = (inquiry: Inquiry, next: Next, yes = inquiry.yes): string => {
      const check = typeof next === 'number' ? inquiry.checks[next] : undefined;
      if (!check) {
        const answer = next === 'yes' ? next : 'no';
        const text = (typeof next === 'object' ? next.no : next === 'yes' ? yes : inquiry.no) ?? '';
        const isUsual = text === (probe.inquiry[answer] ?? '');
        return isUsual ? answer : this.stateFor(`ic_check=${answer} ic_${answer}=${quote(text, parameters)}`);
      }
      const { pass, fail, unlinked, snippet, onlyChooses } = check;
      const ways = [pass, fail, ...(unlinked === undefined ? [] : [unlinked])];
      return asked(
        check,
        ways.map((way) => stateOf(inquiry, way, check.yes)),
        [
          ...(names && inquiry === probe.inquiry
            ? [spelt('name_as', onlyChooses ? names.union : names.struct)]
            : []),
          ...(snippet.libraries ? [spelt('sort_gains', list(snippet.libraries))] : []),
        ],
      );
    };
    const { inquiry, variant } = probe;
    const first = stateOf(inquiry, 0);
    if (!variant) return [first, stateOf(inquiry, inquiry.startWithHeaders ?? 0)];
    const chooser = asked(
      variant,
      [stateOf(variant.inquiry, 0), first],
      names ? [spelt('name_as', names.typedef)] : [],
    );
    return [chooser, chooser];
  }

  get lines(): string[] {
    const cases = [...this.states].map(([commands, state]) => `${state}) ${commands} ;;`).reverse();
    const pieces = Object.entries(PIECES)
      .filter(([name]) => cases.some((each) => each.includes(name)))
      .map(([name, text]) => `${name}=${quote(text('operand'), new Map([['operand', '$1']]))}`);
    return cases.length === 0
      ? []
      : shellFunction('ask_check', [...pieces, 'case $ic_check in', ...cases, 'esac']);
  }
}
