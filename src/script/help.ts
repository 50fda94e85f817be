// The text of `./configure --help`.
import { DIRECTORIES, FLAG_VARIABLES, forEachStep } from '../plan/index.js';
import type { Step } from '../plan/index.js';

const NAME_WIDTH = 25;

function row([name, text]: readonly [string, string]): string {
  const gap = name.length > NAME_WIDTH ? `\n  ${' '.repeat(NAME_WIDTH)}` : '';
  return `${`  ${name.padEnd(NAME_WIDTH)}${gap} ${text}`.trimEnd()}\n`;
}

const rows = (title: string, entries: ReadonlyMap<string, string>): string =>
  entries.size === 0 ? '' : `\n${title}:\n${[...entries].map(row).join('')}`;

const GENERAL = new Map([
  ['-h, --help', 'show this help'],
  ['-V, --version', 'show the version'],
  ['-q, --quiet', 'show only warnings and errors'],
  ['-n, --no-create', 'write only config.status'],
  ['--srcdir=DIR', 'the source directory [that of this script]'],
  ['--host=TRIPLET', 'the machine to build for [that of --build]'],
  ['--build=TRIPLET', 'the machine that builds'],
  ['--jobs=N', 'compilers at a time [the cores]'],
  ['--runner=COMMAND', 'run test programs through COMMAND'],
  ['--assume=MACRO=VALUE', 'take this answer without probing; 0 means no'],
  ['--disable-option-checking', 'ignore unknown --enable and --with options'],
]);

export function helpText(title: string, steps: readonly Step[]): string {
  const directories = new Map(Object.entries(DIRECTORIES).map(([name, [value]]) => [name, value]));
  const options = new Map<string, [flag: string, text: string]>();
  const variables = new Map([['CC', 'the C compiler'], ...FLAG_VARIABLES.map((name) => [name, ''] as const)]);
  forEachStep(steps, (step) => {
    if (step.kind === 'default' && directories.has(step.name))
      directories.set(step.name, step.words.join(' '));
    else if (step.kind === 'default') variables.set(step.name, `[${step.words.join(' ')}]`);
    if (step.kind !== 'test') return;
    for (const probe of step.probes) {
      if (probe.method === 'tool') variables.set(probe.variable, `[${probe.candidates.join(', ')}]`);
      if (probe.method === 'package') variables.set('PKG_CONFIG', '[pkg-config]');
      if (probe.method === 'package')
        variables.set(
          `${probe.lists}_CFLAGS, ${probe.lists}_LIBS`,
          `both stand in for pkg-config ${probe.subject}`,
        );
      if (probe.method !== 'option') continue;
      const { variable = '', byDefault, default: value = byDefault ? 'yes' : 'no' } = probe;
      const verbs = variable.startsWith('with_') ? ['with', 'without'] : ['enable', 'disable'];
      if (options.has(variable) && step.note === undefined) continue;
      const note = step.note?.replace(/\s+/g, ' ').trim();
      options.set(variable, [
        `--${verbs[Number(value === 'yes')]}-${probe.operand}${/^(?:yes|no|auto)$/.test(value) ? '' : '=VALUE'}`,
        value === 'yes' ? `turn off: ${note ?? probe.operand}` : `${note ? `${note} ` : ''}[${value}]`,
      ]);
    }
  });
  const places = [...directories].map(
    ([name, value]) => [`--${name.replace('_', '-')}=DIR`, `${DIRECTORIES[name]?.[1]} [${value}]`] as const,
  );
  return [
    `Usage: configure [OPTION...] [NAME=VALUE...]\nConfigures ${title} for this machine. Defaults are in brackets.\n`,
    rows('Features and packages', new Map(options.values())),
    rows('Variables', variables),
    rows('Where to install', new Map(places)),
    rows('Other options', GENERAL),
  ].join('');
}
