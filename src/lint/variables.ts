// The variables and lists that statements make, besides the macros of answers.
import { textOf } from '../ast/index.js';
import type { Directive } from '../ast/index.js';
import { directiveKinds } from '../codegen/index.js';
import { DIRECTORIES, isIdentifier } from '../plan/index.js';
import type { Probe } from '../plan/index.js';
import { COMMAND_LINE } from '../source/index.js';
import type { Range } from '../source/index.js';
import type { TestFacts } from './test-facts.js';

export interface Variable {
  readonly name: string;
  /** A `string` is a macro too. A `list` can be read as `$name`, but not in an expression. */
  readonly kind: 'text' | 'string' | 'list';
  readonly summary: string;
}

/** A variable, and the word that makes it. */
export interface Made extends Variable {
  readonly range: Range;
}

export function variablesOfProbe(probe: Probe): Variable[] {
  switch (probe.method) {
    case 'option': {
      const summary = `The value of the option ${probe.operand}: yes, no, auto or the user's text.`;
      return [{ name: probe.variable ?? '', kind: 'text', summary }];
    }
    case 'tool': {
      const summary = `The user's own value, or else ${probe.candidates.join(' or ')} if that is on PATH.`;
      return [{ name: probe.variable, kind: 'text', summary }];
    }
    case 'package':
      return [
        { name: `${probe.lists}_CFLAGS`, kind: 'list', summary: `The compiler flags of ${probe.subject}.` },
        { name: `${probe.lists}_LIBS`, kind: 'list', summary: `The libraries of ${probe.subject}.` },
      ];
    default:
      return [];
  }
}

export function variablesOfTest({ test, step }: TestFacts): Made[] {
  return (step?.probes ?? []).flatMap((probe) => {
    const operand = test.operands.find(({ text }) => text === probe.operand) ?? test.operands[0];
    const { range } = (probe.method === 'tool' ? test.name : undefined) ?? operand ?? test;
    return variablesOfProbe(probe).map((variable) => ({ ...variable, range }));
  });
}

function variablesOfProject(words: readonly string[]): Variable[] {
  const [step] = directiveKinds.get('project')?.lower(words, COMMAND_LINE) ?? [];
  const strings = Object.entries(step?.kind === 'project' ? step.strings : {});
  return [
    ...strings.map(([name, text]): Variable => ({ name, kind: 'string', summary: `The string "${text}".` })),
    ...Object.entries(DIRECTORIES).map(([name, [value, what]]): Variable => ({
      name,
      kind: 'text',
      summary: `The directory for ${what}; by default ${value}.`,
    })),
    { name: 'srcdir', kind: 'text', summary: 'The source directory, which holds this file.' },
    { name: 'CC', kind: 'text', summary: 'The compiler that was chosen.' },
  ];
}

const NAMED_BY_OPERAND: ReadonlyMap<string, Omit<Variable, 'name'>> = new Map([
  ['str', { kind: 'string', summary: 'A C string, and a variable with its text.' }],
  ['default', { kind: 'text', summary: "The user's own value, or else the file's default." }],
  ['add', { kind: 'list', summary: 'A list of words.' }],
]);

export function variablesOfDirective({ keyword, operands }: Directive): Made[] {
  if (keyword.text === 'project')
    return variablesOfProject(textOf(operands)).map((variable) => ({ ...variable, range: keyword.range }));
  const [[word], rest] = [operands, NAMED_BY_OPERAND.get(keyword.text)];
  return word && rest && isIdentifier(word.text) ? [{ ...rest, name: word.text, range: word.range }] : [];
}
