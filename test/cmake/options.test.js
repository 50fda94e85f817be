// The CMake module gives a file its options and directories, and leaves the caller's variables alone.
import test from 'ava';
import { project } from '../support/cmake.js';
import { packageFile } from '../support/configure.js';
import { macrosOf, needing, sandbox } from '../support/sandbox.js';

const ODD = `a;b [ "c" 'd' $e %u003b \\ f`;

function configuring(t, source, body, files = {}) {
  const box = sandbox(t, { ...files, 't.iffe': source, 'CMakeLists.txt': project(body) });
  const configure = async (args, env) => {
    const { exitCode, stderr } = await box.sh(`cmake -G Ninja -B b ${args}`, { env });
    t.deepEqual([exitCode, stderr], [0, '']);
  };
  return { box, configure, values: () => JSON.parse(box.read('b/t.json')) };
}

const PROBE = 'iffe_probe(t t.iffe OPTIONS --export t.json --disable forced)';

needing(
  test,
  'cmake',
  'ninja',
)('options are cache entries, and a change configures again', async (t) => {
  const source = `opt debug note{ say "more"; [100% }end
opt colour = yes
opt forced
opt parent
set enable preset
opt preset
with text
with jobs = 4
with home = $HOME
if with my-math = auto note{ use libm }end
  want -labsent
endif`;
  const { box, configure, values } = configuring(t, source, `set(ENABLE_PARENT TRUE)\n${PROBE}`);
  await configure(
    '-DENABLE_COLOUR=OFF -DENABLE_FORCED=ON -DENABLE_PRESET=OFF -DWITH_JOBS=1 "-DWITH_TEXT=$V"',
    {
      V: ODD,
      HOME: '/home',
    },
  );
  t.like(values(), { enable_debug: 'no', enable_colour: 'no', enable_forced: 'no', enable_parent: 'yes' });
  t.like(values(), { enable_preset: 'no', with_text: ODD, with_home: '/home', with_my_math: 'no' });
  t.is(String(values().with_jobs), '1');
  const cache = box.read('b/CMakeCache.txt');
  t.true(cache.includes('//say "more"; [100%\nENABLE_DEBUG:BOOL=OFF\n'));
  t.true(cache.includes('//use libm\nWITH_MY_MATH:STRING=AUTO\n'));

  box.write('b/CMakeCache.txt', cache.replace('ENABLE_DEBUG:BOOL=OFF', 'ENABLE_DEBUG:BOOL=ON'));
  await box.sh('ninja -C b', { reject: true });
  t.like(values(), { enable_debug: 'yes', with_text: ODD });
  const { stderr } = await box.sh('cmake -B b -DWITH_MY_MATH=ON');
  t.regex(stderr, /t.iffe:11:3: error: the library -labsent is needed/);
});

needing(
  test,
  'cmake',
  'ninja',
  'pkg-config',
)("a project has CMake's directories and flags, and replaces no variable of the caller", async (t) => {
  const source = 'project p 1.0\nmac __OPTIMIZE__\npkg mine\nrun more.iffe';
  const body = `include(GNUInstallDirs)
set(libdir own)
set(MINE_LIBS own)
${PROBE.replace(' --disable forced', '')}
file(WRITE "\${PROJECT_BINARY_DIR}/seen" "\${libdir} \${MINE_LIBS} \${MINE_CFLAGS} \${PACKAGE_STRING} \${bindir}")`;
  const { box, configure } = configuring(t, source, body, {
    'more.iffe': 'str PLACES $libdir $sysconfdir $exec_prefix\n',
    'mine.pc': packageFile(1, { cflags: '-DMINE', libs: '-lm' }),
  });
  await configure('-DCMAKE_INSTALL_PREFIX=/usr -DCMAKE_INSTALL_LIBDIR=lib64', {
    PKG_CONFIG_PATH: box.cwd,
    exec_prefix: '/stray',
  });
  t.like(macrosOf(box.read('b/t.h')), { PLACES: '"/usr/lib64 /etc /usr"', _mac___OPTIMIZE__: undefined });
  t.is(box.read('b/seen'), 'own own -DMINE p 1.0 /usr/bin');
});
