// Snippets as whole C files, for people to read and compile.
import {
  commentText,
  COMPATIBILITY_MACROS,
  DEFAULT_STDIO,
  endingOf,
  forEachStep,
  guardedDefinitions,
  includeLines,
  mainSnippetOf,
  sortPrereqs,
  toIdentifier,
  undefLines,
  withFlags,
} from '../plan/index.js';
import type { Attempt, Plan, Slot, Snippet } from '../plan/index.js';
import { formatPlace } from '../source/index.js';
import type { Place } from '../source/index.js';

/** A snippet as the runner would compile it with default options, if all prereq headers exist. */
export function standaloneSource(snippet: Snippet, { files }: Attempt, shared = ''): string {
  const headers = [...files.filter((file) => file.endsWith('.h')), ...(snippet.includes ?? [])];
  const fill: Record<Slot, string> = {
    compatibility: COMPATIBILITY_MACROS,
    features: '',
    stdio: DEFAULT_STDIO,
    types: includeLines(['sys/types.h']),
    definitions: `/* A run defines the macros of earlier answers here. */\n${shared}`,
    hidden: undefLines(snippet.hidden ?? []),
    headers: includeLines(headers),
  };
  return snippet.context.map((slot) => fill[slot]).join('') + snippet.body + endingOf(snippet);
}

interface EmittedFile {
  readonly name: string;
  readonly text: string;
}

/** The main snippet of every probe under every prereq group, in plan order. */
export function emitSnippets(plan: Plan): EmittedFile[] {
  const files: EmittedFile[] = [];
  const referenced: string[] = [];
  let [turnedOn, shared] = ['', ''];
  const emit = (label: string, at: Place, snippet: Snippet, own: Attempt): void => {
    const common = sortPrereqs(referenced);
    const attempt = { ...own, files: [...common.files, ...own.files] };
    const flags = [common.flags, own.flags, snippet.flags ?? [], own.libraries, common.libraries].flat();
    const heading = commentText([`${formatPlace(at)}: ${label}: ${snippet.stage}`, ...flags].join(' '));
    const name = `${String(files.length + 1).padStart(4, '0')}-${toIdentifier(label).slice(0, 100)}.c`;
    files.push({
      name,
      text: `/* ${heading} */\n${snippet.context.length > 0 ? turnedOn : ''}${standaloneSource(snippet, attempt, shared)}`,
    });
  };
  forEachStep(plan.steps, (step) => {
    if (step.kind === 'ref' || step.kind === 'use') referenced.push(...step.prereqs);
    else if (step.kind === 'print' && step.shared) shared += `${step.text}\n`;
    else if (step.kind === 'include') {
      for (const header of step.headers)
        shared += `#if __has_include(<${header}>)\n${includeLines([header])}#endif\n`;
    } else if (step.kind === 'supply')
      emit(step.text.split(/\s/, 2).join(' '), step.at, step.snippet, sortPrereqs([]));
    else if (step.kind === 'test') {
      for (const attempt of step.attempts) {
        for (const probe of step.probes) {
          const snippet = mainSnippetOf(
            probe,
            [...sortPrereqs(referenced).files, ...attempt.files].length > 0,
          );
          const label = probe.defines === 'nothing' ? probe.test : probe.macro.plain;
          if (snippet)
            emit(label, step.at, withFlags(snippet, probe.method === 'flag' ? probe.trial : []), attempt);
          // A setup without a snippet, such as `use extensions`, always takes its first way, so later files get those
          // macros.
          else if (step.verb && probe.method === 'setup')
            turnedOn += guardedDefinitions(probe.ways[0]?.macros ?? {});
        }
      }
    }
  });
  return files;
}
