// Turns a test's AST into a `TestRequest`, which holds only plain words and texts.
import { prereqsOf, textOf } from '../../ast/index.js';
import type { Block, Expression, Test, Word } from '../../ast/index.js';
import { hasSlot, holdsStatements, toIdentifier, withPlainDollars } from '../../plan/index.js';
import type { Script, Term, TestRequest } from '../../plan/index.js';
import { blockLanguage, blockWithRole } from '../blocks.js';
import { testKinds } from '../families/index.js';

/** The text of a block, and the line at which it starts. Each word on the opener's line becomes a line. */
function scriptOf({ name, opener, inline, lines }: Block): Script {
  const { line } = opener.range.start;
  // Plain C means the same on one line, and then the compiler's messages give the right line number.
  if (
    blockLanguage(name) === 'c' &&
    inline.length > 0 &&
    !inline.some((word) => /[#\\\n"']|\/\/|<</.test(word))
  ) {
    return { text: `${[inline.join(' '), ...lines].join('\n')}\n`, line };
  }
  const first = lines.length === 0 ? line : Math.max(1, line + 1 - inline.length);
  return { text: `${[...inline, ...lines].join('\n')}\n`, line: first };
}

function termOf(expression: Expression): Term {
  return expression.kind === 'operation'
    ? { operator: expression.operator, operands: expression.operands.map(termOf) }
    : expression.text;
}

/** The file of `run file` or of a bare `file.iffe`, if it holds statements. */
export function statementFileOf({ tests, operands, blocks }: Test): string | undefined {
  const file = operands[0]?.text;
  if (file === undefined || file === '-' || blockWithRole(blocks, 'source')) return undefined;
  const isRun = tests.length === 1 && tests[0]?.text === 'run';
  return tests.length === 0 || (isRun && holdsStatements(file) && !hasSlot(file)) ? file : undefined;
}

/** Whether a statement only adds prereqs to later tests, as `ref -lm` and `use -lm` do. */
export function isRef({ verb, tests, operands, prereqs, formula }: Test): boolean {
  if (tests.length > 0) return tests.length === 1 && tests[0]?.text === 'ref';
  return verb !== undefined && !formula && operands.length === 0 && prereqs.length > 0;
}

const verbOf = ({ verb }: Test): TestRequest['verb'] =>
  (['use', 'need', 'want'] as const).find((word) => word === verb?.text);

/** The variables of the options that a condition asks about, if it is `opt` or `with`. A `want` in its branch follows them. */
export function optionsOf(condition: Test | undefined): string[] {
  if (!condition || condition.negation || blockWithRole(condition.blocks, 'source')) return [];
  const prefix = testKinds.get(textOf(condition.tests).join())?.optionPrefix;
  return prefix ? condition.operands.map(({ text }) => `${prefix}_${toIdentifier(text)}`) : [];
}

export const holdsSlots = (test: Test): boolean =>
  [...test.tests, ...test.operands, ...prereqsOf(test)].some((word) => hasSlot(withPlainDollars(word)));

export function requestOf(test: Test): TestRequest {
  const spell = holdsSlots(test) ? (words: readonly Word[]): string[] => words.map(withPlainDollars) : textOf;
  const script = (role: 'yes' | 'no' | 'pass' | 'fail'): Script | undefined => {
    const block = blockWithRole(test.blocks, role);
    return block && scriptOf(block);
  };
  const [source, note] = [blockWithRole(test.blocks, 'source'), blockWithRole(test.blocks, 'note')];
  const { formula } = test;
  const implied = isRef(test) ? 'ref' : formula ? 'exp' : source ? 'tst' : 'nop';
  const isBareExpression = test.tests.length === 0 && formula !== undefined;
  return {
    tests: test.tests.length > 0 ? spell(test.tests) : [implied],
    operands: test.operands.length > 0 ? spell(test.operands) : ['-'],
    prereqs: spell(test.prereqs),
    groups: test.groups.map((group) => spell(group.prereqs)),
    verb: verbOf(test),
    negated: test.negation !== undefined,
    silenced: test.name === undefined && (test.silencer !== undefined || isBareExpression),
    name: test.name?.text,
    note: (note && [...note.inline, ...note.lines].join(' ')) || undefined,
    yes: script('yes')?.text,
    no: script('no')?.text,
    pass: script('pass'),
    fail: script('fail'),
    default:
      test.default &&
      (textOf(test.tests).join() === 'with'
        ? test.default.words.map(withPlainDollars)
        : textOf(test.default.words)),
    formula: formula?.expression && { text: formula.text, tree: termOf(formula.expression) },
    source: source && { name: source.name, ...scriptOf(source) },
  };
}
