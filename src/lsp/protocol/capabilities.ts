// Which parts of the protocol the editor supports, and which the server offers.
import { CodeActionKind, MarkupKind, TextDocumentSyncKind } from 'vscode-languageserver';
import type { ClientCapabilities, ServerCapabilities } from 'vscode-languageserver';

export interface Abilities {
  readonly snippets: boolean;
  readonly markup: MarkupKind;
  readonly nestedSymbols: boolean;
  readonly refreshesHints: boolean;
  readonly givesSettings: boolean;
  readonly announcesSettings: boolean;
  readonly announcesFolders: boolean;
}

/** A client that asks for a feature without describing its support for it gets the full form. */
export function abilitiesOf({ textDocument, workspace }: ClientCapabilities): Abilities {
  const { completion, hover, documentSymbol } = textDocument ?? {};
  const isPlain = hover && !hover.contentFormat?.includes(MarkupKind.Markdown);
  return {
    snippets: completion?.completionItem?.snippetSupport === true,
    markup: isPlain ? MarkupKind.PlainText : MarkupKind.Markdown,
    nestedSymbols: !documentSymbol || documentSymbol.hierarchicalDocumentSymbolSupport === true,
    refreshesHints: workspace?.inlayHint?.refreshSupport === true,
    givesSettings: workspace?.configuration === true,
    announcesSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    announcesFolders: workspace?.workspaceFolders === true,
  };
}

export function capabilitiesFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  const { codeAction, rename } = textDocument ?? {};
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    codeActionProvider: (!codeAction || codeAction.codeActionLiteralSupport !== undefined) && {
      codeActionKinds: [CodeActionKind.QuickFix],
    },
    completionProvider: { triggerCharacters: ['$', '/'] },
    definitionProvider: true,
    documentFormattingProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    hoverProvider: true,
    inlayHintProvider: true,
    referencesProvider: true,
    renameProvider: !rename || rename.prepareSupport ? { prepareProvider: true } : true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
