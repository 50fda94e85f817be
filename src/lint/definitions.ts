// Which names each statement makes readable in expressions.
import { bodyOf, textOf } from '../ast/index.js';
import type { Block, Directive } from '../ast/index.js';
import { blockKindOf } from '../codegen/index.js';
import { hasSlot, headerMacro, libraryMacro, prereqKind, toIdentifier } from '../plan/index.js';
import type { MacroNames, Probe } from '../plan/index.js';
import type { Range } from '../source/index.js';
import { prereqsOf, settingOf } from './environment.js';
import { isSystemHeader } from './libc.js';
import type { Names } from './names.js';
import type { Reach } from './reach.js';
import type { TestFacts } from './test-facts.js';

const ANY_NAME = /^/;
/** The spelling of the macros that tests make, and `inc`'s default pattern. */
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
export function macrosOfProbe(probe: Probe, { isSilent }: TestFacts): MacroNames[] {
  if (probe.defines === 'nothing' || (isSilent && probe.method !== 'expression')) return [];
  const alternatives = probe.method === 'keyword' ? probe.candidates.slice(1) : [];
  return [probe.macro, ...alternatives.map(({ macro }) => macro)];
}

function defineByProbes(facts: TestFacts, define: (macro: MacroNames, range: Range) => void): void {
  const { test, step } = facts;
  const operands = new Map(test.operands.map((word) => [word.text, word]));
  for (const probe of step?.probes ?? []) {
    const { range } = test.name ?? operands.get(probe.operand) ?? test;
    for (const macro of macrosOfProbe(probe, facts)) define(macro, range);
  }
}

export function defineByTest(names: Names, facts: TestFacts, text: string): void {
  const { test, step, reach, environment } = facts;
  const origin = { statement: test, reach };
  const define = ({ plain, config }: MacroNames, range: Range): void => {
    const isConfig = environment.config === 'yes';
    names.define({ statement: test, reach, name: isConfig ? config : plain, range, needsConfig: false });
    if (!isConfig && config !== plain)
      names.define({ statement: test, reach, name: config, range, needsConfig: true });
  };
  if (facts.isOpaque) names.defineAny(ANY_NAME, origin);
  defineByProbes(facts, define);

  const written = prereqsOf(test);
  for (const word of written) {
    const macro = prereqMacro(word.text);
    if (hasSlot(word.text) && !/^-[^l]/.test(word.text)) names.defineAny(TEST_MACRO, origin);
    else if (macro) define(macro, word.range);
  }
  const spelt = new Set(textOf(written));
  for (const implied of step?.attempts[0]?.files.filter((file) => !spelt.has(file)) ?? [])
    define(headerMacro(implied), (test.tests[0] ?? test).range);

  // `cmd` defines a macro for each directory of $DEFPATH that has the command.
  for (const { method, subject } of step?.probes ?? []) {
    if (method === 'command') names.defineAny(new RegExp(`_${toIdentifier(subject)}$`), origin);
  }
  for (const block of test.blocks.filter(keepsVariables)) {
    const { start, end } = bodyOf(block);
    const script = text.slice(start.offset, end.offset);
    if (COMPUTES_NAMES.test(script)) names.defineAny(ANY_NAME, origin);
    for (const name of new Set(assignedNames(script)))
      define({ plain: name, config: name }, block.opener.range);
  }
}

/** The file of `inc` is mostly a generated header, which differs by machine. So only its pattern counts. */
function incPattern(pattern: string | undefined): RegExp {
  if (pattern === undefined) return TEST_MACRO;
  return /^\^?\w*\$?$/.test(pattern) ? new RegExp(pattern) : ANY_NAME;
}

export function defineByDirective(names: Names, directive: Directive, reach: Reach): void {
  const origin = { statement: directive, reach };
  const operands = textOf(directive.operands);
  const keyword = directive.keyword.text;
  if (settingOf(directive)?.option === 'input') names.defineAny(ANY_NAME, origin);
  else if (keyword === 'inc') names.defineAny(incPattern(operands[1]), origin);
  else if (keyword === 'include' && !operands.every(isSystemHeader))
    names.defineAny(incPattern(operands[1]?.endsWith('.h') ? undefined : operands[1]), origin);
}
