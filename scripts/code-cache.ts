// Saves V8's compiled code for one command's bundle: see src/cli/launcher.ts. A typical run comes first, so
// that the cache holds the functions that runs use and no others, which would only slow its loading.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type { Bundle } from '../src/cli/launcher.js';

const SAMPLE = `iff SAMPLE
set nodefine
ref -DSAMPLE -lm
use extensions
use flag -Wall -Wextra
opt debug = yes
hdr errno,ctype,float,signal,time,locale,math,absent
sys stat,absent
lib strlen,open,printf,absent -lm
lib strchr,absent_here string.h
replace memmove,absent_again
use lib absent_too - - -labsent
dat environ
npt strtol
decl EINTR errno.h
mac EOF,absent
num absent
typ pid_t,absent_t
mem tm.tm_sec,tm.absent time.h
siz int
header stdlib.h
define EXIT_SUCCESS 0
extern abort void (void)
print /* sample */
pth sh
if ( _lib_open && !_lib_absent ) pass{
  :
}end
elif tst own note{ sample }end link{
  int main(void) { return 0; }
}end
endif
tst refused -DFIRST - -DSECOND note{ sample }end compile{
  int refused = ;
}end yes{
  #define sample 1
}end no{
  #define sample 0
}end
tst runs note{ sample }end execute{
  #include <stdlib.h>
  int main(void) { return 0; }
}end
tst - output{
  int main(void) { return 0; }
}end
tst macro{
  <<"#define sample_eof">> EOF
}end
cat{
  /* sample */
}end
`;

const [command = '', cache = ''] = process.argv.slice(2);
const path = resolve(`dist/bundles/${command}.cjs`);
const script = new Script(readFileSync(path, 'utf8'), { filename: path });
const module: Parameters<Bundle>[0] = {};
(script.runInThisContext() as Bundle)(module, createRequire(path));

const directory = mkdtempSync(join(tmpdir(), 'iffe-build-'));
const sample = join(directory, 'sample.iffe');
writeFileSync(sample, SAMPLE);
const running = ['-c', 'cc -O', '-o', join(directory, 'sample.h'), 'run', sample];
const typical = {
  iffe: running,
  'iffe-run': running.filter((word) => word !== 'run'),
  'iffe-compile': ['--emit-c', directory, sample],
}[command];
// Without a C compiler this run fails, and the cache is only less complete.
if (typical && (await module.exports?.main(typical)) !== 0)
  console.warn(`${command} is built, but may start a little slower`);
rmSync(directory, { recursive: true });
// The run turned these off, and a cache is accepted only under the flags that it was made with.
for (const flag of ['--opt', '--sparkplug']) setFlagsFromString(flag);
writeFileSync(cache, script.createCachedData());
