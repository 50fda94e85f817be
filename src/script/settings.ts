// The statement `set`. The script holds macro names and the header's first lines as plain text, so the options that
// change those are followed here, at compile time.
import { isAbsolute } from 'node:path';
import {
  baseName,
  commentText,
  headerBanner,
  headerPath,
  projectGuard,
  toIdentifier,
} from '../plan/index.js';
import type { MacroNames, Step } from '../plan/index.js';
import { refusal } from './refusal.js';
import { assignment, command, list } from './shell-text.js';

type SetStep = Extract<Step, { kind: 'set' }>;

export class Settings {
  naming: 'plain' | 'config' | 'autoconf' = 'plain';
  isExplicit = false;
  /** Empty if a template is the header. */
  header = '';
  private guard: string | undefined;
  private pragmas: string[] = [];
  private isPrototyped = false;
  private hasBegun = false;

  constructor(private source: string) {}

  readonly nameOf = ({ plain, config, autoconf = config }: MacroNames): string =>
    ({ plain, config, autoconf })[this.naming];

  noteLine(note: string): string {
    return `/* ${commentText(note)} */\n`;
  }

  /** The commands that bring the header's first lines up to date, unless those are surely written. */
  private banner(): string[] {
    if (this.hasBegun) return [];
    const pragmas = [...(this.isPrototyped ? ['prototyped'] : []), ...this.pragmas];
    const banner = headerBanner(`from ${commentText(baseName(this.source))} by iffe`, pragmas, this.guard);
    const end = this.guard === undefined ? '' : '#endif\n';
    return [`[ "$ic_has_begun" ] || ${assignment('ic_banner', banner)} ${assignment('ic_header_end', end)}`];
  }

  chooseHeader(name: string): string[] {
    [this.header, this.guard] = [headerPath(name) ?? '', projectGuard(name)];
    return this.banner();
  }

  chooseGuard(guard: string | undefined): string[] {
    this.guard = guard;
    return this.banner();
  }

  readFrom(source: string): string[] {
    this.source = source;
    return this.banner();
  }

  begin(): void {
    this.hasBegun = true;
  }

  private applyStatic({ option, value }: SetStep): string[] {
    if (option === 'explicit') {
      this.isExplicit = true;
      return ['ic_is_explicit=yes'];
    }
    if (option === 'autoconf' || option === 'config') {
      if (this.naming !== 'autoconf') this.naming = option;
      return [`ic_naming=${this.naming} ic_writes_undef=yes`];
    }
    if (option === 'pragma') this.pragmas.push(value);
    else this.isPrototyped = option === 'prototyped';
    return this.banner();
  }

  apply(step: SetStep, isInBranch: boolean): string[] {
    const { option, value, at } = step;
    const given = value === '-' ? '' : value;
    switch (option) {
      case 'autoconf':
      case 'config':
      case 'explicit':
      case 'pragma':
      case 'prototyped':
      case 'noprototyped':
        if (isInBranch) throw refusal(at, `set ${option} in a branch`, 'set it at the top of the file');
        return this.applyStatic(step);
      case 'all':
      case 'undef':
        return [`ic_writes_${option}=yes`];
      case 'define':
      case 'nodefine':
        return [assignment('ic_defines_nothing', option === 'define' ? '' : 'yes')];
      case 'timeout':
      case 'runner':
        return [assignment(`ic_${option}`, given)];
      case 'static':
        return [`${command(['split_words', 'command', value])} && ic_static_flags=$ic_words`];
      case 'features':
        return [assignment('ic_features', value && `#include "${value}"\n`)];
      case 'assume':
        return [command(['assume_answer', value])];
      case 'cc':
        return [`${command(['choose_compiler', value])} && ic_is_compiler_fixed=yes`];
      case 'include':
      case 'library': {
        if (given === '') throw refusal(at, `take back ${option} directories`);
        return [command(['add_directory', list([(option === 'include' ? '-I' : '-L') + value])])];
      }
      case 'enable':
      case 'disable':
      case 'with':
      case 'without': {
        const [, names = '', on = 'yes'] = /^([^=]*)(?:=([^]*))?$/.exec(value) ?? [];
        const [kind, choice] = [
          option.startsWith('with') ? 'with' : 'enable',
          /^(?:enable|with)$/.test(option) ? on : 'no',
        ];
        return names.split(',').map((name) => command(['set_switch', kind, toIdentifier(name), choice]));
      }
      case 'export':
        return [`at ${at.line}; ${command(['add_output', 'export', value])}`];
      case 'template': {
        const cut = value.lastIndexOf(':');
        if (isAbsolute(value.slice(cut + 1)))
          throw refusal(at, 'write a template outside the build directory');
        return [
          `at ${at.line}; ${command(['add_output', 'template', value.slice(cut + 1), value.slice(0, cut)])}`,
        ];
      }
      // These change nothing in a project's outputs.
      case 'env':
      case 'verbose':
      case 'debug':
      case 'nodebug':
      case 'optimize':
      case 'package':
      case 'regress':
      case 'input':
        return [];
      default:
        throw refusal(at, `set ${option}`);
    }
  }
}
