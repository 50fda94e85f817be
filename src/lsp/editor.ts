// What the server knows of the editor: its abilities, folders, settings and open documents.
import { resolve } from 'node:path';
import {
  DidChangeConfigurationNotification,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
} from 'vscode-languageserver/node';
import type { Connection, InitializeParams, InitializeResult } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { VERSION } from '../source/index.js';
import type { Answer } from './answers.js';
import { diagnosticsOf } from './diagnostics.js';
import { documentOf } from './document.js';
import type { Document } from './document.js';
import { NO_PREFERENCES, readPreferences, sectionOf } from './preferences.js';
import { abilitiesOf, capabilitiesFor } from './protocol/capabilities.js';
import { WatchedReport } from './watched-report.js';
import { pathOf, Workspace } from './workspace.js';

const pathsOf = (folders: readonly { uri: string }[]): string[] =>
  folders.flatMap(({ uri }) => pathOf(uri) ?? []).map((path) => resolve(path));

/** The editor may refuse any request of the server's. The server then goes on without the result. */
const ignoreRefusal = (): void => undefined;

export class Editor {
  abilities = abilitiesOf({});
  private readonly documents = new TextDocuments(TextDocument);
  readonly workspace = new Workspace(() => this.documents.all());
  private preferences = NO_PREFERENCES;
  private section = '{}';
  /** The `--report` files, by path. Each of the editor's folders has its own. */
  private readonly reports = new Map<string, WatchedReport>();

  constructor(private readonly connection: Connection) {
    const { documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) => {
      // Some editors send the settings, and some only say that it is time to ask.
      if (sectionOf(settings)) this.configure(settings);
      else if (this.abilities.givesSettings) this.askForSettings();
    });
    connection.onShutdown(() => this.forgetReports());
    documents.onDidChangeContent(({ document }) => this.publishAround(document));
    documents.onDidClose(
      ({ document: { uri } }) => void connection.sendDiagnostics({ uri, diagnostics: [] }),
    );
    documents.listen(connection);
  }

  /** The analysed document, if the editor has it open. */
  document(uri: string): Document | undefined {
    const open = this.documents.get(uri);
    return open && this.analysed(open);
  }

  private analysed(open: TextDocument): Document {
    return documentOf(open, this.preferences.settings, (file) => {
      const path = this.workspace.find(open.uri, file);
      return path === undefined ? undefined : this.workspace.read(path);
    });
  }

  answersFor(document: Document): readonly Answer[] {
    if (this.preferences.report === '') return [];
    const folder = this.workspace.folderOf(document.uri) ?? this.workspace.folders[0] ?? process.cwd();
    const path = resolve(folder, this.preferences.report);
    const report =
      this.reports.get(path) ?? new WatchedReport(path, { changed: this.refreshHints, warn: this.warn });
    this.reports.set(path, report);
    return report.answersFor(document, [folder]);
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { capabilities, workspaceFolders, rootUri } = params;
    this.abilities = abilitiesOf(capabilities);
    this.workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    this.configure(params.initializationOptions);
    return {
      capabilities: capabilitiesFor(capabilities),
      serverInfo: { name: 'iffe-lsp', version: VERSION },
    };
  }

  private subscribe(): void {
    const { abilities, connection, workspace } = this;
    if (abilities.announcesSettings)
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: 'iffe' })
        .catch(ignoreRefusal);
    if (abilities.givesSettings) this.askForSettings();
    if (!abilities.announcesFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = pathsOf(removed);
      workspace.folders = [
        ...workspace.folders.filter((folder) => !gone.includes(folder)),
        ...pathsOf(added),
      ];
      this.refreshHints();
    });
  }

  private askForSettings(): void {
    this.connection.workspace
      .getConfiguration('iffe')
      .then((iffe: unknown) => this.configure({ iffe }), ignoreRefusal);
  }

  private configure(given: unknown): void {
    const section = sectionOf(given);
    if (!section || JSON.stringify(section) === this.section) return;
    this.section = JSON.stringify(section);
    this.preferences = readPreferences(section, this.warn);
    this.forgetReports();
    for (const document of this.documents.all()) this.publish(document);
    this.refreshHints();
  }

  private forgetReports(): void {
    for (const report of this.reports.values()) report.close();
    this.reports.clear();
  }

  /** A change to one file may change the problems of those that run it. */
  private publishAround(changed: TextDocument): void {
    for (const open of this.documents.all())
      if (open === changed || this.analysed(open).others.size > 0) this.publish(open);
  }

  private publish(open: TextDocument): void {
    const diagnostics = diagnosticsOf(this.analysed(open));
    void this.connection.sendDiagnostics({ uri: open.uri, version: open.version, diagnostics });
  }

  private readonly refreshHints = (): void => {
    if (this.abilities.refreshesHints && this.documents.keys().length > 0)
      this.connection.languages.inlayHint.refresh().catch(ignoreRefusal);
  };

  private readonly warn = (message: string): void =>
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
}
