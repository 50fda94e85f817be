// The CMake module gives the probes what CMake would use.
import { join } from 'node:path';
import test from 'ava';
import { project } from '../support/cmake.js';
import { packageFile } from '../support/configure.js';
import { macrosOf, needing, root, sandbox } from '../support/sandbox.js';

needing(
  test,
  'cmake',
  'make',
)('Makefiles: every source of flags, and odd words both ways', async (t) => {
  const box = sandbox(t, {
    'mine.c': 'int mine(void) { return 0; }\n',
    'kept.c': 'int kept(void) { return 0; }\n',
    "it's required/required.h": '',
    'imported dir/imported.h': '',
    'one dir/one.h': '',
    'two dir/two.h': '',
    'more.iffe': 'hdr required,imported,absent_one\n',
    't.iffe': `set autoconf
run $srcdir/more.iffe
mac NDEBUG,FROM_FLAGS,FROM_DEFINITIONS,FROM_TARGET,__PIE__
lib mine,from_linker_flags,from_link_options
siz short
C99 = tst compile{
#if __STDC_VERSION__ != 199901L || !defined(__STRICT_ANSI__)
#error
#endif
char text[sizeof TEXT == sizeof "it's a" ? 1 : -1];
}end
use -isystem $srcdir/one\\ dir -isystem $srcdir/two\\ dir -DODD=$ODD
need lib kept -L$srcdir/one\\ dir -lkept
`,
    'app.c': `#include "t.h"\n#include <one.h>\n#include <two.h>\n#include <stdio.h>
int kept(void);\nint main(void) { puts(ODD); return kept(); }\n`,
    'CMakeLists.txt': project(
      `add_library(imported STATIC IMPORTED)
      set_target_properties(imported PROPERTIES IMPORTED_LOCATION "\${PROJECT_SOURCE_DIR}/imported dir/libmine.a"
        INTERFACE_INCLUDE_DIRECTORIES "\${PROJECT_SOURCE_DIR}/imported dir"
        INTERFACE_COMPILE_DEFINITIONS "$<$<COMPILE_LANGUAGE:C>:FROM_TARGET>")
      set(CMAKE_C_STANDARD 99)
      set(CMAKE_C_EXTENSIONS OFF)
      set(CMAKE_POSITION_INDEPENDENT_CODE ON)
      set(CMAKE_C_FLAGS [[-fno-pie -DTEXT="\\"it's a\\""]])
      set(CMAKE_EXE_LINKER_FLAGS_RELEASE -Wl,--defsym=from_linker_flags=main)
      set(CMAKE_REQUIRED_FLAGS -DFROM_FLAGS)
      set(CMAKE_REQUIRED_DEFINITIONS -DFROM_DEFINITIONS)
      set(CMAKE_REQUIRED_INCLUDES "\${PROJECT_SOURCE_DIR}/it's required")
      set(CMAKE_REQUIRED_LINK_OPTIONS LINKER:--defsym=from_link_options=main)
      set(CMAKE_REQUIRED_LIBRARIES imported)
      iffe_probe(t t.iffe)
      unset(CMAKE_REQUIRED_LIBRARIES)
      include(CheckIncludeFile)
      include(CheckTypeSize)
      check_include_file(absent_one.h HAVE_ABSENT_ONE_H)
      check_include_file(fcntl.h HAVE_FCNTL_H)
      check_type_size(short SIZEOF_SHORT BUILTIN_TYPES_ONLY)
      add_executable(app app.c)
      target_link_libraries(app t)`,
      { version: '3.5' },
    ),
  });
  const odd = "a b;c'd\\\\e $<x> [f]";
  const env = { ODD: `"${odd}"`, CPPFLAGS: '-absent-flag' };
  const sh = (script) => box.sh(script, { reject: true, env });
  await sh(
    'cc -fPIC -c mine.c kept.c && ar rc "imported dir/libmine.a" mine.o && ar rc "one dir/libkept.a" kept.o',
  );
  const { stdout, stderr } = await sh(
    'cmake -Wno-deprecated -G "Unix Makefiles" -B "my build" -DCMAKE_BUILD_TYPE=Release',
  );
  t.is(stderr, '');
  t.deepEqual(stdout.match(/(?:Looking for|Check size of) \S+$/gm), ['Looking for fcntl.h']);
  const defined = macrosOf(box.read('my build/t.h'));
  const expected =
    `C99 HAVE_REQUIRED_H HAVE_IMPORTED_H HAVE_NDEBUG HAVE_FROM_FLAGS HAVE_FROM_DEFINITIONS HAVE_FROM_TARGET
    HAVE___PIE__ HAVE_MINE HAVE_FROM_LINKER_FLAGS HAVE_FROM_LINK_OPTIONS`.split(/\s+/);
  t.deepEqual(
    expected.filter((name) => !(name in defined)),
    [],
  );
  t.is((await sh('make -C "my build" >&2 && "my build/app"')).stdout, `${odd.replace('\\\\', '\\')}\n`);
  await sh('echo hdr errno >>more.iffe && make -C "my build"');
  t.like(macrosOf(box.read('my build/t.h')), { HAVE_ERRNO_H: '1' });
});

needing(
  test,
  'cmake',
  'ninja',
)('multi-config, changed flags, a lost header and a lost iffe', async (t) => {
  const box = sandbox(t, {
    't.iffe': 'mac NDEBUG,LATER\n',
    'CMakeLists.txt': project('iffe_probe(t t.iffe HEADER include/config)\n'),
  });
  const after = async (script) => {
    await box.sh(script, { reject: true });
    return Object.keys(macrosOf(box.read('b/include/config'))).filter((name) => name.startsWith('_mac_'));
  };
  t.deepEqual(await after('cmake -G "Ninja Multi-Config" -B b'), []);
  const both = ['_mac_NDEBUG', '_mac_LATER'];
  t.deepEqual(await after('cmake b -DCMAKE_C_FLAGS=-DLATER -DCMAKE_TRY_COMPILE_CONFIGURATION=Release'), both);
  t.deepEqual(await after('rm b/include/config && ninja -C b'), both);
  const { stderr } = await box.sh(
    'cmake b -DIFFE_RUN=/absent -DCMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH=OFF -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF',
  );
  t.regex(stderr, /iffe-run is not on PATH\. Install iffe with 'npm install/);
});

needing(
  test,
  'cmake',
  'ninja',
  'c++',
)('a project with only CXX probes with its C++ compiler', async (t) => {
  const box = sandbox(t, {
    't.iffe': 'mac __cplusplus,FROM_FLAGS\nneed lib cos math.h -lm\nuse flag -fno-rtti\n',
    'app.cpp': `#include "t.h"
#if !_mac___cplusplus || !_mac_FROM_FLAGS || defined __GXX_RTTI
#error
#endif
int main() {}\n`,
    'CMakeLists.txt': project(
      `set(CMAKE_CXX_FLAGS -DFROM_FLAGS)
      set(CMAKE_CXX_STANDARD 20)
      iffe_probe(t t.iffe)
      add_executable(app app.cpp)
      target_link_libraries(app t)`,
      { version: '3.15...4.0', languages: 'CXX' },
    ),
  });
  const { exitCode, all } = await box.sh('cmake -G Ninja -B b && ninja -C b', { all: true });
  t.is(exitCode, 0, all);
});

needing(
  test,
  'cmake',
  'ninja',
  'pkg-config',
)('pkg finds what FindPkgConfig finds', async (t) => {
  const { stdout: triplet } = await sandbox(t).sh('printf %s "$(cc -print-multiarch)"');
  const places = ['lib64', 'lib32', 'libdata', `lib/${triplet}`, 'lib', 'share'];
  const directories = ['variable', 'framework', 'inherited'].flatMap((prefix) =>
    places.map((place) => `${prefix}/${place}/pkgconfig`),
  );
  // Each package is in one directory fewer than the last, so together they show the order of the search.
  const names = directories.map((_, index) => `p${index}`);
  const box = sandbox(t, {
    ...Object.fromEntries(
      directories.flatMap((directory, at) =>
        names
          .slice(0, at + 1)
          .map((name) => [`${directory}/${name}.pc`, packageFile(1, { cflags: `-D${name}=${at}\${word}` })]),
      ),
    ),
    'my tools/pkg-config': '#!/bin/sh\nexec pkg-config "$@"\n',
    't.iffe': names.map((name) => `use pkg ${name}\n`).join(''),
    'CMakeLists.txt': project(`set(CMAKE_PREFIX_PATH "\${PROJECT_SOURCE_DIR}/variable")
      set(CMAKE_FRAMEWORK_PATH "\${PROJECT_SOURCE_DIR}/framework")
      find_package(PkgConfig)
      foreach(name ${names.join(' ')})
        pkg_check_modules(\${name} QUIET \${name})
        list(APPEND found \${\${name}_CFLAGS})
      endforeach()
      iffe_probe(t t.iffe)
      file(WRITE theirs "\${found}")
      file(WRITE ours "\${IFFE_CFLAGS}")`),
  });
  const env = {
    CMAKE_PREFIX_PATH: box.path('inherited'),
    PKG_CONFIG: `"${box.path('my tools/pkg-config')}" --define-variable=word=given`,
  };
  for (const options of ['-B native', '-B cross -DCMAKE_SYSTEM_NAME=Linux']) {
    await box.sh(`cmake -G Ninja ${options}`, { env, reject: true });
    t.regex(box.read('ours'), /^-Dp0=\d+given;/);
    t.is(box.read('ours'), box.read('theirs'));
  }
});

needing(
  test,
  'cmake',
  'ninja',
)('the emulator keeps its arguments, and a second file starts afresh', async (t) => {
  const box = sandbox(t, {
    'my emulator': `#!/bin/sh\ntest "$1" = "it's $ a;b" && shift && exec "$@"\n`,
    't.iffe': 'use -DFIRST\nRUNS = tst execute{ int main(void) { return 0; } }end\n',
    'u.iffe': 'hdr errno\n',
    'CMakeLists.txt':
      project(`set(CMAKE_CROSSCOMPILING_EMULATOR "\${PROJECT_SOURCE_DIR}/my emulator" "it's $ a\\;b")
      iffe_probe(t t.iffe)
      iffe_probe(u u.iffe)
      get_target_property(options u INTERFACE_COMPILE_OPTIONS)
      message(STATUS "runs=\${RUNS} \${options}")`),
  });
  const { stdout } = await box.sh('cmake -G Ninja -B b -DCMAKE_SYSTEM_NAME=Linux', { reject: true });
  t.regex(stdout, /runs=1 options-NOTFOUND/);
});

test('--cmake-module prints the path of the module', async (t) => {
  t.is((await sandbox(t).iffe('--cmake-module')).stdout, `${join(root, 'cmake/Iffe.cmake')}\n`);
});
