// `npm run test:quick`: the tests that call src/ and start no command. One process runs them all, since loading the
// sources takes longer than most of them do.
import { readdirSync, readFileSync } from 'node:fs';
import { loadTypeScript } from './support/typescript.js';

function isQuick(url) {
  const text = readFileSync(url, 'utf8');
  // Ava takes tests only while modules load without a pause, so a top-level await rules a file out.
  return text.includes('/src/') && !/support\/(?:sandbox|lsp-client)|^(?:\S.*)?await /m.test(text);
}

const files = readdirSync(new URL('.', import.meta.url), { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => new URL(name, import.meta.url))
  .filter(isQuick);
await loadTypeScript();
await import(`data:text/javascript,${encodeURIComponent(files.map((url) => `import "${url}";`).join(''))}`);
