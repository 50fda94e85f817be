// Runs the extension against a stand-in for VS Code's API. `npm run try` in editors/vscode uses the real one.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import test from 'ava';
import { transformSync } from 'esbuild';
import { root } from '../support/sandbox.js';

const read = (name) => readFileSync(join(root, name), 'utf8');
const manifest = JSON.parse(read('editors/vscode/package.json'));
const { code } = transformSync(read('editors/vscode/extension.ts'), { loader: 'ts', format: 'cjs' });
const BUNDLED = { module: '/extension/dist/server.cjs', transport: 'stdio' };

function activate(serverPath = manifest.contributes.configuration.properties['iffe.serverPath'].default) {
  const [servers, errors] = [[], []];
  let open;
  const modules = {
    vscode: {
      languages: {
        setTextDocumentLanguage: (document, languageId) => open(Object.assign(document, { languageId })),
      },
      window: { showErrorMessage: async (message) => void errors.push(message) },
      workspace: {
        textDocuments: [],
        onDidOpenTextDocument: (listener) => (open = listener),
        getConfiguration: () => new Map([['serverPath', serverPath]]),
      },
    },
    'vscode-languageclient/node': {
      TransportKind: { stdio: 'stdio' },
      LanguageClient: class {
        constructor(id, name, server) {
          this.start = async () => servers.push(server);
          this.isRunning = () => false;
        }
      },
    },
  };
  const module = {};
  compileFunction(code, ['module', 'require'])(
    module,
    (name) => modules[name] ?? createRequire(import.meta.url)(name),
  );
  module.exports.activate({ subscriptions: [], asAbsolutePath: (path) => `/extension/${path}` });
  const languageOf = (path, languageId) => {
    const document = { uri: { path }, languageId };
    open(document);
    return document.languageId;
  };
  const outcome = () => module.exports.deactivate().then(() => ({ servers, errors }));
  return { languageOf, outcome };
}

test('it claims suffixless feature files, and starts the bundled server when the first iffe file opens', async (t) => {
  const { languageOf, outcome } = activate();
  t.is(languageOf('/p/features/notes.txt', 'plaintext'), 'plaintext');
  t.is(languageOf('/p/features/script', 'shellscript'), 'shellscript');
  t.deepEqual(await outcome(), { servers: [], errors: [] });
  t.is(languageOf('/p/features/lib', 'plaintext'), 'iffe');
  languageOf('/p/net.iffe', 'iffe');
  t.deepEqual(await outcome(), { servers: [BUNDLED], errors: [] });
});

test('iffe.serverPath picks another server, and is named if that is no good', async (t) => {
  const outcomeWith = (command) => {
    const { languageOf, outcome } = activate(join(root, command));
    languageOf('/p/net.iffe', 'iffe');
    return outcome();
  };
  t.deepEqual(await outcomeWith('dist/iffe-lsp.cjs'), {
    servers: [{ command: join(root, 'dist/iffe-lsp.cjs'), args: ['--stdio'] }],
    errors: [],
  });
  const faults = {
    absent: 'was not found',
    'package.json': 'could not be run',
    'dist/iffe.cjs': 'is not iffe-lsp',
  };
  for (const [command, fault] of Object.entries(faults)) {
    const { servers, errors } = await outcomeWith(command);
    t.deepEqual(servers, [BUNDLED]);
    t.regex(errors.join(), new RegExp(`iffe\\.serverPath.*${command}.*${fault}`));
  }
});

test('it has the version of the package', (t) => {
  t.is(manifest.version, JSON.parse(read('package.json')).version);
});
