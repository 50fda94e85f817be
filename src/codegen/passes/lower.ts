// From checked statements to steps.
import { forEachStatement, prereqsOf, textOf } from '../../ast/index.js';
import type { If, Statement, Test } from '../../ast/index.js';
import { withPlainDollars } from '../../plan/index.js';
import type {
  DeferredStep,
  IfStep,
  InputStep,
  PlanBranch,
  Step,
  TestRequest,
  TestStep,
} from '../../plan/index.js';
import { placeOf } from '../../source/index.js';
import type { Diagnostic, Place } from '../../source/index.js';
import { directiveKinds } from './directives.js';
import { leadingWord } from './header-start.js';
import { planSlottedTest, planTest } from './plan-test.js';
import { holdsSlots, isRef, optionsOf, requestOf, statementFileOf } from './test-request.js';

export interface Lowering {
  readonly file: string;
  /** Each is shown when the run gets to its statement. */
  readonly warnings: ReadonlyMap<Statement, readonly Diagnostic[]>;
  /** Compiles a file that a statement runs. */
  readonly link: (file: string, at: Place) => InputStep;
  /** The variables of the innermost options whose branch this is. */
  readonly options?: readonly string[];
  /** Counts a statement and its probes against the limit. */
  readonly count: (items: number, at: Place) => void;
}

function wantingRequest(test: Test, { options }: Lowering): TestRequest {
  const request = requestOf(test);
  return request.verb === 'want' ? { ...request, wantedBy: options } : request;
}

/** Whether a branch has an automatic option to settle at its end. A plain `opt` has none, as in version 1. */
function maySettle({ tests, default: fallback }: Test, body: readonly Statement[]): boolean {
  let may = tests[0]?.text === 'with' || fallback?.words[0]?.text === 'auto';
  forEachStatement(
    body,
    (statement) => (may ||= statement.kind === 'test' && statement.verb?.text === 'want'),
  );
  return may;
}

function lowerTest(
  test: Test,
  lowering: Lowering,
  warnings: readonly Diagnostic[] = [],
): TestStep | DeferredStep {
  const at = placeOf(lowering.file, test.range);
  const request = wantingRequest(test, lowering);
  lowering.count(request.tests.length * request.operands.length, at);
  if (holdsSlots(test)) return { kind: 'deferred', at, request, planned: planSlottedTest(request, at) };
  return planTest(
    request,
    at,
    warnings.map(({ message }) => message),
  );
}

function lowerIf({ branches, range }: If, lowering: Lowering): IfStep {
  const guarded: PlanBranch[] = [];
  let otherwise: Step[] = [];
  for (const { condition: test, body } of branches) {
    const condition = test && lowerTest(test, lowering, lowering.warnings.get(test));
    const options = optionsOf(test);
    const steps = lowerStatements(body, options.length > 0 ? { ...lowering, options } : lowering);
    if (test && options.length > 0 && maySettle(test, body))
      steps.push({ kind: 'settle', at: placeOf(lowering.file, test.range), variables: options });
    if (condition) guarded.push({ condition, steps });
    else otherwise = steps;
  }
  return { kind: 'if', at: placeOf(lowering.file, range), branches: guarded, otherwise };
}

function lowerStatement(statement: Statement, lowering: Lowering): Step[] {
  const at = placeOf(lowering.file, statement.range);
  if (statement.kind === 'comment') return [];
  lowering.count(1, at);
  if (statement.kind === 'if') return [lowerIf(statement, lowering)];
  if (statement.kind === 'directive') {
    const kind = directiveKinds.get(statement.keyword.text);
    const steps =
      kind?.lower(
        kind.fillsSlots ? statement.operands.map(withPlainDollars) : textOf(statement.operands),
        at,
      ) ?? [];
    return steps.map((step) =>
      step.kind === 'set' && step.option === 'input' ? lowering.link(step.value || '-', at) : step,
    );
  }
  if (isRef(statement)) {
    const prereqs = prereqsOf(statement).map(withPlainDollars);
    const { verb, wantedBy, note } = wantingRequest(statement, lowering);
    return [verb ? { kind: 'use', at, verb, wantedBy, prereqs, note } : { kind: 'ref', at, prereqs }];
  }
  const file = statementFileOf(statement);
  return [file === undefined ? lowerTest(statement, lowering) : lowering.link(file, at)];
}

/** `set out` starts a header, unless `iff` comes next to do that with its own guard. */
function yieldingToGuard(step: Step, next: Statement | undefined): Step {
  const yields = step.kind === 'set' && step.option === 'out' && next && leadingWord(next) === 'iff';
  return yields ? { ...step, option: 'output' } : step;
}

export function lowerStatements(statements: readonly Statement[], lowering: Lowering): Step[] {
  return statements.flatMap((statement, index) => [
    ...(lowering.warnings.get(statement) ?? []).map(({ range, message }): Step => ({
      kind: 'warning',
      at: placeOf(lowering.file, range),
      message,
    })),
    ...lowerStatement(statement, lowering).map((step) => yieldingToGuard(step, statements[index + 1])),
  ]);
}
