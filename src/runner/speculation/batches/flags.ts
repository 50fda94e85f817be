// Tries many flags in one start, if none of them bears on whether another is accepted. That saves 13% of the
// benchmark's configure step.
//
//     probes:   cc -Wall -c empty.c          cc -Wabsent -c empty.c          cc -Wshadow -c empty.c
//     batch:    cc -Wall -Wabsent -Wshadow -c empty.c
//
// A complaint that quotes '-Wabsent' is a no for that flag. The rest are a yes once a build passes with no complaint
// about them.
import { groupFlags } from '../../../plan/index.js';
import { sourceOf } from '../../model/index.js';
import type { CompilerArgs, Question, Settings } from '../../model/index.js';
import { removeFile } from '../../system/index.js';
import { complaintsIn } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

/** These warnings depend on other flags, or govern the very complaints that we read. */
const ENTANGLED_WARNING =
  /^-W(?:no-)?(?:error=)?(?:error$|format|everything|fatal-errors|hardened|system-headers|pedantic|traditional|unknown-|unused-command|ignored-optimization|invalid-command|option-ignored|unsupported-)/;

/** Each of these flags sets an option of its own, which no other flag in a batch needs or undoes. */
const PLAIN_OPTION =
  /^-(?:pipe|f(?:no-common|no-strict-aliasing|no-strict-overflow|no-delete-null-pointer-checks|no-omit-frame-pointer|no-plt|function-sections|data-sections|stack-clash-protection|stack-protector-strong|visibility=hidden|wrapv))$/;

function isIndependent([flag = '', argument]: readonly string[]): boolean {
  const isWarning = /^-W(?:(?:no-)?error=)?[a-z][\w+-]*(?:=\d)?$/.test(flag) && !ENTANGLED_WARNING.test(flag);
  return argument === undefined && (isWarning || PLAIN_OPTION.test(flag));
}

/** GCC objects to a format warning until -Wformat is on, so here a flag such as -Wall decides for the others. */
const lacksFormat = ({ words }: CompilerArgs): boolean =>
  words.some((word) => /^-W(?:error=)?format-/.test(word)) &&
  !words.some((word) => /^-W(?:error=)?(?:all|format(?:=[12])?)$/.test(word));

export const isIndependentTrial = ({ trial, stage, args }: Question): boolean =>
  trial !== undefined &&
  stage === 'compile' &&
  groupFlags(trial).length === 1 &&
  isIndependent(trial) &&
  !lacksFormat(args);

/**
 * The question with only the arguments that its outcome depends on. For an independent flag, others that `use` has kept
 * do not count. The user's own flags do, since nothing has shown that the compiler takes them.
 */
export function withDecisiveArgs(question: Question, { kept: { compile } }: Settings): Question {
  if (!isIndependentTrial(question)) return question;
  const args = question.args.without(
    `independent of ${compile.join(' ')}`,
    (flag) =>
      compile.includes(flag[0] ?? '') &&
      (isIndependent(flag) || /^-W(?:no-)?(?:error=)?format/.test(flag[0] ?? '')),
  );
  return lacksFormat(args) ? question : { ...question, args };
}

/** The flags that a complaint quotes, but for one that it suggests. */
const flagsQuotedIn = (line: string): string[] =>
  line.replace(/; did you mean.*/, '').match(/(?<=')-[^']+(?=')/g) ?? [];

export async function solveFlags(tools: BatchTools, items: readonly Item[]): Promise<void> {
  const first = items[0]?.question;
  if (!first) return;
  const trial = items.flatMap(({ question }) => question.trial ?? []);
  const { passed, messages, product } = await tools.compiler.build({ ...first, trial }, [sourceOf(first)]);
  removeFile(product);
  const complaints = complaintsIn(messages);
  const rest = items.filter(({ question, settle }) => {
    const own = complaints.find((line) => flagsQuotedIn(line)[0] === question.trial?.[0]);
    if (own !== undefined) settle({ passed: false, isSingledOut: true, messages: `${own}\n`, included: [] });
    return own === undefined;
  });
  const isExplained = (line: string): boolean => trial.includes(flagsQuotedIn(line)[0] ?? '');
  // A build that went through has made every complaint that it has.
  if (passed && complaints.every(isExplained))
    for (const { settle } of rest) settle({ passed, included: [] });
  else if (rest.length < items.length) await solveFlags(tools, rest);
}
