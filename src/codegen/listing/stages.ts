import { mainSnippetOf } from '../../plan/index.js';
import type { Probe, Stage, TestRequest } from '../../plan/index.js';
import { blockKindOf } from '../blocks.js';

/** How far a probe goes: a compiler's stage, another program, or a search of directories. */
export type Reach = Stage | 'shell' | 'pkg-config' | 'search';

/** Undefined if it asks the machine nothing. */
export function stageOf(probe: Probe): Reach | undefined {
  if (probe.method === 'block' && (probe.action === 'run' || probe.action === 'cross')) return 'shell';
  if (probe.method === 'file') return probe.operand.endsWith('.c') ? 'run' : 'shell';
  if (probe.method === 'package') return 'pkg-config';
  if (probe.method === 'runnable') return 'run';
  if (probe.method === 'first-header') return 'compile';
  if (/^(?:command|path|tool)$/.test(probe.method)) return 'search';
  return mainSnippetOf(probe, false)?.stage;
}

/** What a statement whose words only a run can know is sure or likely to execute. */
export function deferredStage({ tests, operands, source }: TestRequest): Reach | undefined {
  const kind = source && blockKindOf(source.name);
  if (kind?.role === 'source')
    return /^(?:run|cross)$/.test(kind.action)
      ? 'shell'
      : /^(?:execute|output|status)$/.test(kind.action)
        ? 'run'
        : undefined;
  if (tests.includes('pkg')) return 'pkg-config';
  if (!tests.includes('run')) return undefined;
  return operands[0]?.endsWith('.c') ? 'run' : operands[0]?.endsWith('.sh') ? 'shell' : undefined;
}
