// Which names each statement makes readable in expressions.
import { bodyOf, prereqsOf, textOf } from '../ast/index.js';
import type { Block, Directive } from '../ast/index.js';
import { textIn } from '../checks/index.js';
import { blockKindOf } from '../codegen/index.js';
import {
  hasSlot,
  headerMacro,
  isSystemHeader,
  libraryMacro,
  prereqKind,
  toIdentifier,
} from '../plan/index.js';
import type { Probe, MacroNames } from '../plan/index.js';
import type { Range } from '../source/index.js';
import { settingOf, spellingIn } from './environment.js';
import { Names } from './names.js';
import type { Reach } from './reach.js';
import type { TestFacts } from './test-facts.js';
import { variablesOfDirective, variablesOfTest } from './variables.js';

const ANY_NAME = /^/;
const LIBRARY_MACRO = /^(?:_LIB_|HAVE_LIB|HAVE_\w+_LIB$)/;
/** How the macros that tests define begin. It is also the pattern that `inc` uses by default. */
export const TEST_MACRO = /^(?:_|HAVE_)/;

/** `pass{` and `fail{` share the shell whose variables expressions read. Other blocks get a subshell. */
export const keepsVariables = ({ name }: Block): boolean => /^(?:pass|fail)$/.test(blockKindOf(name).role);

const COMPUTES_NAMES =
  /\b(?:eval|source)\s|(?:^|[;&|({]|\b(?:then|else|do))[ \t]*\.\s|\b(?:export|readonly|typeset|read)[ \t]+(?:-\w+[ \t]+)*"?\w*\$/m;

function assignedNames(script: string): string[] {
  const assigned = [...script.matchAll(/\b([A-Za-z_]\w*)(?:[:+]?=|\+\+)|\b(?:for|getopts\s+\S+)\s+(\w+)/g)];
  const read = [...script.matchAll(/\bread((?:[ \t]+-?\w+)+)/g)];
  return [
    ...assigned.map(([, name, variable]) => name ?? variable ?? ''),
    ...read.flatMap(([, words = '']) => words.match(/(?<=\s)\w+/g) ?? []),
  ];
}

/** The macro that a prereq word defines, if it is a header or a library. */
export function prereqMacro(word: string): MacroNames | undefined {
  const kind = prereqKind(word);
  if (kind === 'libraries') return libraryMacro(word.replace(/^\+/, '-'));
  return kind === 'files' && word.endsWith('.h') ? headerMacro(word) : undefined;
}

/** The macros that a probe's answer goes to. */
export function macrosOfProbe(probe: Probe, { isSilent, environment }: TestFacts): MacroNames[] {
  const isNamed =
    probe.defines !== 'nothing' || (probe.method === 'header' && environment.autoconf === 'yes');
  if (!isNamed || (isSilent && probe.method !== 'expression')) return [];
  const alternatives = probe.method === 'keyword' ? probe.candidates.slice(1) : [];
  return [probe.macro, ...alternatives.map(({ macro }) => macro)];
}

/** The other macros that a probe may define: those that turn a feature on, and the other names of a member. */
function furtherMacrosOf(probe: Probe, facts: TestFacts): MacroNames[] {
  if (probe.method === 'setup' && facts.test.verb)
    return probe.ways
      .flatMap(({ macros }) => Object.keys(macros))
      .map((name) => ({ plain: name, config: name }));
  if (facts.environment.autoconf !== 'yes' || facts.isSilent) return [];
  return Object.values(probe.macro.byAggregate ?? {})
    .filter((autoconf) => autoconf !== probe.macro.autoconf)
    .map((autoconf) => ({ ...probe.macro, autoconf }));
}

function defineByProbes(facts: TestFacts, define: (macro: MacroNames, range: Range) => void): void {
  const { test, step } = facts;
  const operands = new Map(test.operands.map((word) => [word.text, word]));
  for (const probe of step?.probes ?? []) {
    const { range } = test.name ?? operands.get(probe.operand) ?? test;
    for (const macro of [...macrosOfProbe(probe, facts), ...furtherMacrosOf(probe, facts)])
      define(macro, range);
  }
}

/** @param ran The names of the file that the test runs, if that file could be read. */
export function defineByTest(names: Names, facts: TestFacts, text: string, ran?: Names): void {
  const { test, step, reach, environment } = facts;
  const origin = { statement: test, reach };
  const define = (spellings: MacroNames, range: Range): void => {
    const usual = spellingIn(environment, spellings);
    const { config, autoconf = config } = spellings;
    const possible = new Set(environment.autoconf === 'yes' ? [usual] : [usual, config, autoconf]);
    for (const name of possible)
      names.define({ statement: test, reach, name, range, needsConfig: name !== usual });
    for (const name of new Set([spellings.plain, config, autoconf]))
      names.spell(name, usual, possible.has(name), origin);
  };
  if (ran) names.adopt(ran, origin);
  else if (facts.isOpaque) names.defineAny(ANY_NAME, origin);
  defineByProbes(facts, define);
  for (const variable of variablesOfTest(facts)) names.defineVariable(variable, origin);

  const written = prereqsOf(test);
  for (const word of written) {
    const macro = prereqMacro(word.text);
    if (hasSlot(word.text) && !/^-[^l]/.test(word.text)) names.defineAny(TEST_MACRO, origin);
    else if (macro) define(macro, word.range);
  }
  const spelt = new Set(textOf(written));
  for (const implied of step?.attempts[0]?.files.filter((file) => !spelt.has(file)) ?? [])
    define(headerMacro(implied), (test.tests[0] ?? test).range);

  // Only pkg-config knows a package's libraries.
  if (test.verb && step?.probes.some(({ method }) => method === 'package'))
    names.defineAny(LIBRARY_MACRO, origin);
  // `cmd` defines a macro for each directory of $DEFPATH that has the command.
  for (const { method, subject } of step?.probes ?? []) {
    if (method === 'command') names.defineAny(new RegExp(`_${toIdentifier(subject)}$`), origin);
  }
  for (const block of test.blocks.filter(keepsVariables)) {
    const script = textIn(text, bodyOf(block));
    if (COMPUTES_NAMES.test(script)) names.defineAny(ANY_NAME, origin);
    for (const name of new Set(assignedNames(script)))
      define({ plain: name, config: name }, block.opener.range);
  }
}

function incPattern(pattern: string | undefined): RegExp {
  if (pattern === undefined) return TEST_MACRO;
  return /^\^?\w*\$?$/.test(pattern) ? new RegExp(pattern) : ANY_NAME;
}

/** @param macros The macros of the file that `inc` reads. If unknown, any name that fits its pattern may be defined. */
export function defineByDirective(
  names: Names,
  directive: Directive,
  reach: Reach,
  macros?: readonly string[],
): void {
  const origin = { statement: directive, reach };
  const operands = textOf(directive.operands);
  const keyword = directive.keyword.text;
  for (const variable of variablesOfDirective(directive)) names.defineVariable(variable, origin);
  if (settingOf(directive)?.option === 'input') names.defineAny(ANY_NAME, origin);
  else if (macros) {
    const pattern = incPattern(operands[1]);
    for (const name of macros) if (pattern.test(name)) names.spell(name, name, true, origin);
  } else if (keyword === 'inc') names.defineAny(incPattern(operands[1]), origin);
  else if (keyword === 'include' && !operands.every(isSystemHeader))
    names.defineAny(incPattern(operands[1]?.endsWith('.h') ? undefined : operands[1]), origin);
}
