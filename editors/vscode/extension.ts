import { execFile } from 'node:child_process';
import { commands, languages, window, workspace } from 'vscode';
import type { ExtensionContext, TextDocument } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { ServerOptions } from 'vscode-languageclient/node';

/** A manifest's patterns cannot say "no suffix", so these files are claimed here. */
const FEATURE_FILE = /\/features\/[a-z\d_][^/.]*$/;
const PATIENCE_MILLISECONDS = 20_000;

let starting: Promise<LanguageClient> | undefined;

/** Why a command cannot be the server, if it cannot. The client would only say ENOENT. */
function faultOf(command: string): Promise<string | undefined> {
  const options = { cwd: workspace.workspaceFolders?.[0]?.uri.fsPath, timeout: PATIENCE_MILLISECONDS };
  return new Promise((resolve) =>
    execFile(command, ['--version'], options, (error, output) => {
      if (error?.code === 'ENOENT') resolve('was not found');
      else if (error) resolve('could not be run');
      else resolve(output.startsWith('iffe-lsp ') ? undefined : 'is not iffe-lsp');
    }),
  );
}

async function complain(command: string, fault: string): Promise<void> {
  const message = `The setting iffe.serverPath names "${command}", which ${fault}. The bundled server runs instead.`;
  if (await window.showErrorMessage(message, 'Open Settings'))
    await commands.executeCommand('workbench.action.openSettings', 'iffe.serverPath');
}

async function chooseServer(context: ExtensionContext): Promise<ServerOptions> {
  const command = workspace.getConfiguration('iffe').get<string>('serverPath');
  if (command) {
    const fault = await faultOf(command);
    if (fault === undefined) return { command, args: ['--stdio'] };
    void complain(command, fault);
  }
  return { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.stdio };
}

async function startClient(context: ExtensionContext): Promise<LanguageClient> {
  const client = new LanguageClient('iffe', 'iffe', await chooseServer(context), {
    documentSelector: [{ language: 'iffe' }],
    initializationOptions: () => workspace.getConfiguration().get('iffe'),
  });
  // The client shows a failure to start by itself.
  await client.start().catch(() => undefined);
  return client;
}

export function activate(context: ExtensionContext): void {
  // Other projects have a features/ folder too, so the server waits for an iffe file.
  const notice = (document: TextDocument): void => {
    if (document.languageId === 'plaintext' && FEATURE_FILE.test(document.uri.path))
      void languages.setTextDocumentLanguage(document, 'iffe');
    else if (document.languageId === 'iffe') starting ??= startClient(context);
  };
  context.subscriptions.push(workspace.onDidOpenTextDocument(notice));
  workspace.textDocuments.forEach(notice);
}

export async function deactivate(): Promise<void> {
  const client = await starting;
  if (client?.isRunning()) await client.stop();
}
