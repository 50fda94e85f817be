// Which messages the protocol allows when, and what their parameters must be.
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { RequestMessage } from 'vscode-languageserver';
import * as v from 'valibot';

export type Phase = 'new' | 'running' | 'shut down';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const position = v.object({ line: count, character: count });
const range = v.object({ start: position, end: position });
const about = <Entries extends v.ObjectEntries>(entries: Entries): v.GenericSchema =>
  v.object({ textDocument: v.object({ uri: v.string() }), ...entries });

const parameters = new Map<string, v.GenericSchema>([
  ['initialize', v.object({ capabilities: v.object({}) })],
  ['textDocument/rename', about({ position, newName: v.string() })],
  ...(
    [
      ['completion definition documentHighlight hover prepareRename references', about({ position })],
      ['codeAction inlayHint', about({ range })],
      ['documentLink documentSymbol foldingRange formatting', about({})],
    ] as const
  ).flatMap(([methods, schema]) =>
    methods.split(' ').map((method) => [`textDocument/${method}`, schema] as const),
  ),
]);

/** Why a request cannot be served, if it cannot. */
export function objectionTo({ method, params }: RequestMessage, phase: Phase): ResponseError | undefined {
  if (phase === 'shut down') return new ResponseError(ErrorCodes.InvalidRequest, 'The server is shut down.');
  if (phase === 'new' && method !== 'initialize')
    return new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize.');
  if (phase === 'running' && method === 'initialize')
    return new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.');
  const [issue] = v.safeParse(parameters.get(method) ?? v.unknown(), params).issues ?? [];
  return (
    issue &&
    new ResponseError(ErrorCodes.InvalidParams, `${v.getDotPath(issue) ?? 'params'}: ${issue.message}`)
  );
}
