// The bundled server, which runs on the editor's own Node.
import { main } from '../../src/cli/iffe-lsp.js';

void main(process.argv.slice(2)).then((status) => process.exit(status));
