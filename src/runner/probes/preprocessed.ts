// Probes that read the preprocessor's output: dfn and sym.
import type { ProbeOf, ProbeRun } from './probe-run.js';

/** The lines that hold `<<"text">>`, without the brackets and quotes. */
export function markedLines(output = ''): string {
  return output
    .split('\n')
    .filter((line) => line.includes('<<') && /<<[ \t]*".*"[ \t]*>>/.test(line))
    .map((line) => `${line.replace(/<<[ \t]*"/g, '').replace(/"[ \t]*>>/g, '')}\n`)
    .join('');
}

export async function answerExtract(run: ProbeRun, { snippet }: ProbeOf<'extract'>): Promise<boolean> {
  run.announce();
  const { passed, output } = await run.ask(snippet, { capture: 'text' }, markedLines);
  const text = passed ? markedLines(output) : '';
  run.report({ holds: text !== '', cause: passed ? 'not-found' : undefined });
  run.write(text);
  return text !== '';
}

/** The names in an expression, each with the way that it is used. */
function shapesOf(expansion: string): [shape: string, name: string][] {
  // What a member is selected from does not matter.
  const text = expansion.replace(/\s/g, '').replace(/\({1,3}[^()]*\){1,3}->/g, '->');
  if (/^[A-Za-z_]\w*$/.test(text)) return [['nam', text]];
  return [...text.matchAll(/(\*?->)?([A-Za-z_]\w*)([[(])?/g)].flatMap(
    ([, arrow, name = '', bracket]): [string, string][] => {
      if (bracket) return [[bracket === '[' ? 'ary' : 'fun', name]];
      return arrow ? [[arrow === '->' ? 'reg' : 'ptr', name]] : [];
    },
  );
}

export async function answerShape(run: ProbeRun, { snippet, subject }: ProbeOf<'shape'>): Promise<undefined> {
  const body = `<<"">>${run.attempt.words.join(' ') || subject}\n`;
  const { output } = await run.ask({ ...snippet, body }, { capture: 'text' }, markedLines);
  const shapes = shapesOf(markedLines(output)).filter(([shape, name]) => shape !== 'nam' || name !== subject);
  for (const line of [...new Set(shapes.map((shape) => shape.join(' ')))].sort()) {
    const [shape, name] = line.split(' ');
    const macro = `_${shape}_${subject}`;
    run.write(`#ifndef ${macro}\n#define ${macro} ${name}\n#define ${macro}_str "${name}"\n#endif\n`);
  }
  return undefined;
}
