import type { Hover, MarkupKind } from 'vscode-languageserver';
import { contains, prereqsOf, textOf } from '../ast/index.js';
import type { Directive, Word } from '../ast/index.js';
import { blockKindOf, expandAliases, standaloneSource } from '../codegen/index.js';
import { macrosOfProbe, prereqMacro, spellingIn, variablesOfProbe } from '../lint/index.js';
import type { TestFacts } from '../lint/index.js';
import { mainSnippetOf, options, readSetting } from '../plan/index.js';
import type { Probe, MacroNames, Way } from '../plan/index.js';
import type { Answer } from './answers.js';
import { firstLineOf, statementAt, touches } from './document.js';
import type { Document } from './document.js';
import { describeAnswer, wordsOf } from './hints.js';
import type { Span } from './lines.js';
import { escaped, fenced, inline, markup } from './markup.js';
import { definitionsFor } from './navigation.js';
import { targetAt } from './targets.js';
import { keywords, lists, tests, variables } from './vocabulary.js';

const MOST_LISTED = 12;

/** A word, and the paragraphs of Markdown about it. */
type Explanation = readonly [word: { readonly range: Span }, paragraphs: readonly string[]];

const titled = (word: string, summary: string): string => `**${escaped(word)}**: ${escaped(summary)}`;

function describeWord(word: string): string[] {
  const entry = tests.get(word) ?? keywords.get(word);
  return entry ? [titled(word, entry.summary)] : [];
}

function describeMacros(macros: readonly MacroNames[], { environment }: TestFacts, verb = 'Defines'): string {
  const spell = (spellings: MacroNames): string => {
    const name = spellingIn(environment, spellings);
    const { config, autoconf = config } = spellings;
    const others = [
      ...(environment.config === 'yes' || config === name ? [] : [`${inline(config)} under \`--config\``]),
      ...(environment.autoconf === 'yes' || autoconf === config
        ? []
        : [`${inline(autoconf)} under \`--autoconf\``]),
    ];
    return others.length === 0 ? inline(name) : `${inline(name)} (${others.join(', ')})`;
  };
  const more = macros.length > MOST_LISTED ? ` and ${macros.length - MOST_LISTED} more` : '';
  return macros.length === 0
    ? 'Defines no macro of its own.'
    : `${verb} ${macros.slice(0, MOST_LISTED).map(spell).join(', ')}${more}.`;
}

/** Shows a probe's C source with its first prereq group, less the compatibility macros that start every probe. */
function describeSource(probe: Probe, { step, environment }: TestFacts): string[] {
  const attempt = step?.attempts[0];
  const files = [...environment.headers, ...(attempt?.files ?? [])];
  const snippet = mainSnippetOf(probe, files.length > 0);
  if (!attempt || !snippet) return [];
  const context = snippet.context.filter((slot) => slot !== 'compatibility');
  const tried = probe.method === 'flag' ? probe.trial : [];
  const flags = [...attempt.flags, ...tried, ...(snippet.libraries ?? attempt.libraries)].join(' ');
  const verb = { preprocess: 'preprocesses', compile: 'compiles', link: 'links', run: 'runs' }[snippet.stage];
  return [
    `${inline(wordsOf(probe))} ${verb} this${flags && ` with ${inline(flags)}`}:`,
    fenced('c', standaloneSource({ ...snippet, context }, { ...attempt, files })),
  ];
}

function describeWay({ macros, flags, libraries }: Way): string {
  const words = [
    ...Object.entries(macros).map(([name, value]) => `${name}=${value}`),
    ...flags,
    ...libraries,
  ];
  return words.length === 0 ? 'nothing' : inline(words.join(' '));
}

/** What a probe does besides compiling its snippet. */
function describeMethod(probe: Probe): string[] {
  if (probe.method === 'package') return [`Asks pkg-config for ${inline(probe.requirement)}.`];
  if (probe.method !== 'setup') return [];
  return [`${probe.ways.length > 1 ? 'Tries' : 'Takes'} ${probe.ways.map(describeWay).join(', then ')}.`];
}

function describeProbes(facts: TestFacts, isWanted: (probe: Probe) => boolean = () => true): string[] {
  const probes = facts.step?.probes.filter(isWanted) ?? [];
  const [first] = probes;
  if (!first) return facts.isOpaque ? ['Its probes are known only when it runs.'] : [];
  const macros = probes.flatMap((probe) => macrosOfProbe(probe, facts));
  const verb = first.defines === 'variable' ? 'Sets the variable' : 'Defines';
  const made = variablesOfProbe(first).map(({ name, summary }) => titled(name, summary));
  return [
    describeMacros(macros, facts, verb),
    ...made,
    ...describeMethod(first),
    ...describeSource(first, facts),
  ];
}

function explainTest(facts: TestFacts, offset: number): Explanation | undefined {
  const { test, request } = facts;
  const at = (words: readonly Word[]): Word | undefined => words.find((word) => contains(word, offset));
  // With a source block, any word is the user's own test, so its built-in meaning does not apply.
  const summaryOf = (word: string): string[] =>
    request.source && !/^(?:tst|var)$/.test(word)
      ? [titled(word, 'A test by its source block.')]
      : describeWord(word);

  if (test.verb && contains(test.verb, offset)) return [test.verb, describeWord(test.verb.text)];
  const kind = at(test.tests);
  if (kind) {
    const kinds = expandAliases([kind.text]);
    const isWanted = (probe: Probe): boolean => test.tests.length === 1 || kinds.includes(probe.test);
    return [kind, [...summaryOf(kind.text), ...describeProbes(facts, isWanted)]];
  }
  const operand = at(test.name ? [test.name, ...test.operands] : test.operands);
  if (operand) {
    const isWanted = (probe: Probe): boolean =>
      operand === test.name ||
      test.operands.length === 1 ||
      probe.operand === operand.text ||
      probe.method === 'tool' ||
      (probe.method === 'flag' && probe.words.includes(operand.text));
    return [operand, [...textOf(test.tests).flatMap(summaryOf), ...describeProbes(facts, isWanted)]];
  }
  const block = test.blocks.find(({ opener }) => contains(opener, offset));
  if (block) {
    const { role, summary } = blockKindOf(block.name);
    return [
      block.opener,
      [titled(block.opener.text, summary), ...(role === 'source' ? describeProbes(facts) : [])],
    ];
  }
  const prereq = at(prereqsOf(test));
  const macro = prereq && prereqMacro(prereq.text);
  return macro && [prereq, ['A prereq, which is used if it exists.', describeMacros([macro], facts)]];
}

function explainDirective(
  { names }: Document,
  { keyword, operands }: Directive,
  offset: number,
): Explanation | undefined {
  if (contains(keyword, offset)) return [keyword, describeWord(keyword.text)];
  const [word] = operands;
  const made =
    word &&
    contains(word, offset) &&
    names.definitionsOf(word.text).find(({ range }) => range === word.range);
  const entry = made && (lists.get(word.text) ?? made.variable);
  if (entry) return [word, [titled(word.text, entry.summary)]];
  const setting = keyword.text === 'set' ? readSetting(textOf(operands)) : undefined;
  if (!word || !setting || !contains(word, offset)) return undefined;
  const { value, summary } = options[setting.option];
  return [word, [titled(value ? `${setting.option} ${value}` : setting.option, summary)]];
}

function describeName(document: Document, name: string, offset: number): string[] {
  const variable = variables.get(name) ?? lists.get(name);
  if (variable) return [titled(name, variable.summary)];
  const definitions = definitionsFor(document, name, offset).slice(0, MOST_LISTED);
  const summary = definitions[0]?.variable?.summary;
  const places = definitions.flatMap(({ statement, range }) => [
    `\`${name}\` is defined on line ${document.lines.positionAt(range.start.offset).line + 1}:`,
    fenced('iffe', firstLineOf(document, statement.range)),
  ]);
  return summary === undefined ? places : [titled(name, summary), ...places];
}

function explanationAt(document: Document, offset: number): Explanation | undefined {
  const statement = statementAt(document, offset);
  const facts = statement?.kind === 'test' ? document.tests.get(statement) : undefined;
  const target = targetAt(document, offset);
  const read =
    target && !target.word ? target.names.flatMap((name) => describeName(document, name, offset)) : [];
  if (target && read.length > 0) return [target, read];
  return statement?.kind === 'directive'
    ? explainDirective(document, statement, offset)
    : facts && explainTest(facts, offset);
}

/** Explains the word at an offset. The answer of the last run, if there is one, comes first. */
export function hover(
  document: Document,
  offset: number,
  answers: readonly Answer[],
  format: MarkupKind,
): Hover | null {
  const found = answers.filter(({ range }) => touches(range, offset));
  const [subject = found[0], paragraphs = []] = explanationAt(document, offset) ?? [];
  const all = [...found.slice(0, MOST_LISTED).flatMap(describeAnswer), ...paragraphs];
  return subject && all.length > 0
    ? { contents: markup(all, format), range: document.lines.rangeOf(subject.range) }
    : null;
}
