// A probe's report, for a person: the header's line, the message that decided it, and the user's own lines.
import { forEachStatement } from '../ast/index.js';
import { EXTENSION_MACROS } from '../codegen/index.js';
import { parse } from '../parser/index.js';
import { shellQuote, tellingLine } from '../runner/index.js';
import type { ProbeReport } from '../runner/index.js';
import { formatPlace } from '../source/index.js';

export interface Circumstances {
  /** Missing if the run failed. */
  readonly headers?: readonly { readonly text: string }[];
  /** By their names in positions. A saved plan has none. */
  readonly texts: ReadonlyMap<string, string>;
  readonly showsSource: boolean;
}

function reason({ cause, status, signal }: ProbeReport): string | undefined {
  const reasons: Record<NonNullable<ProbeReport['cause']>, string> = {
    preprocess: 'it did not preprocess',
    compile: 'it did not compile',
    link: 'it did not link',
    load: 'the program did not load',
    exit: `it ended with exit status ${status}`,
    signal: `the program was ended by ${signal}`,
    timeout: 'the program ran into the time-out',
    'not-found': 'it was not found',
    false: 'the expression is false',
    succeeded: 'its code succeeded, and this test holds only if that fails',
    assumed: 'it was given with --assume',
  };
  return cause === null ? undefined : reasons[cause];
}

function section(title: string, text: string | undefined): string {
  return text?.trim() ? `\n${title}:\n${text.trimEnd().replace(/^(?=.)/gm, '    ')}\n` : '';
}

const definedBy = (line: string): string =>
  /^(?:#[ \t]*(?:define|undef)[ \t]+)(\w+)|^(\w+)=/.exec(line)?.slice(1).join('') ?? '';

/** For a macro that is no probe's own, such as a default or one that `use` turns on. */
export function explainByHeader(macro: string, { headers = [] }: Circumstances): string | undefined {
  const lines = headers.flatMap(({ text }) => text.split('\n').filter((line) => definedBy(line) === macro));
  if (lines.length === 0) return undefined;
  const origin = EXTENSION_MACROS.includes(macro) ? "; 'use extensions' is one statement that writes it" : '';
  return `${lines.join('\n')}\n${macro} is in the header, but is no probe's answer${origin}.\n`;
}

function headerLines(macro: string, probes: readonly ProbeReport[], { headers }: Circumstances): string {
  if (!headers) return `The run failed, so no header has ${macro}.\n`;
  const operands = new Set(probes.map(({ operand }) => operand));
  const isOwn = (line: string): boolean => {
    const name = definedBy(line);
    return name === macro || (operands.has(name) && /\/\* (?:default|alternate) for/.test(line));
  };
  const lines = headers.flatMap(({ text }) => text.split('\n').filter(isOwn));
  const isNamed = lines.some((line) => line.split(/\W+/, 3).includes(macro));
  return [...(isNamed ? [] : [`The header does not define ${macro}.`]), ...lines, ''].join('\n');
}

function decidingMessage({
  answer,
  messages = '',
  stderr = '',
  status,
  signal,
  cause,
}: ProbeReport): string | undefined {
  if (answer === 'yes') return undefined;
  const hasRun = status !== undefined || signal !== undefined || cause === 'load' || cause === 'timeout';
  return hasRun ? stderr.trimEnd().split('\n').at(-1) || undefined : tellingLine(messages, true);
}

type NumberedLine = readonly [number: number, text: string];

function statementLines({ position, source = '' }: ProbeReport, text: string | undefined): NumberedLine[] {
  const numbered = (lines: readonly string[], first: number): NumberedLine[] =>
    lines.map((line, index) => [first + index, line]);
  if (text === undefined) {
    // A user's block is the one piece of a probe's source that follows a single #line.
    const [, first, body = '', more] = source.split(/^#line (\d+).*\n/m);
    return more === undefined && Number(first) > position.line
      ? numbered(body.trimEnd().split('\n'), Number(first))
      : [];
  }
  const parsed = parse(text);
  let last = position.line;
  forEachStatement(parsed.program.statements, ({ kind, range: { start, end } }) => {
    if (kind !== 'if' && start.line === position.line) last = Math.max(last, end.line);
  });
  return numbered(parsed.text.split('\n').slice(position.line - 1, last), position.line);
}

const MOST_LINES = 30;

/** The statement, or of a long one its first line and those around the line that the message names. */
function excerpt(probe: ProbeReport, message: string | undefined, { texts }: Circumstances): string {
  const { file } = probe.position;
  const lines = statementLines(probe, texts.get(file));
  const named = message?.startsWith(`${file}:`) ? Number.parseInt(message.slice(file.length + 1)) : NaN;
  const blamed = lines.length > 1 ? lines.findIndex(([number]) => number === named) : -1;
  const from = Math.max(0, Math.min(blamed - MOST_LINES / 2, lines.length - MOST_LINES));
  const width = String(lines.at(-1)?.[0]).length;
  const shown = lines.flatMap(([number, text], index) => {
    if (index === 0 || (index >= from && index < from + MOST_LINES))
      return `${index === blamed ? '>' : ' '} ${String(number).padStart(width)} | ${text}`.trimEnd();
    return index === from - 1 || index === from + MOST_LINES ? `  ${' '.repeat(width)} | ...` : [];
  });
  return shown.length > 0 ? `\n${shown.join('\n')}\n` : '';
}

function commandLine(command: readonly string[], { showsSource }: Circumstances): string {
  const extensions = command.filter((word) => EXTENSION_MACROS.some((name) => word === `-D${name}=1`));
  const hidden = showsSource || extensions.length < EXTENSION_MACROS.length / 2 ? [] : extensions;
  const first = command.indexOf(hidden[0] ?? '');
  return command
    .flatMap((word, index) =>
      !hidden.includes(word)
        ? shellQuote(word)
        : index === first
          ? `[${hidden.length} -D flags of use extensions]`
          : [],
    )
    .join(' ');
}

const groupLabel = ({ group }: ProbeReport): string =>
  !group ? '' : group.length > 0 ? `, with ${group.join(' ')}` : ', by itself';

/** Of a probe's tries, the one that ended its search comes first. */
function decidingFirst(probes: readonly ProbeReport[]): ProbeReport[] {
  const searches: ProbeReport[][] = [];
  const keyOf = ({ position, test, operand }: ProbeReport): string =>
    `${formatPlace(position)} ${test} ${operand}`;
  for (const probe of probes) {
    const tries = searches.at(-1);
    if (probe.group && tries?.[0] && keyOf(tries[0]) === keyOf(probe)) tries.push(probe);
    else searches.push([probe]);
  }
  return searches.flatMap((tries) =>
    tries.at(-1)?.answer === 'yes' ? [...tries.slice(-1), ...tries.slice(0, -1)] : tries,
  );
}

function describe(probe: ProbeReport, isLastOfStatement: boolean, circumstances: Circumstances): string {
  const { position, test, operand, macro, answer, value, command, messages, stderr, source } = probe;
  const because = reason(probe);
  const message = decidingMessage(probe);
  // On the statement's own line, a column may be one of iffe's snippet.
  const ownPlace = `${position.file}:${position.line}:`;
  const shown = message?.startsWith(ownPlace)
    ? message.slice(ownPlace.length).replace(/^(?:\d+:)? /, '')
    : message;
  const evidence = [
    section('Compiler messages', messages),
    section('Standard error of the program', stderr),
    section('probe.c', source),
  ];
  return [
    `${macro}: ${answer}${value ? ` (${value})` : ''}${groupLabel(probe)}${because ? `, because ${because}` : ''}\n`,
    `${formatPlace(position)}: ${test} ${operand}\n`,
    shown === undefined ? '' : `    ${shown}\n`,
    command ? `    $ ${commandLine(command, circumstances)}\n` : '',
    isLastOfStatement ? excerpt(probe, message, circumstances) : '',
    ...(circumstances.showsSource ? evidence : []),
  ].join('');
}

/** @param probes Each try of each probe of the macro, in the order of the run. */
export function explain(macro: string, probes: readonly ProbeReport[], circumstances: Circumstances): string {
  const described = decidingFirst(probes).map((probe, index, ordered) => {
    const next = ordered[index + 1];
    return describe(
      probe,
      !next || formatPlace(next.position) !== formatPlace(probe.position),
      circumstances,
    );
  });
  return headerLines(macro, probes, circumstances) + described.join('\n');
}
