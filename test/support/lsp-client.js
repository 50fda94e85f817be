// Speaks to the built `iffe-lsp` over its standard input and output, as an editor does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';

const server = fileURLToPath(new URL('../../dist/iffe-lsp.cjs', import.meta.url));

export async function startServer(clientCapabilities = {}) {
  const child = spawn(process.execPath, [server, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const waiting = new Map();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  // Requests that are still open fail, and do not hang, if the server dies.
  connection.onClose(() => connection.dispose());
  connection.listen();
  const exited = once(child, 'exit');
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities: clientCapabilities,
  });
  await connection.sendNotification('initialized', {});
  let documents = 0;

  /** Sends a notification about a document, and gives the diagnostics that follow. */
  async function notify(method, params) {
    const published = new Promise((resolve) => waiting.set(params.textDocument.uri, resolve));
    await connection.sendNotification(`textDocument/${method}`, params);
    return published;
  }

  async function open(text) {
    const uri = `file:///project/${documents++}.iffe`;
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

  /** Gives the server's exit status. */
  async function stop() {
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    return (await exited)[0];
  }

  return { capabilities, open, stop };
}
