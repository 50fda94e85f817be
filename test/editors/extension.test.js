// Runs the extension against a stand-in for VS Code's API.
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import test from 'ava';

const read = (name) => readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8');
const manifest = JSON.parse(read('editors/vscode/package.json'));

function activate() {
  const servers = [];
  let open;
  const modules = {
    vscode: {
      languages: {
        setTextDocumentLanguage: (document, languageId) => open(Object.assign(document, { languageId })),
      },
      workspace: {
        textDocuments: [],
        onDidOpenTextDocument: (listener) => (open = listener),
        getConfiguration: (section) => ({
          get: (key) => manifest.contributes.configuration.properties[`${section}.${key}`].default,
        }),
      },
    },
    'vscode-languageclient/node': {
      LanguageClient: class {
        constructor(id, name, server) {
          this.start = async () => servers.push(server);
        }
      },
    },
  };
  const extension = {};
  compileFunction(read(`editors/vscode/${manifest.main}`), ['exports', 'require'])(
    extension,
    (name) => modules[name],
  );
  extension.activate({ subscriptions: [] });
  const languageOf = (path, languageId) => {
    const document = { uri: { path }, languageId };
    open(document);
    return document.languageId;
  };
  return { servers, languageOf };
}

test('it claims suffixless feature files, and starts one server when the first iffe file opens', (t) => {
  const { servers, languageOf } = activate();
  t.is(languageOf('/p/features/notes.txt', 'plaintext'), 'plaintext');
  t.is(languageOf('/p/features/script', 'shellscript'), 'shellscript');
  t.deepEqual(servers, []);
  t.is(languageOf('/p/features/lib', 'plaintext'), 'iffe');
  languageOf('/p/net.iffe', 'iffe');
  t.deepEqual(servers, [{ command: 'iffe-lsp', args: ['--stdio'] }]);
});

test('it has the version of the package', (t) => {
  t.is(manifest.version, JSON.parse(read('package.json')).version);
});
