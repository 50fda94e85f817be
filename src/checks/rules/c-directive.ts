import { forEachStatement, spanOf } from '../../ast/index.js';
import type { Comment, Program } from '../../ast/index.js';
import { targetShownBy, testOfMacro } from '../../plan/index.js';
import type { Fix } from '../../source/index.js';
import { isAnswerIn } from '../answers.js';
import { replacing } from '../edits.js';
import type { Rule, Source } from '../rule.js';

/** A macro's name has an underscore or is all capitals. That tells `#if HAVE_X` from a comment like `#if needed`. */
const MACRO = String.raw`(?:[A-Za-z\d]*_\w*|[A-Z][A-Z\d]+)\b`;
const TERM = String.raw`(?:defined\b|${MACRO}|\d+\b|[\s()!&|<>=])`;
const CONDITIONAL = new RegExp(String.raw`^#(?:\s*(ifn?def)\s+(${MACRO})|(if|elif)\b(${TERM}+))$`);
const DEFINITION = new RegExp(String.raw`^#(?:define|undef)\s+${MACRO}`);
const INCLUDE = /^#include\s*[<"]([^\s<>"]+)[>"]$/;
const PROSE = /^\S+\s+\S+\s+(?:to|if|is|as|when|for|in|or|and|here|only|unless|before|so|on|below|above)\s/;
const LONGEST_DIRECTIVE = 500;

/** The text of an iffe comment, without any C comment at its end. */
const codeOf = ({ text }: Comment): string =>
  text
    .slice(0, LONGEST_DIRECTIVE)
    .replace(/\/[*/].*/, '')
    .trimEnd();

export const withoutDefined = (expression: string): string =>
  expression.replace(/\bdefined\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, '$1$2');

/** The iffe line that a conditional directive stands for: `#ifdef A` gives `if ( A )`. */
function asBranch(comment: Comment): string | undefined {
  const code = codeOf(comment);
  const [, form, name, keyword, expression = ''] = CONDITIONAL.exec(code) ?? [];
  if (form) return `if ( ${form === 'ifndef' ? '! ' : ''}${name} )`;
  if (keyword)
    return /\w/.test(expression) ? `${keyword} ( ${withoutDefined(expression).trim()} )` : undefined;
  return /^#\s*(else|endif)$/.exec(code)?.[1];
}

/**
 * An expression cannot read the compiler's macros, so this rewrites a branch to ask for them: `if ( __linux__
 * )` becomes a test of the target. If that cannot be done, it gives the macro that prevents it.
 */
function askingCompiler(branch: string, source: Source): string | { macro: string } {
  const [, keyword, expression = ''] = /^(\w+) \( (.*) \)$/.exec(branch) ?? [];
  const foreign = (expression.match(/\b[A-Za-z_]\w*/g) ?? []).filter((name) => !isAnswerIn(source, name));
  if (foreign[0] === undefined) return branch;
  const [, not, sole] = /^(!?)\s*(\w+)$/.exec(expression) ?? [];
  if (sole) return `${keyword} ${testOfMacro(sole, not === '!')}`;
  const macro = foreign.find((name) => !targetShownBy(name));
  if (macro !== undefined) return { macro };
  const spelt = expression.replace(/(!\s*)?\b(\w+)/g, (whole, negation: string | undefined, name: string) => {
    const target = targetShownBy(name);
    return target ? `IFFE_${target.trait.toUpperCase()} ${negation ? '!=' : '=='} "${target.name}"` : whole;
  });
  return `${keyword} ( ${spelt} )`;
}

function asStatement(comment: Comment): string | undefined {
  const header = INCLUDE.exec(codeOf(comment))?.[1];
  if (header !== undefined) return `reference ${header}`;
  return DEFINITION.test(comment.text) && !PROSE.test(comment.text) ? `print ${comment.text}` : undefined;
}

/** Maps each comment that looks like a C directive to the next such comment. */
function successorsIn(program: Program): Map<Comment, Comment> {
  const successors = new Map<Comment, Comment>();
  let last: Comment | undefined;
  forEachStatement(program.statements, (statement) => {
    if (statement.kind !== 'comment' || !(asBranch(statement) ?? asStatement(statement))) return;
    if (last) successors.set(last, statement);
    last = statement;
  });
  return successors;
}

const MOST_REWRITTEN = 100;

/** The edit that turns every directive from an `#if` to its `#endif` into iffe statements. */
function asIf(opener: Comment, successors: ReadonlyMap<Comment, Comment>, source: Source): Fix | undefined {
  let comment: Comment | undefined = opener;
  let [rewritten, copied, depth] = ['', opener.range.start.offset, 0];
  for (let count = 0; comment && count < MOST_REWRITTEN; count++, comment = successors.get(comment)) {
    const branch = asBranch(comment);
    const line = branch ? askingCompiler(branch, source) : (asStatement(comment) ?? '');
    if (typeof line !== 'string') return undefined;
    rewritten += source.text.slice(copied, comment.range.start.offset) + line;
    copied = comment.range.end.offset;
    depth += line.startsWith('if') ? 1 : line === 'endif' ? -1 : 0;
    if (depth === 0)
      return { title: 'Change to if and endif', range: spanOf(opener, comment), text: rewritten };
  }
  return undefined;
}

/** No comment looks like a directive of C's preprocessor. Outside a block, `#ifdef` only starts a comment. */
export const cDirective: Rule = {
  name: 'c-directive',
  severity: 'warning',
  create({ report, ...source }) {
    let successors: ReadonlyMap<Comment, Comment> | undefined;
    return {
      comment(comment) {
        const { range, text } = comment;
        const word = /^#\s*(if|ifn?def|define|undef|include)\b/.exec(text)?.[1];
        if (word === undefined) return;
        const isConditional = word.startsWith('if');
        const meant = isConditional ? asBranch(comment) : asStatement(comment);
        // `#if ( a )` is how an iffe statement looks when it is commented out.
        if (meant === undefined || /^#if \( (?!.*\bdefined\b)/.test(text)) return;
        if (!isConditional) {
          const message = `#${word} is only a comment here; write '${meant}', or put a space after the '#'`;
          return report({ range, message, suggestion: replacing(comment, meant) });
        }
        const branch = askingCompiler(meant, source);
        const advice =
          typeof branch === 'string'
            ? `write '${branch}' and 'endif'`
            : `write 'if' and 'endif', and ask for ${branch.macro} with 'mac ${branch.macro}', or for its value in a compile{ block`;
        const message = `#${word} is only a comment here, so what follows always runs; ${advice}`;
        successors ??= successorsIn(source.program);
        report({ range, message, suggestion: asIf(comment, successors, source) });
      },
    };
  },
};
