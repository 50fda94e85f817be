// A probe's decision tree, as the body of a shell function that asks one check and names the next.
import type { Check, Inquiry, Next, Probe, Snippet } from '../plan/index.js';
import { command, list, quote } from './shell-text.js';

type ChecksProbe = Extract<Probe, { method: 'checks' }>;

export const contextOf = ({ context }: Snippet): string =>
  context.join(' ').replace('compatibility features stdio', 'prelude');

/** The options of `question` in questions.sh. */
export function optionsOf({ hidden = [], includes, flags, libraries, batch, measures }: Snippet): string[] {
  return [
    hidden.length > 0 && `hidden=${list(hidden).slice(0, -1)}`,
    includes && `includes=${list(includes.map((header) => `#include <${header}>`))}`,
    flags && `flags=${list(flags)}`,
    libraries && `libraries=${list(libraries)}`,
    batch && `batch=${batch}`,
    measures && 'measures',
  ].filter((option) => typeof option === 'string');
}

function asking({ snippet, usually, calls }: Pick<Check, 'snippet' | 'usually' | 'calls'>): string[] {
  const start =
    snippet.stage === 'link' ? ['link_check'] : calls ? ['macro_check'] : ['check', snippet.stage];
  const guess = usually ? [`usually=${usually}`] : [];
  return [
    ...start,
    contextOf(snippet),
    snippet.body,
    ...optionsOf(snippet),
    ...guess,
    ...(calls ? [`calls=${calls}`] : []),
  ];
}

/** @param namesAggregate The macro's name tells how a member's structure is declared. */
export function decisionTree(
  probe: ChecksProbe,
  namesAggregate: boolean,
  parameters: readonly string[],
): string[] {
  const spelt = (...words: string[]): string => command(words, parameters);
  const names = namesAggregate ? probe.macro.byAggregate : undefined;
  const endings: string[] = [];
  const casesOf = ({ checks, yes, no = '' }: Inquiry, prefix: string): string[] => {
    const stateOf = (next: Next, check: Check): string => {
      if (typeof next === 'number') return `${prefix}${next}`;
      const answer = next === 'yes' ? next : 'no';
      const text = next === 'yes' ? (check.yes ?? yes) : next === 'no' ? no : next.no;
      if (text === (probe.inquiry[answer] ?? '')) return answer;
      endings.push(
        `${answer}${endings.length}) ic_check=${answer} ic_${answer}=${quote(text, parameters)} ;;`,
      );
      return `${answer}${endings.length - 1}`;
    };
    return checks.map((check, index) => {
      const { pass, fail, unlinked, snippet, onlyChooses } = check;
      const states = [pass, fail, ...(unlinked === undefined ? [] : [unlinked])].map((next) =>
        stateOf(next, check),
      );
      const effects = [
        ...(names && !prefix ? [spelt('name_as', onlyChooses ? names.union : names.struct)] : []),
        ...(snippet.libraries ? [spelt('sort_gains', list(snippet.libraries))] : []),
      ];
      return `${prefix}${index}) ${spelt(...asking(check))}\n\t\t${[`leads_to ${states.join(' ')}`, ...effects].join(' && ')} ;;`;
    });
  };
  const { variant } = probe;
  const variantCases = variant
    ? [
        `variant) ${spelt(...asking(variant))}\n\t\tleads_to variant0 0${names ? ` && ${spelt('name_as', names.typedef)}` : ''} ;;`,
        ...casesOf(variant.inquiry, 'variant'),
      ]
    : [];
  const cases = casesOf(probe.inquiry, '');
  return ['case $ic_check in', ...variantCases, ...cases, ...endings, 'esac'];
}
