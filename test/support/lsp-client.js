// Speaks to the built `iffe-lsp` over its standard input and output, as an editor does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const server = fileURLToPath(new URL('../../dist/iffe-lsp.cjs', import.meta.url));

export const model = (text) => TextDocument.create('', 'iffe', 0, text);
export const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

/** `folder` is the workspace, `options` are given at the start, and `section()` when the server asks. */
export async function startServer(clientCapabilities = {}, { folder, options, section } = {}) {
  const child = spawn(process.execPath, [server, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const waiting = new Map();
  const next = (key) => new Promise((resolve) => waiting.set(key, resolve));
  const warnings = [];
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.onNotification('window/showMessage', ({ message }) => warnings.push(message));
  connection.onRequest('workspace/inlayHint/refresh', () => waiting.get('refresh')?.() ?? null);
  connection.onRequest('workspace/configuration', () => [section()]);
  // Requests that are still open fail, and do not hang, if the server dies.
  connection.onClose(() => connection.dispose());
  connection.listen();
  const exited = once(child, 'exit');
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: folder ? pathToFileURL(folder).href : null,
    capabilities: clientCapabilities,
    initializationOptions: options,
  });
  await connection.sendNotification('initialized', {});
  let documents = 0;

  /** Sends a notification about a document, and gives the diagnostics that follow. */
  async function notify(method, params) {
    const published = next(params.textDocument.uri);
    await connection.sendNotification(`textDocument/${method}`, params);
    return published;
  }

  async function open(text, path = `/project/${documents++}.iffe`) {
    const uri = pathToFileURL(path).href;
    let version = 1;
    return {
      uri,
      diagnostics: await notify('didOpen', { textDocument: { uri, languageId: 'iffe', version, text } }),
      change: (...contentChanges) =>
        notify('didChange', { textDocument: { uri, version: ++version }, contentChanges }),
      close: () => notify('didClose', { textDocument: { uri } }),
      ask: (method, params) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    };
  }

  /** Asks at the place of the `‸` in a text. */
  async function askAt(method, marked, params = {}, path = undefined) {
    const text = marked.replace('‸', '');
    const position = model(text).positionAt(marked.indexOf('‸'));
    return (await open(text, path)).ask(method, { position, ...params });
  }

  /** Gives the server's exit status. */
  async function stop() {
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    return (await exited)[0];
  }

  const configure = (settings) =>
    connection.sendNotification('workspace/didChangeConfiguration', { settings });
  /** `next` waits for a document's diagnostics by its URI, or for `refresh`. */
  return { capabilities, warnings, open, askAt, configure, next, stop };
}
