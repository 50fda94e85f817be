// Connects the protocol's requests to the features, each of which is a plain function of a document.
import {
  CodeActionKind,
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import type { ServerCapabilities, TextDocumentIdentifier } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { VERSION } from '../source/index.js';
import { complete } from './completion.js';
import { findDefinitions } from './definition.js';
import { diagnosticsOf, quickFixes } from './diagnostics.js';
import { documentOf } from './document.js';
import type { Document } from './document.js';
import { foldingRanges } from './folding.js';
import { formattingEdits } from './formatting.js';
import { hover } from './hover.js';
import { outline } from './outline.js';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: { triggerCharacters: ['$'] },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
};

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  let takesSnippets = false;

  /** A handler that answers null for a document that is not open. */
  const about =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (document: Document, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const open = documents.get(params.textDocument.uri);
      return open ? answer(documentOf(open), params) : null;
    };

  connection.onInitialize((params) => {
    takesSnippets = params.capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    return { capabilities, serverInfo: { name: 'iffe-lsp', version: VERSION } };
  });
  connection.onCodeAction(about((document, { range }) => quickFixes(document, range)));
  connection.onCompletion(about((document, { position }) => complete(document, position, takesSnippets)));
  connection.onDefinition(about((document, { position }) => findDefinitions(document, position)));
  connection.onDocumentFormatting(about(formattingEdits));
  connection.onDocumentSymbol(about(outline));
  connection.onFoldingRanges(about(foldingRanges));
  connection.onHover(about((document, { position }) => hover(document, position)));

  documents.onDidChangeContent(({ document }) => {
    const { uri, version } = document;
    void connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(documentOf(document)) });
  });
  documents.onDidClose(({ document: { uri } }) => void connection.sendDiagnostics({ uri, diagnostics: [] }));

  documents.listen(connection);
  connection.listen();
}
