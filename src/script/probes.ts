// The command that answers a probe, by its method. Probes that differ only in their operand share a function.
import { labelOf, mainSnippetOf, toIdentifier } from '../plan/index.js';
import type { BlockMethod, Probe, TestStep } from '../plan/index.js';
import { contextOf, decisionTree, optionsOf } from './decision-trees.js';
import { condition } from './expressions.js';
import { refusal } from './refusal.js';
import type { Settings } from './settings.js';
import { command, list, quote, shellFunction } from './shell-text.js';

function blockCommand(probe: BlockMethod, { at }: TestStep): string[] {
  const action = probe.action + (probe.inverted ? ',inverted' : '');
  if (probe.action === 'cross') throw refusal(at, 'run a cross{ block');
  if (!('snippet' in probe))
    return probe.action === 'cat'
      ? ['answer_cat', action, `${probe.text}\n`]
      : ['answer_shell_block', action, probe.text];
  const { snippet } = probe;
  return [
    probe.action === 'static' ? 'answer_static_block' : 'answer_block',
    ...[action, String(snippet.line ?? at.line), snippet.stage, contextOf(snippet), snippet.body],
    ...optionsOf(snippet),
    ...(probe.action === 'macro' ? ['capture'] : []),
  ];
}

/** Stands for the name of the function that holds a decision tree, until that has one. */
const TREE = 'ic_tree';

function methodCommand(probe: Probe, step: TestStep, settings: Settings, isSilenced: boolean): string[] {
  const { wording, operand, subject } = probe;
  switch (probe.method) {
    case 'checks':
      return [
        'answer_checks',
        TREE,
        ...(probe.variant ? ['variant', 'variant'] : ['0', `${probe.inquiry.startWithHeaders ?? 0}`]),
      ];
    case 'keyword':
      return probe.candidates.reduce(
        (words, { word, macro, wording, snippet }, index) => [
          ...words,
          ...[
            word,
            settings.nameOf(index === 0 ? probe.macro : macro),
            wording?.yes ?? '',
            wording?.no ?? '',
          ],
          ...[contextOf(snippet), snippet.body, ...[...optionsOf(snippet), 'flags=', 'flags='].slice(0, 2)],
        ],
        ['answer_keyword'],
      );
    case 'header':
      return ['answer_header', probe.header, contextOf(probe.snippet)];
    case 'first-header':
      return ['answer_first_header', operand];
    case 'extract':
      return ['answer_extract', contextOf(probe.snippet), probe.snippet.body, ...optionsOf(probe.snippet)];
    case 'command':
      return ['answer_command', operand, subject];
    case 'path':
      return ['answer_path', operand, ...(probe.fallback === undefined ? [] : [probe.fallback])];
    case 'option': {
      const { variable = '', byDefault, default: value = byDefault && 'yes' } = probe;
      const { yes = '', no = '' } = wording?.otherwise ?? {};
      return ['answer_option', variable, operand, ...(value === undefined ? [yes, no] : ['', '', value])];
    }
    case 'tool':
      return ['answer_tool', probe.variable, ...probe.candidates];
    case 'flag': {
      const { snippet, words, trial, retry } = probe;
      const again = retry ? [retry.preamble, retry.message, list(retry.trial)] : [];
      return ['answer_flag', snippet.stage, list(words), list(trial), snippet.body, ...again];
    }
    case 'package':
      return ['answer_package', probe.requirement, subject, probe.lists ?? '', wording?.otherwise?.no ?? ''];
    case 'runnable':
      return ['answer_runnable'];
    case 'setup': {
      const { snippet, ways, unneeded = [] } = probe;
      const names = new Set([...ways.flatMap(({ macros }) => Object.keys(macros)), ...unneeded]);
      const lines = (words: Iterable<string>): string => [...words].map((word) => `${word}\n`).join('');
      return [
        ...[
          'answer_setup',
          lines(names),
          snippet?.stage ?? '',
          snippet ? contextOf(snippet) : '',
          snippet?.body ?? '',
        ],
        ...ways.flatMap(({ macros, flags, libraries }) => [
          lines(Object.entries(macros).map((entry) => entry.join('='))),
          list(flags),
          list(libraries),
        ]),
      ];
    }
    case 'expression': {
      const { text, tree } = probe;
      if (tree === text && /^(?:[01]$|["<])/.test(text)) return ['answer_literal', text, step.note ?? ''];
      const isNoted = !isSilenced && step.note === undefined && (step.yes ?? step.no) !== undefined;
      return ['answer_expression', isNoted ? settings.noteLine(text) : '', condition(tree)];
    }
    case 'echo':
      return ['answer_echo', operand === '-' ? '' : operand];
    case 'guard':
    case 'constant':
      return [
        'answer_constant',
        probe.method === 'guard' || probe.holds === undefined ? '' : probe.holds ? 'yes' : 'no',
      ];
    case 'block':
      return blockCommand(probe, step);
    case 'native':
    case 'shape':
      throw refusal(step.at, `answer ${probe.test}`);
    case 'file':
      throw refusal(step.at, `run ${operand}`, 'only an iffe file that is there now can be run');
  }
}

/** The first argument of `probe` in statement.sh. */
function macroWithModes(probe: Probe, step: TestStep, settings: Settings, isSilenced: boolean): string {
  const { method, zeroIfAbsent } = probe;
  const own = settings.naming === 'autoconf' && method === 'header' ? 'macro' : probe.defines;
  const defines = isSilenced && method !== 'expression' ? 'nothing' : own;
  const isConfig = settings.naming !== 'plain';
  const byConfig = probe.method === 'checks' && probe.configInverts && isConfig && step.name === undefined;
  const modes = {
    silent: defines === 'nothing',
    variable: defines === 'variable',
    inverted: (step.negated && (!step.verb || step.name !== undefined)) !== Boolean(byConfig),
    zero: zeroIfAbsent === 'config' ? isConfig : zeroIfAbsent === settings.naming,
    missing: probe.listsAbsent !== undefined,
    number: probe.method === 'block' ? probe.action === 'status' : mainSnippetOf(probe, false)?.measures,
    nameless: isSilenced && runsShell(step),
  };
  const macro = toIdentifier(settings.nameOf(probe.macro));
  return [macro, ...Object.entries(modes).flatMap(([mode, isOn]) => (isOn ? mode : []))].join(',');
}

/** An expression that only chooses a branch, as commands that succeed if it is true. */
export function bareCondition(step: TestStep, settings: Settings, isSilenced: boolean): string | undefined {
  const { probes, attempts, slottedAttempts, verb, negated, yes, no, pass, fail } = step;
  const [probe, other] = probes;
  const hasPrereqs = slottedAttempts ?? attempts.some((attempt) => Object.values(attempt).flat().length > 0);
  if (negated || hasPrereqs || [other, verb, yes, no, pass, fail].some((part) => part !== undefined))
    return undefined;
  if (probe?.method !== 'expression' || (typeof probe.tree === 'string' && !/^[A-Za-z_]/.test(probe.tree)))
    return undefined;
  return macroWithModes(probe, step, settings, isSilenced).includes(',silent')
    ? condition(probe.tree)
    : undefined;
}

export const runsShell = ({ pass, fail, probes }: TestStep): boolean =>
  Boolean(pass ?? fail) || probes.some((probe) => probe.method === 'block' && probe.action === 'run');

/** The texts that tell one probe from another of its kind, if many are alike. */
function parametersOf(probe: Probe, step: TestStep, settings: Settings): string[] | undefined {
  if (probe.method === 'option') return [probe.operand, probe.variable ?? ''].filter(Boolean);
  if (probe.method === 'path') return [probe.operand];
  if (probe.method === 'expression')
    return probe.tree === probe.text && probe.text !== '' ? [probe.text] : undefined;
  if (probe.method === 'block' && 'snippet' in probe && step.note === undefined)
    return [probe.operand, String(probe.snippet.line ?? step.at.line), probe.snippet.body].filter(Boolean);
  if (probe.method === 'header') return [probe.header];
  if (probe.method === 'flag') return [...new Set([probe.operand, probe.trial.at(-1) ?? probe.operand])];
  if (probe.method !== 'checks') return undefined;
  const { struct, union, typedef } = (settings.naming === 'autoconf' && probe.macro.byAggregate) || {};
  const parts = probe.operand.includes('.') ? probe.operand.split(/\.(.*)/) : [probe.operand];
  return [...new Set([...parts, probe.fallback?.value, struct, union, typedef])].filter(
    (text) => text,
  ) as string[];
}

export class Probes {
  /** The name of each shared function, by its text. */
  private readonly names = new Map<string, string>();
  readonly functions: string[] = [];

  private shared(test: string, call: string, tree: readonly string[] | undefined): string {
    const key = [call, ...(tree ?? [])].join('\n');
    const known = this.names.get(key);
    if (known) return known;
    const stem = `test_${toIdentifier(test)}`;
    const alike = [...this.names.values()].filter((name) => name.replace(/_\d+$/, '') === stem).length;
    const name = alike === 0 ? stem : `${stem}_${alike + 1}`;
    this.names.set(key, name);
    this.functions.push(...shellFunction(name, [this.withTree(call, tree, name)]), '');
    return name;
  }

  private withTree(call: string, tree: readonly string[] | undefined, caller: string): string {
    if (!tree) return call;
    const key = tree.join('\n');
    const name = this.names.get(key) ?? caller.replace(/^test/, 'checks');
    if (!this.names.has(key)) this.functions.push(...shellFunction(name, tree), '');
    this.names.set(key, name);
    return `${call.replace(` answer_checks ${TREE} `, ` answer_checks ${name} `)} "$@"`;
  }

  line(probe: Probe, step: TestStep, settings: Settings, isSilenced: boolean): string {
    const { yes = '', no = '' } = probe.method === 'checks' ? probe.inquiry : (probe.wording ?? {});
    const fallback = 'fallback' in probe && typeof probe.fallback === 'object' ? probe.fallback : undefined;
    const words = [
      ...(runsShell(step) ? ['about', probe.subject] : []),
      ...(fallback ? ['with_fallback', probe.subject, fallback.value, fallback.comment] : []),
      ...['asking', labelOf(probe, step), yes, no, ...methodCommand(probe, step, settings, isSilenced)],
    ];
    const start = ['probe', macroWithModes(probe, step, settings, isSilenced)];
    const parameters = parametersOf(probe, step, settings);
    if (!parameters) return command([...start, ...words]);
    // A fallback such as `int` is all over the C, where it would only tell one tree from another.
    const inTree = parameters.map((text) => (text === fallback?.value ? '' : text));
    const tree =
      probe.method === 'checks' ? decisionTree(probe, settings.naming === 'autoconf', inTree) : undefined;
    // The names of our own functions stay as they are, whatever the operand.
    const call = words.map((word) =>
      quote(word, /^(?:answer_\w+|about|with_fallback|asking|ic_tree)$/.test(word) ? [] : parameters),
    );
    return command([...start, this.shared(probe.test, call.join(' '), tree), ...parameters]);
  }
}
