import { spanOf, textOf } from '../../ast/index.js';
import type { Default, Directive, Program, Test, Word } from '../../ast/index.js';
import { blockWithRole } from '../../codegen/index.js';
import { hasSlot } from '../../plan/index.js';
import { replacing, rewrite } from '../edits.js';
import { FUNCTION_OF_LIBRARY, FUNCTION_TEST } from '../operand-forms.js';
import { errorInProject } from '../project.js';
import type { Finding, Rule } from '../rule.js';

const guess = ({ range }: Pick<Word, 'range'>, why: string, meant: string): Finding =>
  rewrite(range, why, meant, 'suggestion');

function checkFunction({ operands, prereqs, groups }: Test, test: string): Finding[] {
  const [first, second] = [...operands, ...prereqs];
  if (!first) return [];
  const why = `${test} asks about a function, and '${first.text}' is`;
  const given = second && operands.length === 1 && /^\w[\w,]*$/.test(second.text) ? second : undefined;
  const library = first.text.replace(/^(?:-l|lib)/, '');
  const isAlone = !second && groups.length === 0;
  const known = given?.text ?? (isAlone ? FUNCTION_OF_LIBRARY.get(library) : undefined);
  if (known && FUNCTION_OF_LIBRARY.has(library))
    return [guess({ range: spanOf(first, given) }, `${why} a library`, `${known} -l${library}`)];
  if (first.text.endsWith('.h') && given)
    return [guess({ range: spanOf(first, given) }, `${why} a header`, `${given.text} ${first.text}`)];
  return operands.flatMap((word) => {
    if (word.text.endsWith('.h'))
      return {
        range: word.range,
        message: `${test} asks about a function; for a header write 'hdr ${word.text.slice(0, -2)}'`,
      };
    return /^\w+\.[co]$/.test(word.text)
      ? guess(word, `${test} asks about a function, not a file`, word.text.slice(0, -2))
      : [];
  });
}

/** The default of `opt` that each of some other spellings stands for. */
const OPTION_DEFAULTS = [
  ['yes', /^(?:yes|on|true|1|y|enabled?)$/i],
  ['no', /^(?:no|off|false|0|n|disabled?)$/i],
  ['auto', /^(?:auto|check|detect|maybe)$/i],
] as const;

function checkOptionDefault({ words, range }: Default): Finding | undefined {
  const value = textOf(words).join(' ');
  const [meant] = OPTION_DEFAULTS.find(([, spellings]) => spellings.test(value)) ?? [];
  if (meant === value) return undefined;
  const why = "opt ignores any default but 'yes', 'no' and 'auto'";
  if (meant && words[0]) return guess(words[0], why, meant);
  const remedy = hasSlot(value)
    ? "to follow a variable, write 'opt NAME = yes' under an 'if', and 'opt NAME = no' under its 'else'"
    : "for another value, use 'with'";
  return { range, message: `${why}; ${remedy}` };
}

function checkOption({ operands, prereqs, default: fallback }: Test, program: Program): Finding[] {
  const named = (operands.length > 0 ? operands : prereqs.slice(0, 1)).flatMap((word) => {
    const name = /^(?:--(?:with(?:out)?-)?(?:enable-|disable-)?|enable-|disable-)(\w.*)/.exec(word.text)?.[1];
    return name === undefined ? [] : guess(word, `opt takes the bare name that follows --enable`, name);
  });
  const ignored = fallback && checkOptionDefault(fallback);
  return ignored ? [...named, { ...ignored, severity: errorInProject(program) }] : named;
}

/** Any default of `with` but `no` is a value, and makes it succeed. */
function checkWith({ default: fallback }: Test): Finding[] {
  const [value, extra] = fallback?.words ?? [];
  const meansNo = value && !extra && value.text !== 'no' && /^(?:no|off|false|disabled?)$/i.test(value.text);
  return meansNo ? [guess(value, `only 'no' turns an option off`, 'no')] : [];
}

function checkSys({ operands }: Test): Finding[] {
  return operands
    .filter(({ text }) => /^sys[/.]./.test(text))
    .map(({ text, range }) => rewrite(range, `'sys ${text}' looks in sys/sys/`, text.slice('sys/'.length)));
}

function checkPackage({ operands }: Test): Finding[] {
  return operands.flatMap((word) => {
    const meant = word.text.replace(/\.pc(?=$|[<>=!])/, '');
    return meant === word.text ? [] : guess(word, 'pkg takes the name of a package, not of its file', meant);
  });
}

function checkPrototype({ name, negation }: Test, test: Word): Finding[] {
  if (!name || negation || !/^_*(?:have|has)_|^_decl_/i.test(name.text)) return [];
  return [guess(test, `npt defines ${name.text} where the declaration is missing`, 'decl')];
}

/** `flag` only compiles, and then GCC ignores a linker's flags and Clang refuses them. */
function checkFlags({ operands }: Test, test: Word): Finding[] {
  const forLinker = operands.filter(({ text }) => /^-(?:Wl,|[lL].)/.test(text) && text !== '-link');
  if (!forLinker[0]) return [];
  const { range, text } = forLinker[0];
  const suggestion = forLinker.length === operands.length ? replacing(test, 'ldflag') : undefined;
  return [
    {
      range,
      message: `flag never links, so it cannot tell whether the linker takes ${text}; write 'ldflag ${text}'`,
      suggestion,
    },
  ];
}

/** The `name` of `name = test` gets one operand's answer, and `HAVE_X` does not mean that X is absent. */
function checkName({ name, negation, operands }: Test, test: Word): Finding[] {
  const [first, second] = operands;
  if (!name || !first || !/^(?:hdr|sys|lib|dat|decl|typ|siz|mem|mac)$/.test(test.text)) return [];
  if (second) {
    const message = `each operand overwrites ${name.text}; ask first, and then write '${name.text} = ( ... )' with their macros`;
    return [{ range: name.range, message }];
  }
  const isInverted =
    negation && !/^(?:hdr|sys)$/.test(test.text) && name.text === `HAVE_${first.text.toUpperCase()}`;
  return isInverted
    ? [guess(name, `'!' defines ${name.text} where it is absent`, name.text.replace('HAVE', 'LACKS'))]
    : [];
}

function checkTest(statement: Test, program: Program): Finding[] {
  const { tests, name, blocks, words } = statement;
  const [test, other] = tests;
  if (!test || other || blockWithRole(blocks, 'source')) return [];
  const misnamed = checkName(statement, test);
  if (misnamed.length > 0) return misnamed;
  if (FUNCTION_TEST.test(test.text)) return checkFunction(statement, test.text);
  switch (test.text) {
    case 'sys':
      return checkSys(statement);
    case 'npt':
      return checkPrototype(statement, test);
    case 'pkg':
      return checkPackage(statement);
    case 'opt':
      return checkOption(statement, program);
    case 'with':
      return checkWith(statement);
    case 'flag':
      return checkFlags(statement, test);
    case '0':
    case '1':
      return name && words.length === 3
        ? [
            guess(
              { range: spanOf(name, test) },
              `'${textOf(words).join(' ')}' defines nothing`,
              `exp ${name.text} ${test.text}`,
            ),
          ]
        : [];
    default:
      return [];
  }
}

function checkDirective({ keyword, operands }: Directive): Finding[] {
  const [first, second, third] = operands;
  if (keyword.text === 'mkdir' && first?.text === '-p' && second)
    return [
      guess({ range: spanOf(first, second) }, 'mkdir takes no flags, and makes parents anyway', second.text),
    ];
  if (/^(?:str|default)$/.test(keyword.text) && first && second?.text === '=' && third)
    return [guess({ range: spanOf(first, second) }, `the '=' would be part of the value`, first.text)];
  if (keyword.text !== 'header' && keyword.text !== 'reference') return [];
  // The standard headers of C++ have no suffix.
  const isCxx =
    /^(?:c(?:std|type|math|string|errno|limits|assert|time).*|.*stream|vector|memory|map|new|algorithm|atomic|thread)$/;
  return operands
    .filter(({ text }) => /^[\w/-]+$/.test(text) && !isCxx.test(text))
    .map((word) => guess(word, `${keyword.text} takes a header's whole name`, `${word.text}.h`));
}

/** An operand or a name means what it seems to say. */
export const misleadingOperand: Rule = {
  name: 'misleading-operand',
  severity: 'warning',
  create: ({ program, report }) => ({
    directive: (directive) => checkDirective(directive).forEach(report),
    test: (test) => checkTest(test, program).forEach(report),
  }),
};
