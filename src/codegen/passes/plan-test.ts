// The last pass: from the words of one test statement to its probes and attempts.
// The runner calls it too, for a statement whose slots it has filled.
import { hasSlot, PLAIN_DOLLAR, prereqKind, sortPrereqs, toIdentifier } from '../../plan/index.js';
import type {
  Attempt,
  MacroNames,
  Method,
  Probe,
  ProbeIdentity,
  TestRequest,
  TestStep,
} from '../../plan/index.js';
import { closest, didYouMean, IffeError, limits } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { splitOperand } from '../families/family.js';
import type { Subject, TestKind } from '../families/family.js';
import { resolveHeaderSuffix } from '../families/headers.js';
import { expandDirectories } from '../families/host.js';
import { expandAliases, testKindOf, testKinds } from '../families/index.js';
import { blockMethod, ownConfigName } from '../families/source-blocks.js';
import { describeTest } from './describe.js';

/** A pointer type's star is spelt out. */
const spell = (stem: string): string => (stem.endsWith('*') ? stem.replaceAll('*', '_ptr') : stem);

function macroNames(test: string, kind: TestKind | undefined, subject: Subject): MacroNames {
  if (kind?.macro) return kind.macro(subject);
  const stem = toIdentifier(spell(subject.stem));
  if (kind?.needsSource) return { plain: stem, config: ownConfigName(subject.name) };
  const upper = toIdentifier(spell(subject.configStem ?? subject.stem)).toUpperCase();
  return {
    plain: `_${toIdentifier(test)}${stem}`,
    config: kind?.configName?.(upper) ?? `HAVE${upper}`,
  };
}

function identify(test: string, subject: Subject, method: Method, request: TestRequest): ProbeIdentity {
  const { operand } = subject;
  const kind = testKindOf(test, request.source !== undefined);
  const isExpression = method.method === 'expression';
  const given = isExpression && operand !== '-' ? operand : request.name;
  // A name with a hyphen has no macro. That includes `-`, which stands for a missing operand.
  const isNameless = test === 'opt' ? operand === '-' : subject.stem.includes('-') && !kind?.macro;
  const unnamed = request.silenced || isNameless || kind?.definesOnlyIfNamed;
  const hasMacro = (given !== undefined || !unnamed) && (request.source || !kind?.definesNothing);
  const stems = { plain: spell(subject.stem), config: spell(subject.configStem ?? subject.stem) };
  const isOdd =
    /\W/.test(stems.plain) &&
    !/[-+/\\]/.test(stems.plain) &&
    !/^(?:typ|siz|val)$/.test(test) &&
    !kind?.problem;
  return {
    test,
    operand,
    subject: subject.name,
    stem: toIdentifier(stems.plain),
    macro: given === undefined ? macroNames(test, kind, subject) : { plain: given, config: given },
    defines: !hasMacro ? 'nothing' : test === 'var' ? 'variable' : 'macro',
    ...(isOdd && { oddStem: stems }),
    ...(request.verb && request.verb !== 'use' && kind?.noun && { noun: kind.noun }),
    ...(kind?.listsAbsent && { listsAbsent: kind.listsAbsent }),
  };
}

function planProbe(
  writtenTest: string,
  writtenOperand: string,
  request: TestRequest,
  at: Place,
): Probe | undefined {
  const [test, operand] = resolveHeaderSuffix(writtenTest, writtenOperand);
  const kind = testKindOf(test, request.source !== undefined);
  const subject = (kind?.split ?? splitOperand)(operand);
  if (!request.source && (!kind || kind.needsSource)) {
    throw IffeError.at(at, `${test}: unknown feature test${didYouMean(closest(test, testKinds.keys()))}`);
  }
  const isLacking = !request.source && operand === '-' && !kind?.operandOptional;
  if (isLacking && !kind?.problem) return undefined;
  const problem = isLacking ? 'expected an operand' : operand === '-' ? undefined : kind?.problem?.(operand);
  if (problem) throw IffeError.at(at, `${test}: ${problem}`);
  const method = request.source ? blockMethod(subject, request.source) : kind?.method(subject, request);
  return method && { ...identify(test, subject, method, request), ...method };
}

const impliedHeadersOf = ({ tests, source }: TestRequest): readonly string[] =>
  testKindOf(tests.join(), source !== undefined)?.impliedHeaders ?? [];

function planAttempt(words: readonly string[], request: TestRequest, at: Place): Attempt {
  if (request.tests.join() !== 'pth') return sortPrereqs([...impliedHeadersOf(request), ...words]);
  const isPath = (word: string): boolean => word === '-' || /^(?:files|words)$/.test(prereqKind(word));
  const directories = expandDirectories(words.filter(isPath));
  if (!directories)
    throw IffeError.at(at, `pth names more directories than the limit of ${limits.directories}`);
  return { ...sortPrereqs(words.filter((word) => !isPath(word))), words: directories };
}

function operandsOf({ tests, operands, source }: TestRequest): readonly string[] {
  return testKindOf(tests.join(), source !== undefined)?.joinOperands?.(operands) ?? operands;
}

export function planTest(request: TestRequest, at: Place, warnings: readonly string[] = []): TestStep {
  const {
    tests: written,
    verb,
    wantedBy,
    prereqs,
    groups,
    negated,
    silenced,
    name,
    note,
    yes,
    no,
    pass,
    fail,
  } = request;
  const tests = expandAliases(written);
  const operands = operandsOf(request);
  if (tests.length * operands.length > limits.planItems) {
    throw IffeError.at(at, `more probes than the limit of ${limits.planItems}`);
  }
  const untested = new Set(operands);
  const probes = tests.flatMap((test) =>
    operands.flatMap((operand) => {
      const probe = planProbe(test, operand, request, at);
      if (probe) untested.delete(operand);
      return probe ?? [];
    }),
  );
  const skipped = [...untested].map((operand) =>
    operand === '-'
      ? `${written.join()} has nothing to test`
      : `${written.join()} cannot test '${operand}'; it is skipped`,
  );
  const attempts = (groups.length > 0 ? groups : [[]]).map((group) =>
    planAttempt([...prereqs, ...group], request, at),
  );
  const frame = { verb, wantedBy, negated, silenced, name, note, yes, no, pass, fail };
  return describeTest({ kind: 'test', at, ...frame, warnings: [...warnings, ...skipped], attempts, probes });
}

/**
 * Plans a test that has slots only in its prereqs, and gives undefined for any other. The directories of `pth` keep
 * their slots in `attempts`, since they are not sorted as other prereqs are.
 */
export function planSlottedTest(request: TestRequest, at: Place): TestStep | undefined {
  const { tests, operands, prereqs, groups } = request;
  if ([...tests, ...operands].some(hasSlot)) return undefined;
  if (tests.join() === 'pth') return planTest(request, at);
  const slottedAttempts = (groups.length > 0 ? groups : [[]]).map((group) => [
    ...impliedHeadersOf(request),
    ...prereqs,
    ...group,
  ]);
  const plainOperands = operands.map((operand) => operand.replaceAll(PLAIN_DOLLAR, '$$'));
  return { ...planTest({ ...request, operands: plainOperands }, at), slottedAttempts };
}
