// What can be known about a file without running it. The rules and the language server read this.
import type { Directive, Statement, Test, Word } from '../ast/index.js';
import { planTest, requestOf, statementFileOf } from '../codegen/index.js';
import { parse } from '../parser/index.js';
import type { ParseResult } from '../parser/index.js';
import { hasSlot } from '../plan/index.js';
import type { FileReader, Setting, TestRequest } from '../plan/index.js';
import { IffeError, placeOf } from '../source/index.js';
import { defineByDirective, defineByTest } from './definitions.js';
import { afterDirective, afterRef, afterRun, initialEnvironment } from './environment.js';
import type { Environment } from './environment.js';
import { macrosIn, NamedFiles } from './named-files.js';
import { Names } from './names.js';
import { reachInBranch, TOP_LEVEL } from './reach.js';
import type { Reach } from './reach.js';
import { findSilencers } from './silence.js';
import type { Silencer } from './silence.js';
import type { Planned, TestFacts } from './test-facts.js';

/** A file that `run` or `inc` names. */
export interface NamedFile {
  readonly word: Word;
  /** Why a run would stop at this file. */
  readonly problem?: string;
  /** Present if the file holds statements and could be read. */
  readonly analysis?: Analysis;
}

export interface Analysis extends ParseResult {
  /** What is known of each test, in source order. */
  readonly tests: ReadonlyMap<Test, TestFacts>;
  readonly factsOf: (test: Test) => TestFacts;
  readonly names: Names;
  /** The plan of each test, by the test's text, so that the analysis after an edit can reuse it. */
  readonly plans: ReadonlyMap<string, Planned>;
  readonly silencers: readonly Silencer[];
  /** The files that `run` and `inc` name. */
  readonly files: readonly NamedFile[];
  /** The options and headers in force after the last statement. */
  readonly environment: Environment;
}

function tryPlanning(test: Test, request: TestRequest): Planned {
  try {
    return { step: planTest(request, placeOf('', test.range)) };
  } catch (error) {
    if (!(error instanceof IffeError)) throw error;
    return { refusal: error.message.replace(/^.*?error: /, '') };
  }
}

interface AnalysisOptions {
  /** The options that the file would be run with. */
  readonly settings?: readonly Setting[];
  /** The analysis of the text before an edit. Its plans are reused, since planning is most of the work. */
  readonly earlier?: Analysis;
  /** Gives the files that `run` and `inc` name. Without it, they are taken to define any name. */
  readonly read?: FileReader;
}

function analyzeFrom(input: string, start: Environment, others: NamedFiles, earlier?: Analysis): Analysis {
  const parsed = parse(input);
  const tests = new Map<Test, TestFacts>();
  const plans = new Map<string, Planned>();
  const names = new Names();
  const files: NamedFile[] = [];
  let environment = start;

  function plan(test: Test, request: TestRequest): Planned {
    const source = parsed.text.slice(test.range.start.offset, test.range.end.offset);
    const planned = earlier?.plans.get(source) ?? tryPlanning(test, request);
    plans.set(source, planned);
    return planned;
  }

  function visitTest(test: Test, reach: Reach, isCondition: boolean): void {
    const request = requestOf(test);
    const isRef = request.tests.join() === 'ref';
    const isOpaque =
      statementFileOf(test) !== undefined || [...request.tests, ...request.operands].some(hasSlot);
    const isSilent = request.silenced || (isCondition && environment.explicit && request.name === undefined);
    const { step, refusal }: Planned = isRef || isOpaque ? {} : plan(test, request);
    const facts = { test, request, step, refusal, isOpaque, isCondition, isSilent, environment, reach };
    tests.set(test, facts);
    const ran = readOperands(test, step);
    defineByTest(names, facts, parsed.text, ran?.names);
    others.noteEffectsOf(test);
    if (ran) environment = afterRun(environment, ran.environment, reach === TOP_LEVEL);
    if (isRef) environment = afterRef(environment, test);
  }

  /** Records the file that a test names. If that file holds statements, gives their analysis. */
  function readOperands(test: Test, step: Planned['step']): Analysis | undefined {
    const [word] = test.operands;
    if (word && step?.probes[0]?.method === 'file')
      files.push({ word, problem: others.read(word.text).problem });
    if (!word || statementFileOf(test) === undefined) return undefined;
    const file = others.run(word.text, (text) => analyzeFrom(text, environment, others));
    files.push({ word, ...file });
    return file.analysis;
  }

  function visitDirective(directive: Directive, reach: Reach): void {
    const word = directive.keyword.text === 'inc' ? directive.operands[0] : undefined;
    const { text, problem } = word ? others.read(word.text) : {};
    if (word) files.push({ word, problem });
    defineByDirective(names, directive, reach, macrosIn(text));
    environment = afterDirective(environment, directive, reach === TOP_LEVEL);
  }

  function visit(statements: readonly Statement[], reach: Reach): void {
    for (const statement of statements) {
      if (statement.kind === 'test') visitTest(statement, reach, false);
      else if (statement.kind === 'directive') visitDirective(statement, reach);
      else if (statement.kind === 'if') {
        const { branches, range } = statement;
        branches.forEach(({ condition, body }, index) => {
          const surelyUntil = index === 0 ? reach.surelyUntil : range.end.offset;
          if (condition) visitTest(condition, { surelyUntil, laterBranches: reach.laterBranches }, true);
          const next = branches[index + 1]?.range.start ?? range.end;
          visit(body, reachInBranch(reach, next.offset, range));
        });
      }
    }
  }

  function factsOf(test: Test): TestFacts {
    const facts = tests.get(test);
    if (!facts) throw new Error('the test is not of the analysed file');
    return facts;
  }

  visit(parsed.program.statements, TOP_LEVEL);
  return {
    ...parsed,
    tests,
    factsOf,
    names,
    plans,
    files,
    environment,
    silencers: findSilencers(parsed.program),
  };
}

/** Analyses any text, broken or not. */
export function analyze(input: string, { settings = [], earlier, read }: AnalysisOptions = {}): Analysis {
  return analyzeFrom(input, initialEnvironment(settings), new NamedFiles(read), earlier);
}
