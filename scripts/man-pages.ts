// Writes a manual page for each command, from the same tables as its --help.
import { mkdirSync, writeFileSync } from 'node:fs';
import * as commands from '../src/cli/commands.js';
import type { Command } from '../src/cli/commands.js';
import { EXIT_STATUS, optionGroups, optionSyntax } from '../src/cli/help.js';
import { directiveKinds, testKinds, verbKinds } from '../src/codegen/index.js';
import { DIRECTORIES } from '../src/plan/index.js';
import { VERSION } from '../src/source/index.js';

const roff = (text: string): string =>
  text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/, '\\&$&');
const item = (term: string, meaning: string): string => `.TP\n\\fB${roff(term)}\\fR\n${roff(meaning)}`;
const section = (title: string, lines: readonly string[]): string[] => [
  `.SH "${title.toUpperCase()}"`,
  ...lines,
];

const directories = [
  roff(
    'A file with project has these variables. One of the same name in the environment replaces the default.',
  ),
  ...Object.entries(DIRECTORIES).map(([name, [value, what]]) =>
    item(name, `For ${what}; by default ${value}.`),
  ),
];

function page(command: Command): string {
  const { name, summary, usage, description, examples } = command;
  const others = Object.values(commands).filter((other) => other !== command);
  const statements = [...testKinds.values(), ...verbKinds.values(), ...directiveKinds.values()].map((kind) =>
    item(kind.example, kind.summary),
  );
  return [
    `.TH ${roff(name.toUpperCase())} 1 "" "iffe ${VERSION}" "User Commands"`,
    ...section('Name', [`${roff(name)} \\- ${roff(summary)}`]),
    ...section(
      'Synopsis',
      usage.map((line) => `\\fB${roff(name)}\\fR ${roff(line)}\n.br`),
    ),
    ...section('Description', [description.map(roff).join('\n.PP\n')]),
    ...optionGroups(command).flatMap(([title, options]) =>
      section(
        title,
        Object.entries(options).map(([option, spec]) => item(optionSyntax(option, spec), spec.summary)),
      ),
    ),
    ...(command === commands.iffe
      ? [...section('Statements', statements), ...section('Directories', directories)]
      : []),
    ...section(
      'Examples',
      examples.map(([line, meaning]) => item(line, meaning)),
    ),
    ...section('Exit status', [roff(EXIT_STATUS)]),
    ...section('See also', [
      others.map((other) => `\\fB${roff(other.name)}\\fR(1)`).join(', '),
      '.PP\nThe language reference is docs/language.md in the iffe package.',
    ]),
  ].join('\n');
}

export function writeManPages(): void {
  mkdirSync('dist/man', { recursive: true });
  for (const command of Object.values(commands))
    writeFileSync(`dist/man/${command.name}.1`, `${page(command)}\n`);
}
