// Connects the protocol's requests to the features, each of which is a plain function of a document.
import type { TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageserver';
import { complete } from './completion.js';
import { quickFixes } from './diagnostics.js';
import type { Document } from './document.js';
import { Editor } from './editor.js';
import { foldingRanges } from './folding.js';
import { formattingEdits } from './formatting.js';
import { inlayHints } from './hints.js';
import { hover } from './hover.js';
import { findDefinitions, findHighlights, findLinks, findReferences } from './navigation.js';
import { flatOutline, outline } from './outline.js';
import { connect } from './protocol/connection.js';
import { prepareRename, rename } from './rename.js';

/** Serves until the editor says exit or the input ends, and gives the exit status. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Promise<number> {
  const { connection, ended } = connect(input, output);
  const editor = new Editor(connection);
  const { workspace } = editor;

  /** A handler that answers null for a document that is not open. */
  const about =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (document: Document, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const document = editor.document(params.textDocument.uri);
      return document ? answer(document, params) : null;
    };
  const at = <Params extends TextDocumentPositionParams, Result>(
    answer: (document: Document, offset: number, params: Params) => Result,
  ): ((params: Params) => Result | null) =>
    about((document, params: Params) => answer(document, document.lines.offsetAt(params.position), params));

  connection.onCodeAction(about(quickFixes));
  connection.onCompletion(
    at((document, offset) => complete(document, offset, workspace, editor.abilities.snippets)),
  );
  connection.onDefinition(at((document, offset) => findDefinitions(document, offset, workspace)));
  connection.onDocumentFormatting(about(formattingEdits));
  connection.onDocumentHighlight(at(findHighlights));
  connection.onDocumentLinks(about((document) => findLinks(document, workspace)));
  connection.onDocumentSymbol(
    about((document) => (editor.abilities.nestedSymbols ? outline(document) : flatOutline(document))),
  );
  connection.onFoldingRanges(about(foldingRanges));
  connection.onHover(
    at((document, offset) => hover(document, offset, editor.answersFor(document), editor.abilities.markup)),
  );
  connection.onPrepareRename(at((document, offset) => prepareRename(document, offset, workspace)));
  connection.onReferences(
    at((document, offset, { context }) =>
      findReferences(document, offset, context?.includeDeclaration !== false),
    ),
  );
  connection.onRenameRequest(
    at((document, offset, { newName }) => rename(document, offset, newName, workspace)),
  );
  connection.languages.inlayHint.on(
    about((document, { range }) =>
      inlayHints(document, editor.answersFor(document), range, editor.abilities.markup),
    ),
  );
  connection.listen();
  return ended;
}
