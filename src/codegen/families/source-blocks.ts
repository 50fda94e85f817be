// Tests that the user writes: tst, var, and any other word with a source block.
import { PRELUDE, toIdentifier } from '../../plan/index.js';
import type { CompiledAction, Method, Slot, Snippet, Stage, TestRequest } from '../../plan/index.js';
import { blockKindOf } from '../blocks.js';
import type { Family, Subject, TestKind } from './family.js';

const stages: Record<CompiledAction, Stage> = {
  preprocess: 'preprocess',
  macro: 'preprocess',
  compile: 'compile',
  link: 'link',
  static: 'link',
  execute: 'run',
  output: 'run',
  status: 'run',
};

/** A block that brings its own standard I/O, or asks for none, gets only the compatibility macros. */
const OWN_STDIO = /[<"]stdio\.h[">]|<ast\.h>|<sfio\.h>|\/\*<NOSTDIO>\*\//i;

/** Rewrites a whole line in `<< >>` to the quoted form, which marks the line and hides nothing. */
const markBareBrackets = (text: string): string =>
  text.replace(/^[ \t]*<<(?![ \t]*")[ \t]*(.*?)[ \t]*>>[ \t]*$/gm, '<<"">>$1');

export function blockMethod(
  { prefix, name }: Subject,
  source: NonNullable<TestRequest['source']>,
): Method | undefined {
  const kind = blockKindOf(source.name);
  if (kind.role !== 'source') return undefined;
  const { action, inverted } = kind;
  const common = { method: 'block', name: source.name, inverted } as const;
  if (action === 'cat' || action === 'run' || action === 'cross')
    return { ...common, action, text: source.text };
  const prelude: readonly Slot[] = OWN_STDIO.test(source.text) ? ['compatibility'] : PRELUDE;
  const snippet: Snippet = {
    stage: stages[action],
    context: [...prelude, 'definitions', 'headers'],
    line: source.line,
    ...(action === 'macro'
      ? { body: markBareBrackets(source.text) }
      : { body: source.text, flags: [`-DTEST=${prefix}`, `-DID=${name}`] }),
  };
  return { ...common, action, snippet };
}

/** A name in capitals is taken to be a `--config` name already. */
export function ownConfigName(name: string): string {
  const upper = name.toUpperCase();
  return toIdentifier(
    name === upper ? name : `HAVE_${/^(?:hdr|lib|sys)_/.test(name) ? upper.slice(4) : upper}`,
  );
}

const ownTest = (summary: string, example: string): TestKind => ({
  summary,
  example,
  needsSource: true,
  operandOptional: true,
  method: () => undefined,
});

export const ownTests: Family = {
  tst: ownTest('Your own test, in a source block. Defines _name.', 'tst wide compile{ ... }end'),
  var: ownTest(
    'Like tst, but only sets _name for expressions and shell blocks.',
    'var wide compile{ ... }end',
  ),
};
