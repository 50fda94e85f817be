// A universal build for macOS has several `-arch` flags and one header. So each question is put to one architecture
// at a time, and their answers have to agree.
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import type { CompilerArgs, Question } from '../model/index.js';

function argsFor(args: CompilerArgs, architecture: string): CompilerArgs {
  return args.without(`architectures but ${architecture}`, ([flag = '', name]) => {
    const meant = flag === '-arch' ? name : /^-Xarch_(?!host$|device$)(.*)/.exec(flag)?.[1];
    return meant !== undefined && meant !== architecture;
  });
}

/** The question as each of its architectures is asked it. */
export function byArchitecture(question: Question): Question[] {
  const { args, commonArgs } = question;
  if (args.architectures.length < 2) return [question];
  return args.architectures.map((name) => ({
    ...question,
    args: argsFor(args, name),
    commonArgs: argsFor(commonArgs, name),
  }));
}

/**
 * Throws unless each architecture has the same result.
 * @param subject What the error calls the question.
 * @param results One for each question, in words.
 */
export function checkAgreement(
  at: Place,
  subject: string,
  questions: readonly Question[],
  results: readonly string[],
): void {
  const differing = results.findIndex((result) => result !== results[0]);
  if (differing < 0) return;
  const told = [0, differing].map(
    (index) => `${results[index]} for ${questions[index]?.args.architectures.join()}`,
  );
  throw IffeError.at(
    at,
    `${subject} differs between the architectures: ${told.join(', and ')}\n` +
      '  decide it in C with #if, pin it with --assume, or configure each architecture by itself',
  );
}
