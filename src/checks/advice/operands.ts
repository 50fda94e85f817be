// Advice for operands and prereqs that are in the wrong order, or that a space has split.
import { prereqsOf, spanOf, textOf } from '../../ast/index.js';
import type { Test, Word } from '../../ast/index.js';
import { headerNeededBy, isSystemHeader } from '../../plan/index.js';
import { deleting, replacing, textIn } from '../edits.js';
import { FUNCTION_OF_LIBRARY, HEADER_TEST, testsAre, TYPE_TEST, typeOperand } from '../operand-forms.js';
import type { Finding } from '../rule.js';
import { writing } from './advice.js';
import type { Advice, Adviser } from './advice.js';

/** Two words that are part of one C type, such as `unsigned long`. */
const TYPE_PAIR =
  /^(?:(?:un)?signed (?:char|short|int|long|__int128)|long (?:long|int|double|unsigned)|short (?:int|unsigned)|(?:float|double) _Complex)\**$/;
const TAG = /^(?:struct|union|enum|const)$/;
/** Headers, without `.h`, whose names cannot be mistaken for a function's. */
const HEADER_STEM =
  /^(?:std(?:io|lib|int|def|arg|bool)|strings?|unistd|math|ctype|limits|inttypes|pthread|dirent|netdb|dlfcn|termios|\w+\/[\w/]+)$/;

/** Whether a word is a header without its `.h`. `fcntl` and `time` are functions too, so the test decides. */
function isHeaderStem({ tests, operands }: Test, { text }: Word): boolean {
  const header = `${text}.h`;
  return tests.some(({ text: test }) =>
    /^(?:mac|num|dfn|mem|typ|siz|align)$/.test(test)
      ? isSystemHeader(header)
      : operands.some(
          ({ text: operand }) =>
            headerNeededBy({ test, operand }) === header ||
            (test === 'decl' && /^[A-Z_\d]+$/.test(operand) && isSystemHeader(header)),
        ),
  );
}

/** The library that `m`, `lm` or `libm` stands for. */
function libraryIn({ text }: Word): string | undefined {
  return (
    [text, text.replace(/^l/, '')].find((name) => FUNCTION_OF_LIBRARY.has(name)) ??
    /^lib(\w+)$/.exec(text)?.[1]
  );
}

const wordOf = (test: Test, { range }: Finding): Word | undefined =>
  prereqsOf(test).find((word) => word.range.start.offset === range.start.offset);

function leadingWords(words: readonly Word[], form: RegExp): readonly Word[] {
  const end = words.findIndex(({ text }) => !form.test(text) || text.endsWith('.h'));
  return end < 0 ? words : words.slice(0, end);
}

/**
 * Advises joining the operands and the plain words after them: `lib a b` is `lib a,b`, `typ long long` is
 * `typ long.long`.
 */
function asOneOperand(test: Test, loose: readonly Word[]): Advice | undefined {
  const { operands } = test;
  if (!operands[0] || operands[0].text === '-') return undefined;
  const at = { range: spanOf(operands[0], loose.at(-1)) };
  const words = [textOf(operands).join(), ...textOf(loose)];
  const joined = (isOneName: (before: string, word: string) => boolean): string =>
    words.reduce((list, word) => {
      const before = list.split(/[,.]/).at(-1) ?? '';
      return before !== '' && isOneName(before, word.split(',')[0] ?? '')
        ? typeOperand(`${list} ${word}`)
        : `${list.replace(/,$/, '')},${word}`;
    });
  const isType = testsAre(test, TYPE_TEST);
  const isMember = testsAre(test, /^mem$/);
  const meant = joined((before, word) =>
    isType
      ? TAG.test(before) || word.startsWith('*') || TYPE_PAIR.test(`${before} ${word}`)
      : isMember && (TAG.test(before) || !words.join().includes('.')),
  );
  const isList = meant === words.join().replaceAll(',,', ',');
  const why = isList
    ? 'a list has commas'
    : isType
      ? 'a type is one word'
      : 'a member and its structure are one word';
  return writing(at, testsAre(test, HEADER_TEST) ? meant.replace(/\.h(?=,)/g, '') : meant, why);
}

/** Advice for a word among the prereqs that is no header, library or flag, and so is ignored. */
export const looseWords: Adviser = (test, { text }, problem) => {
  const word = wordOf(test, problem);
  if (!word) return undefined;
  const { operands, prereqs, words, verb, tests } = test;
  const last = words.at(-1) ?? word;
  const before = words[words.indexOf(word) - 1];
  if (word.text === 'then' && word === last && before)
    return { hint: 'leave it out', edit: deleting("Remove 'then'", before.range.end, word.range.end) };
  const remark = /^"(.*)"$/.exec(textIn(text, spanOf(word, last)))?.[1];
  if (remark !== undefined)
    return writing({ range: spanOf(word, last) }, `note{ ${remark} }end`, 'a message is a block');
  if (operands.length === 0 && prereqs[0] && prereqs.includes(word) && word !== prereqs[0] && before) {
    if (tests[0]?.text === 'ref') return undefined;
    const meant = `${verb && tests.length === 0 ? 'lib ' : ''}${word.text} ${textIn(text, spanOf(prereqs[0], before))}`;
    return writing(
      { range: spanOf(prereqs[0], word) },
      meant,
      'the operand comes before its flags and libraries',
    );
  }
  const library = testsAre(test, /^(?:lib|mth|dat|replace)$/) ? libraryIn(word) : undefined;
  // `pthread` is a header too, but a function is found by linking.
  if (library !== undefined) return writing(word, `-l${library}`, 'a library is a flag');
  if (
    (HEADER_STEM.test(word.text) || isHeaderStem(test, word)) &&
    !testsAre(test, HEADER_TEST) &&
    !word.text.startsWith('FEATURE/')
  )
    return writing(word, `${word.text}.h`, 'a prereq header has its suffix');
  const loose = leadingWords(
    prereqs,
    testsAre(test, HEADER_TEST) ? /^\w[\w,./+-]*$/ : /^[\w*][\w*,.>=<+-]*$/,
  );
  return loose[0] === word ? asOneOperand(test, loose) : undefined;
};

/** Advice for an operand that its test refuses, such as the `Wall` of `flag Wall`. */
export const badOperandForm: Adviser = (test, { text }, { range, message }) => {
  const { operands, words } = test;
  const written = textIn(text, range);
  if (testsAre(test, /^pkg$/) && operands[0]) {
    const sign = words.findIndex((word) => /^(?:[<>]=?|[!=]?=)/.test(word.text));
    const last = /\w/.test(words[sign]?.text ?? '') ? words[sign] : words[sign + 1];
    if (sign < 0 || !last || last.range.start.offset < operands[0].range.end.offset) return undefined;
    const at = { range: spanOf(operands[0], last) };
    return writing(at, textIn(text, at.range).replace(/\s+/g, '').replace('==', '='));
  }
  if (testsAre(test, /^(?:ld)?flag$/) && /^(?:[WOf]\w|std=)/.test(written))
    return writing({ range }, `-${written}`);
  const meant = /did you mean '(.*)'\?$/.exec(message)?.[1];
  return meant === undefined
    ? undefined
    : { hint: `did you mean '${meant}'?`, edit: replacing({ range }, meant) };
};
