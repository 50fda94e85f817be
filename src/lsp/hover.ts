import { MarkupKind } from 'vscode-languageserver';
import type { Hover, Position } from 'vscode-languageserver';
import { contains, textOf } from '../ast/index.js';
import type { Directive, Word } from '../ast/index.js';
import { blockKindOf, expandAliases, standaloneSource } from '../codegen/index.js';
import { macrosOfProbe, prereqMacro, prereqsOf } from '../lint/index.js';
import type { TestFacts } from '../lint/index.js';
import { mainSnippetOf, options, readSetting } from '../plan/index.js';
import type { MacroNames, Probe } from '../plan/index.js';
import { definitionsFor } from './definition.js';
import { firstLineOf, identifierAt, statementAt, toRange } from './document.js';
import type { Document } from './document.js';
import { keywords, tests } from './vocabulary.js';

const MOST_LISTED = 12;

/** A word, and the paragraphs of Markdown about it. */
type Explanation = readonly [word: Word, paragraphs: readonly string[]];

function fenced(language: string, code: string): string {
  const fence = '`'.repeat(
    (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3),
  );
  return `${fence}${language}\n${code.trimEnd()}\n${fence}`;
}

const titled = (word: string, summary: string): string =>
  `**${word}**: ${summary.replace(/[\\_*<>]/g, '\\$&')}`;

function describeWord(word: string): string[] {
  const entry = tests.get(word) ?? keywords.get(word);
  return entry ? [titled(word, entry.summary)] : [];
}

function describeMacros(macros: readonly MacroNames[], { environment }: TestFacts, verb = 'Defines'): string {
  const spell = ({ plain, config }: MacroNames): string =>
    environment.config === 'yes' || plain === config
      ? `\`${config}\``
      : `\`${plain}\` (\`${config}\` under \`--config\`)`;
  const more = macros.length > MOST_LISTED ? ` and ${macros.length - MOST_LISTED} more` : '';
  return macros.length === 0
    ? 'Defines no macro of its own.'
    : `${verb} ${macros.slice(0, MOST_LISTED).map(spell).join(', ')}${more}.`;
}

/** The C under the first prereq group, without the compatibility macros that start every probe. */
function describeSource(probe: Probe, { step, environment }: TestFacts): string[] {
  const attempt = step?.attempts[0];
  const files = [...environment.headers, ...(attempt?.files ?? [])];
  const snippet = mainSnippetOf(probe, files.length > 0);
  if (!attempt || !snippet) return [];
  const context = snippet.context.filter((slot) => slot !== 'compatibility');
  const flags = [...attempt.flags, ...(snippet.libraries ?? attempt.libraries)].join(' ');
  const verb = { preprocess: 'preprocesses', compile: 'compiles', link: 'links', run: 'runs' }[snippet.stage];
  return [
    `\`${probe.test} ${probe.operand}\` ${verb} this${flags && ` with \`${flags}\``}:`,
    fenced('c', standaloneSource({ ...snippet, context }, { ...attempt, files })),
  ];
}

function describeProbes(facts: TestFacts, isWanted: (probe: Probe) => boolean = () => true): string[] {
  const probes = facts.step?.probes.filter(isWanted) ?? [];
  const [first] = probes;
  if (!first) return facts.isOpaque ? ['Its probes are known only when it runs.'] : [];
  const macros = probes.flatMap((probe) => macrosOfProbe(probe, facts));
  const verb = first.defines === 'variable' ? 'Sets the variable' : 'Defines';
  return [describeMacros(macros, facts, verb), ...describeSource(first, facts)];
}

function explainTest(facts: TestFacts, offset: number): Explanation | undefined {
  const { test, request } = facts;
  const at = (words: readonly Word[]): Word | undefined => words.find((word) => contains(word, offset));
  // Under a source block, any word is a test like `tst`.
  const summaryOf = (word: string): string[] =>
    request.source && !/^(?:tst|var)$/.test(word)
      ? [titled(word, 'A test by its source block.')]
      : describeWord(word);

  const kind = at(test.tests);
  if (kind) {
    const kinds = expandAliases([kind.text]);
    const isWanted = (probe: Probe): boolean => test.tests.length === 1 || kinds.includes(probe.test);
    return [kind, [...summaryOf(kind.text), ...describeProbes(facts, isWanted)]];
  }
  const operand = at(test.name ? [test.name, ...test.operands] : test.operands);
  if (operand) {
    const isWanted = (probe: Probe): boolean =>
      operand === test.name || test.operands.length === 1 || probe.operand === operand.text;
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

function explainDirective({ keyword, operands }: Directive, offset: number): Explanation | undefined {
  if (contains(keyword, offset)) return [keyword, describeWord(keyword.text)];
  const [word] = operands;
  const setting = keyword.text === 'set' ? readSetting(textOf(operands)) : undefined;
  if (!word || !setting || !contains(word, offset)) return undefined;
  const { value, summary } = options[setting.option];
  return [word, [titled(value ? `${setting.option} ${value}` : setting.option, summary)]];
}

function describeName(document: Document, name: string, offset: number): string[] {
  return definitionsFor(document, name, offset)
    .slice(0, MOST_LISTED)
    .flatMap(({ statement, range }) => [
      `\`${name}\` is defined on line ${range.start.line}:`,
      fenced('iffe', firstLineOf(document, statement.range)),
    ]);
}

const markdown = (paragraphs: readonly string[], range: Hover['range']): Hover | null =>
  paragraphs.length === 0
    ? null
    : { contents: { kind: MarkupKind.Markdown, value: paragraphs.join('\n\n') }, range };

export function hover(document: Document, position: Position): Hover | null {
  const offset = document.lines.offsetAt(position);
  const statement = statementAt(document, offset);
  const facts = statement?.kind === 'test' ? document.tests.get(statement) : undefined;
  const explanation =
    statement?.kind === 'directive'
      ? explainDirective(statement, offset)
      : facts && explainTest(facts, offset);
  if (explanation) return markdown(explanation[1], toRange(explanation[0].range));
  const { name, range } = identifierAt(document, offset);
  return markdown(describeName(document, name, offset), range);
}
