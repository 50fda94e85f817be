// Saves V8's compiled code for one command's bundle. See src/cli/launcher.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const path = `dist/bundles/${process.argv[2]}.cjs`;
// Compile every function now. The flag is restored, because V8 takes a cache only under the same flags.
setFlagsFromString('--no-lazy');
const script = new Script(readFileSync(path, 'latin1'), { filename: path });
setFlagsFromString('--lazy');
writeFileSync(`${path}.cache`, script.createCachedData());
