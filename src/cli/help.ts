import { options as settingSpecs } from '../plan/index.js';
import type { OptionSpec } from '../plan/index.js';
import type { Command } from './commands.js';

const WIDTH = 100;
const OPTION_COLUMN = 28;

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

export function optionSyntax(name: string, { short, value }: OptionSpec): string {
  return `${short ? `-${short}, ` : ''}--${name}${value ? `=${value}` : ''}`;
}

/** The titled groups of a command's options. */
export function optionGroups(command: Command): [title: string, options: Command['options']][] {
  const own: [string, Command['options']] = ['Options', command.options];
  return command.takesSettings ? [own, ['Probe options (also for set)', settingSpecs]] : [own];
}

export const EXIT_STATUS =
  'The exit status is 0, 1 for a failure, 2 for a usage error, or what a pass{ or fail{ block exits with.';

export function helpText(command: Command): string {
  const { name, summary, usage, description, examples } = command;
  const optionLine = ([option, spec]: [string, OptionSpec]): string =>
    `  ${spec.short ? '' : '    '}${optionSyntax(option, spec)} `.padEnd(OPTION_COLUMN) +
    wrap(spec.summary, OPTION_COLUMN);
  const sections = [
    `${name}: ${summary}`,
    usage.map((line, index) => `${index === 0 ? 'Usage:' : '      '} ${name} ${line}`).join('\n'),
    ...description.map((paragraph) => wrap(paragraph, 0)),
    ...optionGroups(command).map(([title, options]) =>
      [`${title}:`, ...Object.entries(options).map(optionLine)].join('\n'),
    ),
    ['Examples:', ...examples.map(([line, meaning]) => `  ${line}\n      ${meaning}`)].join('\n'),
    wrap(EXIT_STATUS, 0),
  ];
  return `${sections.join('\n\n')}\n`;
}
