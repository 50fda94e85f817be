const { languages, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

/** A manifest's patterns cannot say "no suffix", so these files are claimed here. */
const FEATURE_FILE = /\/features\/[a-z\d_][^/.]*$/;

let client;

function startServer() {
  const command = workspace.getConfiguration('iffe').get('serverPath');
  const server = { command, args: ['--stdio'] };
  client = new LanguageClient('iffe', 'iffe', server, { documentSelector: [{ language: 'iffe' }] });
  // The client shows a failure to start by itself.
  client.start().catch(() => undefined);
}

/** Other projects have a features/ folder too, so the server waits for an iffe file. */
function notice(document) {
  if (document.languageId === 'plaintext' && FEATURE_FILE.test(document.uri.path))
    languages.setTextDocumentLanguage(document, 'iffe');
  else if (document.languageId === 'iffe' && !client) startServer();
}

exports.activate = (context) => {
  context.subscriptions.push(workspace.onDidOpenTextDocument(notice));
  workspace.textDocuments.forEach(notice);
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
