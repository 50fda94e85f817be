// Without Linux's /proc, a tree is found with ps. The processes here are real. The listings are not recorded: they are
// written from the manuals of macOS, OpenBSD and NetBSD, and from the source of macOS's and FreeBSD's ps.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import test from 'ava';
import { killTree } from '../../src/runner/system/process-tree.js';

/** Numbers stand to the right of their columns. FreeBSD cuts the last at $COLUMNS, here two digits early, unless -ww. */
const listings = {
  darwin: (rows) => rows.map((row) => row.map((number) => String(number).padStart(5)).join(' ')),
  freebsd: (rows, args) =>
    listings.darwin(rows).map((line) => (args.includes('-ww') ? line : line.slice(0, -2))),
  openbsd: (rows) => listings.darwin(rows),
  netbsd: (rows) => listings.darwin([[0, 0, 0], ...rows]),
};

for (const [platform, listing] of Object.entries(listings)) {
  test.serial(`the ps of ${platform} shows what has left the group`, async (t) => {
    const processes = Array.from({ length: 4 }, () =>
      spawn('sleep', ['600'], { detached: true, stdio: 'ignore' }),
    );
    const ends = Promise.all(processes.map(async (each) => (await once(each, 'exit'))[1]));
    const [root, child, orphan, stranger] = processes.map(({ pid }) => pid);
    const rows = [
      [orphan, 1, child],
      [root, process.pid, root],
      [child, root, child],
      [stranger, process.pid, stranger],
    ];
    const output = (file, args) => {
      // Each has these options. On NetBSD all after an `=` is a heading, so a keyword needs a -o of its own.
      t.regex([file, ...args].join(' '), /^\/bin\/ps -A(?: -ww)? -o pid= -o ppid= -o pgid=$/);
      return listing(rows, args).join('\n');
    };
    const real = process.platform;
    Object.defineProperty(process, 'platform', { value: platform });
    killTree({ root, marks: [], output }, false);
    Object.defineProperty(process, 'platform', { value: real });
    for (const each of processes) each.kill('SIGTERM');
    t.deepEqual(await ends, ['SIGKILL', 'SIGKILL', 'SIGKILL', 'SIGTERM']);
  });
}
