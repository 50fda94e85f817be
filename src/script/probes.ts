// The command that answers a probe, by its method. Probes that differ only in their operand share a function.
import { labelOf, mainSnippetOf, toIdentifier } from '../plan/index.js';
import type { BlockMethod, Probe, TestStep } from '../plan/index.js';
import { contextOf, DecisionTrees, optionsOf } from './decision-trees.js';
import { condition } from './expressions.js';
import { operandOf, parametersOf } from './parameters.js';
import { refusal } from './refusal.js';
import type { Settings } from './settings.js';
import { command, list, quote, shellFunction } from './shell-text.js';

/** Stands for the text that the statement gives to `code` in statement.sh. */
const CODE = '\0code';

function blockCommand(probe: BlockMethod, { at }: TestStep): string[] {
  const action = probe.action + (probe.inverted ? ',inverted' : '');
  if (probe.action === 'cross') throw refusal(at, 'run a cross{ block');
  if (!('snippet' in probe)) return [probe.action === 'cat' ? 'answer_cat' : 'answer_shell_block', action];
  const { snippet } = probe;
  return [
    probe.action === 'static' ? 'answer_static_block' : 'answer_block',
    ...[action, snippet.stage, contextOf(snippet), CODE],
    ...optionsOf(snippet),
    ...(probe.action === 'macro' ? ['capture'] : []),
  ];
}

const isLiteral = ({ text, tree }: Extract<Probe, { method: 'expression' }>): boolean =>
  tree === text && /^(?:[01]$|["<])/.test(text);

/** The command that gives a statement's probes their block, or their expression as shell text. */
export function codeLines({ probes, at }: TestStep): string[] {
  const probe = probes.find(({ method }) => method === 'block' || method === 'expression');
  if (probe?.method === 'expression')
    return isLiteral(probe) ? [] : [command(['code', condition(probe.tree)])];
  if (probe?.method !== 'block') return [];
  if (!('snippet' in probe)) return [command(['code', probe.text])];
  const { body, line = at.line } = probe.snippet;
  return [command(['code', body.replace(/\n$/, ''), ...(line === at.line ? [] : [String(line)])])];
}

function methodCommand(
  probe: Exclude<Probe, { method: 'checks' }>,
  step: TestStep,
  settings: Settings,
  isSilenced: boolean,
): string[] {
  const { wording, operand, subject } = probe;
  switch (probe.method) {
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
      const { text } = probe;
      if (isLiteral(probe)) return ['answer_literal', text, step.note ?? ''];
      const isNoted = !isSilenced && step.note === undefined && (step.yes ?? step.no) !== undefined;
      return ['answer_expression', isNoted ? settings.noteLine(text) : ''];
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

/** What stands ahead of a probe's operand: see statement.sh. */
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

export class Probes {
  /** The name of each shared function, by its commands. */
  private readonly names = new Map<string, string>();
  private readonly trees = new DecisionTrees();

  private nameFor(test: string, commands: readonly string[]): string {
    const key = commands.join('\0');
    const taken = new Set(this.names.values());
    let name = this.names.get(key) ?? test;
    for (let count = 2; !this.names.has(key) && taken.has(name); count++) name = `${test}_${count}`;
    this.names.set(key, name);
    return name;
  }

  private commandsOf(probe: Probe, step: TestStep, settings: Settings, isSilenced: boolean): string[] {
    const parameters = parametersOf(probe, toIdentifier(settings.nameOf(probe.macro)));
    const spelt = (word: string): string => (word === CODE ? '"$ic_code"' : quote(word, parameters));
    const { yes = '', no = '' } = probe.method === 'checks' ? probe.inquiry : (probe.wording ?? {});
    const fallback = 'fallback' in probe && typeof probe.fallback === 'object' ? probe.fallback : undefined;
    const commands = [
      ...(runsShell(step) ? [`ic_subject=${spelt(probe.subject)}`] : []),
      ...(fallback
        ? [command(['fall_back', probe.subject, fallback.value, fallback.comment], parameters)]
        : []),
    ];
    const asking = command(['asking', labelOf(probe, step), yes, no], parameters);
    if (probe.method !== 'checks') {
      const [name = '', ...words] = methodCommand(probe, step, settings, isSilenced);
      return [...commands, [asking, name, ...words.map(spelt)].join(' ')];
    }
    const starts = this.trees.add(probe, settings.naming === 'autoconf', parameters);
    return [
      ...commands,
      `${asking} answer_checks ${starts.join(' ')} "$1"${probe.inquiry.isExtension ? ' extension' : ''}`,
    ];
  }

  /** The arguments of `probe` or `search` in statement.sh. A test's name stays with the probe that follows it. */
  words(step: TestStep, settings: Settings, isSilenced: boolean): string[] {
    let current = '';
    return step.probes.map((probe) => {
      const name = this.nameFor(toIdentifier(probe.test), this.commandsOf(probe, step, settings, isSilenced));
      const word = quote(`${macroWithModes(probe, step, settings, isSilenced)}=${operandOf(probe)}`);
      return name === current ? word : `${quote((current = name))} ${word}`;
    });
  }

  get functions(): string[] {
    return [
      ...[...this.names].map(([commands, name]) => shellFunction(`test_${name}`, commands.split('\0'))),
      this.trees.lines,
    ].flatMap((lines) => (lines.length > 0 ? [...lines, ''] : []));
  }
}
