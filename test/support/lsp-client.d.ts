// What bench/lsp-latency.ts uses of lsp-client.js.
import type { Diagnostic, TextDocumentContentChangeEvent } from 'vscode-languageserver';

interface Document {
  change(...changes: TextDocumentContentChangeEvent[]): Promise<Diagnostic[]>;
}

export function startServer(): Promise<{ open(text: string): Promise<Document>; stop(): Promise<number> }>;
