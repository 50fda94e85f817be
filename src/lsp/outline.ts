import { SymbolKind } from 'vscode-languageserver';
import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver';
import { textOf } from '../ast/index.js';
import type { Branch, Statement, Test } from '../ast/index.js';
import { macrosOfProbe, spellingIn, variablesOfProbe } from '../lint/index.js';
import { firstLineOf } from './document.js';
import type { Document } from './document.js';

/** A test's entry in the outline. Its words are the name, and its note its macros or else its variables are the detail. */
function describe(document: Document, test: Test): Pick<DocumentSymbol, 'name' | 'detail'> {
  const facts = document.tests.get(test);
  const macros =
    facts?.step?.probes.flatMap((probe) =>
      macrosOfProbe(probe, facts).map((macro) => spellingIn(facts.environment, macro)),
    ) ?? [];
  const made = facts?.step?.probes.flatMap(variablesOfProbe).map(({ name }) => name) ?? [];
  return {
    name: textOf(test.words).join(' ').trim() || firstLineOf(document, test.range),
    detail: facts?.request.note ?? (macros.length > 0 ? macros : made).join(' '),
  };
}

function branchSymbol(document: Document, { keyword, condition, body, range }: Branch): DocumentSymbol {
  const { name = '', detail = undefined } = condition ? describe(document, condition) : {};
  return {
    name: `${keyword.text} ${name}`.trim(),
    detail,
    kind: SymbolKind.Namespace,
    range: document.lines.rangeOf(range),
    selectionRange: document.lines.rangeOf(keyword.range),
    children: symbolsOf(document, body),
  };
}

const DIRECTIVE_SYMBOLS: ReadonlyMap<string, SymbolKind> = new Map([
  ['project', SymbolKind.Package],
  ['str', SymbolKind.String],
  ['default', SymbolKind.Variable],
]);

function symbolsOf(document: Document, statements: readonly Statement[]): DocumentSymbol[] {
  return statements.flatMap((statement): DocumentSymbol[] => {
    if (statement.kind === 'comment') return [];
    if (statement.kind === 'if') return statement.branches.map((branch) => branchSymbol(document, branch));
    const head = statement.kind === 'directive' ? statement.keyword : (statement.words[0] ?? statement);
    const ranges = {
      range: document.lines.rangeOf(statement.range),
      selectionRange: document.lines.rangeOf(head.range),
    };
    return statement.kind === 'test'
      ? [{ ...describe(document, statement), kind: SymbolKind.Function, ...ranges }]
      : [
          {
            name: firstLineOf(document, statement.range),
            kind: DIRECTIVE_SYMBOLS.get(statement.keyword.text) ?? SymbolKind.Property,
            ...ranges,
          },
        ];
  });
}

export const outline = (document: Document): DocumentSymbol[] =>
  symbolsOf(document, document.program.statements);

/** The outline as a list, for an editor that cannot show a tree. */
export function flatOutline(document: Document): SymbolInformation[] {
  const flatten = (symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri: document.uri, range }, containerName },
      ...flatten(children, name),
    ]);
  return flatten(outline(document));
}
