// The example builds three ways, and each rebuilds exactly what a change calls for.
import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { needing, root, sandbox } from './support/sandbox.js';

const FILES = ['probes.iffe', 'token.c', 'Makefile', 'CMakeLists.txt', 'meson.build'];
const example = () =>
  Object.fromEntries(FILES.map((name) => [name, readFileSync(join(root, 'examples', name))]));

const systems = {
  Make: { needs: ['make'], configure: ':', build: 'make', out: '.' },
  CMake: {
    needs: ['cmake', 'ninja'],
    configure: 'cmake -G Ninja -B build',
    build: 'ninja -v -C build',
    out: 'build',
  },
  Meson: {
    needs: ['meson', 'ninja'],
    configure: 'meson setup build',
    build: 'ninja -v -C build',
    out: 'build',
  },
};

for (const [name, { needs, configure, build, out }] of Object.entries(systems)) {
  needing(test, ...needs)(name, async (t) => {
    const box = sandbox(t, { ...example(), 'inc/probed.h': '' });
    appendFileSync(box.path('probes.iffe'), 'hdr probed\n');
    const sh = (script) => box.sh(script, { reject: true, env: { CFLAGS: `-I${box.path('inc')}` } });
    const built = () => statSync(box.path(`${out}/token`), { throwIfNoEntry: false })?.mtimeMs;
    const work = async () => {
      const before = built();
      const { stdout } = await sh(build);
      return { probed: stdout.includes('iffe-run'), compiled: built() !== before };
    };
    await sh(configure);
    t.deepEqual(await work(), { probed: true, compiled: true });
    t.regex((await sh(`${out}/token`)).stdout, /^[0-9a-f]{32} \(from \S+\)\n$/);
    t.deepEqual(await work(), { probed: false, compiled: false });

    box.write('inc/probed.h', '/* the same answer */\n');
    t.deepEqual(await work(), { probed: true, compiled: false });
    t.deepEqual(await work(), { probed: false, compiled: false });

    await sh('rm inc/probed.h');
    t.deepEqual(await work(), { probed: true, compiled: true });
    await sh(`rm ${out}/probes.h`);
    t.like(await work(), { probed: true });
  });
}

test('the program falls back to the device where the functions are missing', async (t) => {
  const pins = '--assume _lib_getrandom=0 --assume _lib_arc4random_buf=0';
  const { stdout } = await sandbox(t, example()).sh(
    `iffe ${pins} -o probes.h probes.iffe && cc -o token token.c && ./token`,
  );
  t.regex(stdout, /from \/dev\/urandom/);
});
