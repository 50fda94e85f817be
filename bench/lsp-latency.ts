// How long the language server takes from a keystroke in a 1,300-line file to its diagnostics.
import { startServer } from '../test/support/lsp-client.js';
import { median } from './measure.js';

const LINES = 1300;
const WARM_UP = 30;
const SAMPLES = 51;

/** Half statements and half C, which is more statements than real files of this size have. */
const section = (n: number): string => `# part ${n}
hdr unistd${n},fcntl${n},netinet/in${n}
sys socket${n},wait${n}
lib open${n},close${n},read${n},write${n} unistd.h - - -lnet${n}
typ size${n}_t = long
mem stat.st_time${n} sys/stat.h
exp _can_read${n} ( _hdr_unistd${n} && _lib_read${n} )
if lib poll${n} {
	#define WAIT${n} poll
}
elif ( _lib_open${n} && _can_read${n} )
  lib select${n}
endif
tst copies${n} note{ copying works }end execute{
	#include <string.h>
	int main(void)
	{
		char copy[${n + 8}];
		memset(copy, 0, sizeof(copy));
		for (int i = 0; i < 4; i++)
			strcat(copy, "a"); /* ${n} */
		return strlen(copy) != 4;
	}
}end fail{
	echo "no copying in part ${n}" >&2
}end
`;

/** The median, in milliseconds. */
export async function lspLatency(): Promise<number> {
  const sections = Math.ceil(LINES / (section(0).split('\n').length - 1));
  const server = await startServer();
  try {
    const document = await server.open(Array.from({ length: sections }, (_, n) => section(n)).join(''));
    const times: number[] = [];
    for (let round = 0; round < WARM_UP + SAMPLES; round++) {
      // By turns, break the first `hdr` and mend it.
      const breaks = round % 2 === 0;
      const range = { start: { line: 1, character: 0 }, end: { line: 1, character: breaks ? 0 : 1 } };
      const start = performance.now();
      const diagnostics = await document.change({ range, text: breaks ? 'x' : '' });
      times.push(performance.now() - start);
      if (diagnostics.some(({ code }) => code === 'unknown-test') !== breaks)
        throw new Error('the diagnostics do not match the text');
    }
    return median(times.slice(WARM_UP));
  } finally {
    await server.stop();
  }
}
