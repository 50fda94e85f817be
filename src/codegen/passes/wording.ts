// What `-v` asks and what the header's comments answer, for the methods whose wording follows from their fields.
import { headerComment } from '../../plan/index.js';
import type { Method, Probe, TestStep, Wording } from '../../plan/index.js';

const turnable = (question: string, subject: string, verb: string): Wording => ({
  question,
  yes: `${subject} can ${verb}`,
  no: `${subject} cannot ${verb}`,
});

const isOrIsNot = (subject: string, what: string): Wording => ({
  question: `is ${subject} ${what}`,
  yes: `${subject} is ${what}`,
  no: `${subject} is not ${what}`,
});

export const keywordWording = (word: string): Wording => isOrIsNot(word, 'a reserved keyword');

function flagWording({ snippet, words }: Extract<Method, { method: 'flag' }>): Wording {
  const [tool, flag] = [snippet.stage === 'link' ? 'the linker' : 'the compiler', words.join(' ')];
  return {
    question: `does ${tool} take ${flag}`,
    yes: `${tool} takes ${flag}`,
    no: `${tool} does not take ${flag}`,
  };
}

/**
 * The stray backslash is on purpose: AT&T's iffe writes it for a block without a note, and headers should stay the
 * same.
 */
const blockWording = (name: string, note: string | undefined): Wording => ({
  question: note ?? `${name}{ ... }end`,
  yes: note ?? `${name}{\\ passed`,
  no: `${note ?? `${name}{`} failed`,
});

function nativeWording({ form, header }: Extract<Method, { method: 'native' }>): Wording {
  const name = header.slice(0, -2);
  const native = `native <${header}>`;
  return form === 'lcl'
    ? { question: `is ${name} a native header`, yes: `the ${native}`, no: `no ${native}` }
    : {
        question: `is ${name} an include path for the native header`,
        yes: `include path for the ${native}`,
        no: `no include path for the ${native}`,
      };
}

export function wordingOf(probe: Probe, { note }: Pick<TestStep, 'note'>): Wording {
  const { operand } = probe;
  switch (probe.method) {
    case 'checks':
      return { question: probe.inquiry.question, yes: probe.inquiry.yes, no: probe.inquiry.no };
    case 'header':
      return {
        question: `is ${probe.header} a header`,
        yes: headerComment(probe.header, true),
        no: headerComment(probe.header, false),
      };
    case 'native':
      return nativeWording(probe);
    case 'keyword':
      return { ...keywordWording(operand), yes: `alternate for reserved keyword ${probe.subject}` };
    case 'flag':
      return flagWording(probe);
    case 'package':
      return {
        ...isOrIsNot(probe.requirement, 'a package'),
        otherwise: { no: `${probe.requirement} does not link` },
      };
    case 'setup':
      return turnable(`can ${probe.feature} be turned on`, probe.feature, 'be turned on');
    case 'runnable':
      return turnable('can test programs be executed', 'test programs', 'be executed');
    case 'command':
      return { question: `is ${operand} a command` };
    case 'path':
      return {
        question: `is ${operand} a file`,
        yes: note ?? `${operand} path`,
        no: `${operand} path not found`,
      };
    case 'tool':
      return { question: `is ${probe.candidates.join(' or ')} on PATH` };
    case 'option':
      if (probe.test === 'with')
        return { question: `is the build with ${operand}`, yes: `with ${operand}`, no: `without ${operand}` };
      return {
        ...isOrIsNot(operand, 'enabled'),
        no: `${operand} is disabled`,
        otherwise: isOrIsNot(operand, 'set in $PACKAGE_OPTIONS'),
      };
    case 'expression':
      return { ...isOrIsNot(note ?? probe.text, 'true'), no: `${note ?? probe.text} is false` };
    case 'block':
      return blockWording(probe.name, note);
    case 'file':
      return { question: `capture output of ${operand}` };
    case 'extract':
      return { question: probe.question };
    case 'first-header':
      // AT&T's iffe names no header in this line, and build logs should stay the same.
      return { question: 'is #include a header' };
    default:
      return { question: '' };
  }
}

/** What a failed `need` calls the probe. */
export function titleOf(probe: Probe): string {
  const { test, operand } = probe;
  if (probe.method === 'header') return `the header ${probe.header}`;
  if (probe.method === 'package') return `the package ${probe.requirement}`;
  if (probe.method === 'setup') return `support for ${probe.feature}`;
  if (probe.method === 'runnable') return 'a way to execute test programs';
  if (probe.method === 'expression') return probe.text;
  if (probe.method === 'block') return `the test ${operand === '-' ? `${probe.name}{` : operand}`;
  if (probe.method === 'tool') return `the tool ${probe.candidates.join(' or ')}`;
  if (probe.method === 'flag') return `the flag ${operand}`;
  if (probe.noun !== undefined) return `${probe.noun} ${operand}`;
  return operand === '-' ? test : `${test} ${operand}`;
}
