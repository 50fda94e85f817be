// Each row of docs/migrating.md gives what its CMake and Meson columns give, for something present and something absent.
import test from 'ava';
import { packageFile } from '../support/configure.js';
import { page, rows } from '../support/migrating.js';
import { needing, sandbox } from '../support/sandbox.js';

const ABSENT = 'absent_one';
const cmakeIf = (condition) => `if(${condition})\nset(R 1)\nendif()`;

/** For each row, the calls that leave an answer in R, and a word whose replacement must change that answer. */
const CALLS = {
  AC_CHECK_HEADERS: {
    swap: ['wait', ABSENT],
    cmake: 'check_include_file(sys/wait.h R)',
    meson: "R = cc.check_header('sys/wait.h')",
  },
  AC_CHECK_FUNCS: {
    swap: ['strdup', ABSENT],
    cmake: 'check_function_exists(strdup R)',
    meson: "R = cc.has_function('strdup')",
  },
  AC_CHECK_DECLS: { swap: ['optind', ABSENT], meson: "R = cc.has_header_symbol('unistd.h', 'optind')" },
  AC_CHECK_LIB: {
    swap: ['cos', ABSENT],
    cmake: 'check_library_exists(m cos "" R)',
    meson: "R = cc.has_function('cos', dependencies: cc.find_library('m'))",
  },
  PKG_CHECK_MODULES: {
    swap: ['1.2', '1.4'],
    cmake: 'pkg_check_modules(R zlib>=1.2)\nset(R ${R_CFLAGS})',
    meson: "R = dependency('zlib', version: '>=1.2', required: false).found() ? '-DZ=1' : ''",
  },
  AC_CHECK_TYPES: {
    swap: ['tm', ABSENT],
    cmake: `set(CMAKE_EXTRA_INCLUDE_FILES time.h)\ncheck_type_size("struct tm" R_SIZE)\n${cmakeIf('HAVE_R_SIZE')}`,
    meson: "R = cc.has_type('struct tm', prefix: '#include <time.h>')",
  },
  AC_CHECK_SIZEOF: {
    swap: ['size_t', 'absent_t'],
    cmake: 'check_type_size("size_t *" R)',
    meson: "R = cc.sizeof('size_t *', prefix: '#include <stddef.h>')\nR = R == -1 ? 0 : R",
  },
  AC_CHECK_ALIGNOF: { swap: ['double', 'char'], meson: "R = cc.alignment('double')" },
  AC_CHECK_MEMBERS: {
    swap: ['blocks', ABSENT],
    cmake: 'check_struct_has_member("struct stat" st_blocks sys/stat.h R)',
    meson: "R = cc.has_member('struct stat', 'st_blocks', prefix: '#include <sys/stat.h>')",
  },
  AC_COMPILE_IFELSE: {
    swap: ['_Bool ', 'absent_t '],
    cmake: 'set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)\ncheck_source_compiles(C "BLOCK" R)',
    meson: "R = cc.compiles('BLOCK')",
  },
  AC_LINK_IFELSE: {
    swap: ['builtin_ctz', ABSENT],
    cmake: 'check_source_compiles(C "BLOCK" R)',
    meson: "R = cc.links('BLOCK')",
  },
  AC_RUN_IFELSE: {
    swap: ['!=', '=='],
    cmake: 'check_source_runs(C "BLOCK" R)',
    meson: "R = cc.run('BLOCK').returncode() == 0",
  },
  cross_compiling: { cmake: cmakeIf('NOT CMAKE_CROSSCOMPILING'), meson: 'R = meson.can_run_host_binaries()' },
  AX_APPEND_COMPILE_FLAGS: {
    swap: ['-Wshadow', '-fabsent-one'],
    cmake: 'check_compiler_flag(C -Wshadow R)\nif(R)\nset(R -Wshadow)\nendif()',
    meson: "R = ' '.join(cc.get_supported_arguments('-Wshadow'))",
  },
  AX_APPEND_LINK_FLAGS: {
    swap: ['as-needed', 'absent-one'],
    cmake: 'check_linker_flag(C -Wl,--as-needed R)\nif(R)\nset(R -Wl,--as-needed)\nendif()',
    meson: "R = ' '.join(cc.get_supported_link_arguments('-Wl,--as-needed'))",
  },
  AC_CANONICAL_HOST: {
    swap: ['linux', 'darwin'],
    cmake: `string(TOLOWER \${CMAKE_SYSTEM_NAME} system)\n${cmakeIf('system STREQUAL linux')}`,
    meson: "R = host_machine.system() == 'linux'",
  },
  AC_C_BIGENDIAN: {
    swap: ['big', 'little'],
    iffe: 'WORDS_BIGENDIAN = endian big',
    cmake: cmakeIf('CMAKE_C_BYTE_ORDER STREQUAL BIG_ENDIAN'),
    meson: "R = host_machine.endian() == 'big'",
  },
  AX_PTHREAD: {
    cmake: `find_package(Threads)\n${cmakeIf('Threads_FOUND')}`,
    meson: "R = dependency('threads').found()",
  },
  AC_PATH_PROG: {
    swap: ['sh', ABSENT],
    cmake: 'find_program(R sh)',
    meson: "found = find_program('sh', required: false)\nR = found.found() ? found.full_path() : ''",
  },
  AC_ARG_ENABLE: { swap: ['yes', 'no'], cmake: 'option(R "" yes)', meson: "R = get_option('colour_yes')" },
  AC_DEFINE: {
    swap: ['hello', 'bye'],
    cmake: 'set(GREETING hello)\nconfigure_file(in.h out.h)\nfile(STRINGS ${CMAKE_BINARY_DIR}/out.h R)',
    meson: "data = configuration_data()\ndata.set_quoted('G', 'hello')\nR = data.get_unquoted('G')",
  },
  AC_SUBST: { swap: ['main', 'other'], cmake: 'list(APPEND R main.c)', meson: "R = ''\nR += 'main.c'" },
  AC_MSG_WARN: { cmake: 'message(WARNING "no colour")', meson: "warning('no colour')\nR = ''" },
  AC_MSG_ERROR: { cmake: 'message(FATAL_ERROR "no way on")', meson: "error('no way on')" },
};

const MODULES = `IncludeFile FunctionExists SymbolExists LibraryExists TypeSize StructHasMember SourceCompiles SourceRuns
  CompilerFlag LinkerFlag`;
const cmakeProject = (calls) => `cmake_minimum_required(VERSION 3.20)
project(p C)
find_package(PkgConfig)
foreach(module ${MODULES})
  include(Check\${module})
endforeach()
${calls
  .map(
    (call, index) => `function(case${index})
${call.replace(/(?<![A-Z])R(?![A-Z])/g, `R${index}`)}
if(NOT R${index})
  set(R${index} "")
endif()
message(STATUS "answer=\${R${index}}")
endfunction()
case${index}()`,
  )
  .join('\n')}`;
const mesonProject = (calls) =>
  `project('p', 'c')\ncc = meson.get_compiler('c')\n${calls.map((call) => `${call}\nmessage('answer=@0@'.format(R))\n`).join('')}`;

const TOOLS = {
  cmake: { file: 'CMakeLists.txt', project: cmakeProject, args: ['-G', 'Ninja', '-B', 'b'] },
  meson: { file: 'meson.build', project: mesonProject, args: ['setup', 'b'] },
};

const plain = (value) =>
  String(value ?? '')
    .replace(/^(?:true|yes|on)$/i, '1')
    .replace(/^(?:false|0)$/, '');

async function answersOf(box, tool, calls) {
  const { file, project, args } = TOOLS[tool];
  box.write(file, project(calls));
  const { all, failed } = await box.run(tool, args, { all: true, env: { PKG_CONFIG_PATH: box.cwd } });
  return { all, failed, answers: [...all.matchAll(/answer=(.*)/g)].map(([, value]) => plain(value)) };
}

async function iffeAnswer(box, source, name) {
  box.write('t.iffe', `${source}\n`);
  const args = ['--autoconf', '--export', 'out.json', '-', 't.iffe'];
  const { failed } = await box.run('iffe', args, { env: { PKG_CONFIG_PATH: box.cwd } });
  return failed ? '' : plain(JSON.parse(box.read('out.json'))[name]);
}

const answersBySource = new Map();

/** CMake and Meson are compared with the same statements, so iffe runs each of them once. */
function sharedAnswer(box, source, name) {
  const key = `${name} ${source}`;
  if (!answersBySource.has(key)) answersBySource.set(key, iffeAnswer(box, source, name));
  return answersBySource.get(key);
}

function variantsOf(row, tool) {
  const { swap, iffe = row.iffe, [tool]: call } = CALLS[row.name];
  const own = [
    call.replace('BLOCK', /\{ (.*) \}end/.exec(iffe)?.[1]),
    iffe,
    /`(\w+)`/.exec(row.result)?.[1] ?? '',
  ];
  if (!swap) return [own];
  const [from, to] = swap;
  return [own, own.map((text) => text.replaceAll(from, to).replaceAll(from.toUpperCase(), to.toUpperCase()))];
}

for (const tool of Object.keys(TOOLS)) {
  needing(
    test,
    tool,
    'ninja',
    'pkg-config',
  )(`each row gives what ${tool} gives`, async (t) => {
    t.timeout(180_000);
    const box = sandbox(t, {
      'zlib.pc': packageFile('1.3', { cflags: '-DZ=1', libs: '-lm' }),
      'in.h': '@GREETING@\n',
      'meson_options.txt':
        "option('colour_yes', type: 'boolean', value: true)\noption('colour_no', type: 'boolean', value: false)\n",
    });
    const named = rows.filter((row) => row[tool].includes('`'));
    for (const row of named)
      for (const [, name] of row[tool].matchAll(/`(.*?)\)?`/g))
        t.true(CALLS[row.name][tool].includes(name), `${row.name} calls ${name}`);

    // The error goes last, since it stops the tool.
    const [error] = named.splice(
      named.findIndex(({ name }) => name === 'AC_MSG_ERROR'),
      1,
    );
    const cases = named.map((row) => variantsOf(row, tool));
    const calls = [...cases.flat().map(([call]) => call), CALLS[error.name][tool]];
    const { all, failed, answers } = await answersOf(box, tool, calls);
    t.true(failed);
    t.regex(all, /warning[^]*no colour[^]*error[^]*no way on/i);
    t.is(answers.length, calls.length - 1, all);
    for (const variants of cases) {
      const theirs = answers.splice(0, variants.length);
      t.is(new Set(theirs).size, variants.length, variants[0][0]);
      for (const [index, [, source, name]] of variants.entries())
        t.is(await sharedAnswer(box, source, name), theirs[index], source);
    }
  });
}

needing(
  test,
  'cmake',
  'ninja',
)('the recipe for check_symbol_exists gives what it gives', async (t) => {
  const [, recipe] = /```iffe\n(if decl[^]*?)```/.exec(page);
  const box = sandbox(t, {
    'mine.h':
      'int unlinked(void);\n#define MACRO 1\nenum { CONSTANT };\ntypedef int type;\nextern int optind;\nint getpid(void);\n',
  });
  const expected = {
    unlinked: '',
    MACRO: '1',
    CONSTANT: '',
    type: '',
    optind: '1',
    getpid: '1',
    getppid: '',
  };
  const names = Object.keys(expected);
  const header = box.path('mine.h');
  const calls = names.map((name) => `check_symbol_exists(${name} "${header}" R)`);
  t.deepEqual((await answersOf(box, 'cmake', calls)).answers, Object.values(expected));
  for (const name of names) {
    const source = recipe.replaceAll('inet_net_pton', name).replaceAll('arpa/inet.h', header);
    t.is(await iffeAnswer(box, source, `HAVE_${name.toUpperCase()}`), expected[name], name);
  }
});
