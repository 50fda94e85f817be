// What the headers of the coming links declare and define, from the start that identifies the toolchain. It only
// improves guesses: without it, a first link often fails just to show as much.
import { guardedDefinitions } from '../../plan/index.js';
import type { Question } from '../model/index.js';
import { formOf } from './rivals.js';

const PREREQS_START = 'iffe_prereq_headers';
const INCLUDE = /^#include (<.*>)\n$/;

const includesOf = ({ context }: Question): string[] =>
  context.filter((part): part is string => typeof part === 'string' && INCLUDE.test(part));

/** The identification's command may lack these, such as the one that `use extensions` keeps. */
function macrosOf(question: Question | undefined): string {
  const definitions = (question?.args.flags ?? []).flatMap((flag): [string, string][] => {
    const [, name, value = '1'] = /^-D(\w+)(?:=(\w*))?$/.exec(flag.join('')) ?? [];
    return name === undefined ? [] : [[name, value]];
  });
  return guardedDefinitions(Object.fromEntries(definitions));
}

export class Glance {
  /** Text to preprocess, with its macro definitions. It is empty if no link would gain. */
  readonly source: string;
  private readonly includes: ReadonlySet<string>;
  private declared: readonly [inPrelude: Set<string>, inPrereqs: Set<string>] | undefined;
  private macros = new Set<string>();

  constructor(questions: readonly Question[]) {
    const links = questions.filter((question) => formOf(question) && !question.mustFail);
    this.includes = new Set(links.flatMap(includesOf));
    const prelude = links[0]?.prelude.filter((part) => !this.includes.has(part)).join('');
    const prereqs = [...this.includes].map((line) =>
      line.replace(INCLUDE, '#if __has_include($1)\n$&#endif\n'),
    );
    this.source =
      prelude === undefined ? '' : `${macrosOf(links.at(-1))}${prelude}${PREREQS_START}\n${prereqs.join('')}`;
  }

  read(preprocessed: string): void {
    const [prelude = '', prereqs] = preprocessed.split(PREREQS_START);
    if (prereqs === undefined) return;
    // A plain macro as a rule renames a function.
    const functionsIn = (text: string): Set<string> =>
      new Set([
        ...(text.replace(/^#.*/gm, '').match(/\b\w+(?=\)? ?\()/g) ?? []),
        ...(text.match(/(?<=^#define )[a-z]\w*(?= )/gm) ?? []),
      ]);
    this.declared = [functionsIn(prelude), functionsIn(prereqs)];
    this.macros = new Set(preprocessed.match(/(?<=^#define )\w+/gm));
  }

  /** Undefined if its headers were not looked at. */
  declares(name: string, question: Question): boolean | undefined {
    const [inPrelude, inPrereqs] = this.declared ?? [];
    const own = includesOf(question);
    if (!inPrelude || !inPrereqs) return undefined;
    if (inPrelude.has(name) || own.length === 0) return inPrelude.has(name);
    return own.every((line) => this.includes.has(line)) ? inPrereqs.has(name) : undefined;
  }

  defines(macro: string): boolean {
    return this.macros.has(macro);
  }
}
