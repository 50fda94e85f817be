// The module's target gives each of its users what that kind of target and language can take.
import test from 'ava';
import { GENERATORS, project } from '../support/cmake.js';
import { packageFile } from '../support/configure.js';
import { needing, sandbox } from '../support/sandbox.js';

const calling = (name, callee) => `int ${callee}(void);\nint ${name}(void) { return ${callee}(); }\n`;
const THROUGH_STATIC = {
  'core.c': 'int core(void) { return 0; }\n',
  'upper.c': calling('upper', 'core'),
  'app.c': calling('main', 'upper'),
};
const USERS = `add_library(upper STATIC upper.c)
  target_link_libraries(upper PRIVATE t)
  add_executable(indirect app.c)
  target_link_libraries(indirect upper)
  add_executable(both app.c)
  target_link_libraries(both t upper t)
  install(TARGETS indirect both DESTINATION bin)
  install(TARGETS upper t EXPORT mine DESTINATION lib)
  install(EXPORT mine DESTINATION lib)`;

async function succeeds(t, box, script, env) {
  const { exitCode, stdout, all } = await box.sh(script, {
    all: true,
    env: { PKG_CONFIG_PATH: box.cwd, ...env },
  });
  t.is(exitCode, 0, all);
  return stdout;
}

for (const [generator, tool] of GENERATORS) {
  needing(
    test,
    'cmake',
    tool,
  )(`${generator}: brackets stay whole, once, and after their users`, async (t) => {
    const box = sandbox(t, {
      ...THROUGH_STATIC,
      'core.c': calling('core', 'ping'),
      'ping.c': calling('ping', 'pong'),
      'pong.c': calling('pong', 'last'),
      'last.c': 'int last(void) { return 0; }\n',
      'whole.c': '#include <stdio.h>\n__attribute__((constructor)) void whole(void) { puts("whole"); }\n',
      't.iffe': `add IFFE_LDFLAGS -L$srcdir/lib -Wl,-rpath -Wl,$RPATH
add IFFE_LIBS $srcdir/lib/libcore.a -Wl,--whole-archive -lwhole -Wl,--no-whole-archive
add IFFE_LIBS -Xlinker --start-group -lping -lpong -Wl,--end-group -Wl,--push-state,--as-needed,-lm,--pop-state\n`,
      'CMakeLists.txt': project(
        `iffe_probe(t t.iffe)
        ${USERS}
        target_link_libraries(both -Wl,--whole-archive -Wl,--no-whole-archive)`,
        { version: '3.15...4.4' },
      ),
    });
    const output = await succeeds(
      t,
      box,
      `mkdir lib && cc -fPIC -c core.c ping.c pong.c last.c whole.c && ar r lib/libping.a last.o &&
      for name in core ping pong whole; do ar r lib/lib$name.a $name.o; done &&
      cmake -G "${generator}" -B b >&2 && cmake --build b >&2 && b/indirect && b/both && readelf -d b/indirect`,
      { RPATH: '$ORIGIN/../lib' },
    );
    t.regex(output, /^whole\nwhole\n[^]*path: \[\$ORIGIN\/\.\.\/lib\]/);
    t.notRegex(output, /libm\./);
  });
}

for (const version of ['3.15', '3.15...4.4']) {
  needing(
    test,
    'cmake',
    'ninja',
    'pkg-config',
  )(`policies of ${version}: a build rpath, which installing removes`, async (t) => {
    const box = sandbox(t, {
      ...THROUGH_STATIC,
      'core.pc': packageFile(1, { libs: '-L${pcfiledir}/private -lcore' }),
      't.iffe': 'need pkg core\n',
      'CMakeLists.txt': project(`iffe_probe(t t.iffe)\n${USERS}`, { version }),
    });
    const output = await succeeds(
      t,
      box,
      `mkdir private && cc -fPIC -shared -o private/libcore.so core.c &&
      cmake -G Ninja -B b -DCMAKE_INSTALL_PREFIX="$PWD/usr" >&2 && ninja -C b install >&2 &&
      b/indirect && b/both && readelf -d usr/bin/*`,
    );
    t.regex(output, /\[libcore\.so\]/);
    t.notRegex(output, /private/);
  });
}

needing(
  test,
  'cmake',
  'ninja',
)('relative paths hold in a subdirectory, and a changed archive is linked again', async (t) => {
  const box = sandbox(t, {
    ...THROUGH_STATIC,
    'upper.c': '#include <core.h>\nint upper(void) { return core(); }\n',
    'b/sub/include/core.h': 'int core(void);\n',
    'sub/t.iffe': 'use -Iinclude\nneed lib core libcore.a\n',
    'sub/CMakeLists.txt': 'iffe_probe(t t.iffe)\n',
    'CMakeLists.txt': project(`add_subdirectory(sub)\n${USERS}`),
  });
  const archive = 'cc -fPIC -c core.c && ar r b/sub/libcore.a core.o';
  await succeeds(t, box, `${archive} && cmake -G Ninja -B b && ninja -C b && b/indirect`);
  box.write('core.c', 'int core(void) { return 7; }\n');
  await succeeds(t, box, `${archive} && ninja -C b && { b/both; test $? = 7; }`);
});

needing(
  test,
  'cmake',
  'ninja',
  'c++',
  'pkg-config',
)('C++ gets a package, and not the flags of C', async (t) => {
  const source = (condition) =>
    `#include <core.h>\n#if !defined CORE || !defined _REENTRANT || ${condition}\n#error\n#endif\n`;
  const box = sandbox(t, {
    'include/core.h': '',
    'core.pc': packageFile(1, { cflags: '-isystem ${pcfiledir}/include -DCORE -pthread' }),
    't.iffe': 'need pkg core\nneed flag -std=c99\nneed flag -Wstrict-prototypes\nneed flag -fgnu89-inline\n',
    'app.c': `${source('__STDC_VERSION__ != 199901L')}int main(void) { return 0; }\n`,
    'more.cpp': source(0),
    'CMakeLists.txt': project(
      'iffe_probe(t t.iffe)\nadd_executable(app app.c more.cpp)\ntarget_link_libraries(app t)',
      { languages: 'C CXX' },
    ),
  });
  await succeeds(t, box, 'cmake -G Ninja -B b -DCMAKE_CXX_FLAGS=-Werror && ninja -C b');
});

needing(
  test,
  'cmake',
  'ninja',
)('-fPIE and -pie reach programs, and no shared library', async (t) => {
  const box = sandbox(t, {
    't.iffe': 'need flag -fPIE\nneed ldflag -pie\n',
    'core.c': '#ifdef __PIE__\n#error\n#endif\nint value;\nint core(void) { return value; }\n',
    'app.c': calling('main', 'core'),
    'CMakeLists.txt': project(`iffe_probe(t t.iffe)
      add_library(core SHARED core.c)
      add_library(plugin MODULE core.c)
      add_library(part STATIC core.c)
      set_target_properties(part PROPERTIES POSITION_INDEPENDENT_CODE ON)
      foreach(library core plugin part)
        target_link_libraries(\${library} PUBLIC t)
      endforeach()
      add_executable(app app.c)
      target_link_libraries(app core)`),
  });
  const script =
    'cmake -G Ninja -B b -DCMAKE_EXE_LINKER_FLAGS=-no-pie && ninja -C b && b/app && readelf -h b/app';
  t.regex(await succeeds(t, box, script, { CFLAGS: '-fno-pie' }), /Type: +DYN/);
});

needing(
  test,
  'cmake',
  'ninja',
)('-Bstatic takes the archive beside a shared library', async (t) => {
  const box = sandbox(t, {
    ...THROUGH_STATIC,
    't.iffe': 'add IFFE_LDFLAGS -L$srcdir\nadd IFFE_LIBS -Wl,-Bstatic -lcore -Wl,-Bdynamic\n',
    'CMakeLists.txt': project(`iffe_probe(t t.iffe)\n${USERS}`),
  });
  const script = `cc -fPIC -c core.c && ar r libcore.a core.o && cc -shared -o libcore.so core.o &&
    cmake -G Ninja -B b && ninja -C b && b/indirect && readelf -d b/indirect b/both`;
  t.notRegex(await succeeds(t, box, script, { LDFLAGS: '-Wl,--no-as-needed' }), /libcore/);
});
