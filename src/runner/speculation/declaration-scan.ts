// Scans the preprocessed headers of the coming `lib` probes for the functions that they declare and the macros that
// they define. The text comes from the start of the compiler that identifies the toolchain, so it costs no start.
//
// The scan is rough, and only feeds guesses: which of `lib`'s two sources will compile, and which macros not to
// poison. Without it, a first link often fails just to show that. It saves 8% of bench/port200.iffe, and 13% of
// ksh's lists of math functions.
import { guardedDefinitions } from '../../plan/index.js';
import type { Question } from '../model/index.js';
import { formOf } from './function-form.js';

const PREREQS_START = 'iffe_prereq_headers';
const INCLUDE = /^#include (<.*>)\n$/;

const includesOf = ({ context }: Question): string[] =>
  context.filter((part): part is string => typeof part === 'string' && INCLUDE.test(part));

/** A question's `-D` flags as C text. The identifying command may lack some, such as the one from `use extensions`. */
function macrosOf(question: Question | undefined): string {
  const definitions = (question?.args.flags ?? []).flatMap((flag): [string, string][] => {
    const [, name, value = '1'] = /^-D(\w+)(?:=(\w*))?$/.exec(flag.join('')) ?? [];
    return name === undefined ? [] : [[name, value]];
  });
  return guardedDefinitions(Object.fromEntries(definitions));
}

export class DeclarationScan {
  /** The text to preprocess. It is empty if no `lib` probe is pending. */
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
    // A lower-case macro without parameters usually renames a function, so it counts as a declaration.
    const functionsIn = (text: string): Set<string> =>
      new Set([
        ...(text.replace(/^#.*/gm, '').match(/\b\w+(?=\)? ?\()/g) ?? []),
        ...(text.match(/(?<=^#define )[a-z]\w*(?= )/gm) ?? []),
      ]);
    this.declared = [functionsIn(prelude), functionsIn(prereqs)];
    this.macros = new Set(preprocessed.match(/(?<=^#define )\w+/gm));
  }

  /** Whether the question's headers seem to declare the function. Undefined if they were not scanned. */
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
