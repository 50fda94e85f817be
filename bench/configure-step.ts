// The configure step of an imagined network daemon: short lists between library searches, flags and conditions.
// Each part is written for each tool as its users would write it, and all give the same macros.
import type { Case } from './measure.js';

type Tool = 'iffe' | 'autoconf' | 'cmake' | 'meson';

interface Part extends Record<Tool, string> {
  readonly macros: readonly string[];
}

const upper = (text: string): string => text.toUpperCase().replaceAll('*', 'P').replace(/\W/g, '_');
const includes = (header: string): string => `#include <${header}>`;

function list(
  text: string,
  macroOf: (name: string) => string,
  write: (names: string[]) => Pick<Part, 'iffe' | 'autoconf'>,
  each: (name: string, macro: string) => [cmake: string, meson: string],
): Part {
  const names = text.split(' ');
  const lines = names.map((name) => each(name, macroOf(name)));
  const column = (index: 0 | 1): string => lines.map((line) => line[index]).join('\n');
  return { ...write(names), cmake: column(0), meson: column(1), macros: names.map(macroOf) };
}

const have = (name: string): string => `HAVE_${upper(name)}`;
const mesonCheck = (macro: string, check: string): string => `conf.set10('${macro}', ${check})`;
const MESON_ARGS = 'args: cflags, dependencies: deps';

const headers = (text: string): Part =>
  list(
    text,
    have,
    (names) => ({
      iffe: `hdr ${names.map((name) => name.slice(0, -2)).join()}`,
      autoconf: `AC_CHECK_HEADERS([${names.join(' ')}])`,
    }),
    (name, macro) => [
      `check_include_file(${name} ${macro})`,
      mesonCheck(macro, `cc.has_header('${name}', ${MESON_ARGS})`),
    ],
  );

const functions = (text: string, word = 'lib'): Part =>
  list(
    text,
    have,
    (names) => ({
      iffe: `${word} ${names.join()}`,
      autoconf: `AC_${word === 'lib' ? 'CHECK' : 'REPLACE'}_FUNCS([${names.join(' ')}])`,
    }),
    (name, macro) => [
      `check_function_exists(${name} ${macro})`,
      mesonCheck(macro, `cc.has_function('${name}', ${MESON_ARGS})`),
    ],
  );

const declarations = (text: string, header: string): Part =>
  list(
    text,
    (name) => have(`decl_${name}`),
    (names) => ({
      iffe: `decl ${names.join()} ${header}`,
      autoconf: `AC_CHECK_DECLS([${names.join(', ')}], [], [], [${includes(header)}])`,
    }),
    (name, macro) => [
      `check_symbol_exists(${name} ${header} ${macro})`,
      mesonCheck(macro, `cc.has_header_symbol('${header}', '${name}', ${MESON_ARGS})`),
    ],
  );

const members = (tag: string, text: string, header: string): Part =>
  list(
    text,
    (name) => have(`struct_${tag}_${name}`),
    (names) => ({
      iffe: `mem ${names.map((name) => `${tag}.${name}`).join()} ${header}`,
      autoconf: `AC_CHECK_MEMBERS([${names.map((name) => `struct ${tag}.${name}`).join(', ')}], [], [], [${includes(header)}])`,
    }),
    (name, macro) => [
      `check_struct_has_member("struct ${tag}" ${name} ${header} ${macro})`,
      mesonCheck(
        macro,
        `cc.has_member('struct ${tag}', '${name}', prefix: '${includes(header)}', ${MESON_ARGS})`,
      ),
    ],
  );

const sizes = (text: string): Part =>
  list(
    text,
    (name) => `SIZEOF_${upper(name)}`,
    (names) => ({
      iffe: `siz ${names.join()}`,
      autoconf: names.map((name) => `AC_CHECK_SIZEOF([${name}])`).join('\n'),
    }),
    (name, macro) => [
      `check_type_size(${name} ${macro})`,
      `conf.set('${macro}', cc.sizeof('${name}', prefix: '${includes('sys/types.h')}', ${MESON_ARGS}))`,
    ],
  );

/** Each tool has its own names for these answers, so they are not compared. */
const flags = (text: string): Part => ({
  ...list(
    text,
    (flag) => `FLAG${upper(flag)}`,
    (names) => ({
      iffe: `use flag ${text}`,
      autoconf: `for flag in ${names.join(' ')}; do
  kept=$CFLAGS CFLAGS="$CFLAGS -Werror $flag"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([extern int unit;])], [kept="$kept $flag"])
  CFLAGS=$kept
done`,
    }),
    (flag, macro) => [
      `check_c_compiler_flag(${flag} ${macro})`,
      `kept += cc.get_supported_arguments('${flag}')`,
    ],
  ),
  macros: [],
});

/** Later links get the flags that are accepted. */
const linkerFlags = (text: string): Part => ({
  ...list(
    text,
    (flag) => `LDFLAG${upper(flag)}`,
    (names) => ({
      iffe: `use ldflag ${text}`,
      autoconf: `for flag in ${names.join(' ')}; do
  kept=$LDFLAGS LDFLAGS="$LDFLAGS $flag"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [], [LDFLAGS=$kept])
done`,
    }),
    (flag, macro) => [
      `check_linker_flag(C ${flag} ${macro})\nif(${macro})\n  list(APPEND CMAKE_REQUIRED_LINK_OPTIONS ${flag})\nendif()`,
      `deps += declare_dependency(link_args: cc.get_supported_link_arguments('${flag}'))`,
    ],
  ),
  macros: [],
});

function search(name: string, library: string): Part {
  const macro = have(name);
  return {
    iffe: `use lib ${name} - - -l${library}`,
    autoconf: `AC_SEARCH_LIBS([${name}], [${library}], [AC_DEFINE([${macro}], [1], [ ])])`,
    cmake: `check_function_exists(${name} ${macro})
if(NOT ${macro})
  check_library_exists(${library} ${name} "" ${macro}_IN_LIBRARY)
  if(${macro}_IN_LIBRARY)
    set(${macro} 1)
    list(PREPEND CMAKE_REQUIRED_LIBRARIES ${library})
  endif()
endif()`,
    meson: `found = cc.has_function('${name}', ${MESON_ARGS})
if not found
  library = cc.find_library('${library}', required: false)
  found = library.found() and cc.has_function('${name}', args: cflags, dependencies: [library] + deps)
  deps += found ? [library] : []
endif
${mesonCheck(macro, 'found')}`,
    macros: [macro],
  };
}

/** Packages have no answer to compare either. */
const usePackage = (name: string): Part => ({
  iffe: `use pkg ${name}`,
  autoconf: `PKG_CHECK_MODULES([${upper(name)}], [${name}], [LIBS="$${upper(name)}_LIBS $LIBS"], [:])`,
  cmake: `pkg_check_modules(${upper(name)} ${name})\nlist(PREPEND CMAKE_REQUIRED_LIBRARIES \${${upper(name)}_LIBRARIES})`,
  meson: `deps += dependency('${name}', method: 'pkg-config', required: false)`,
  macros: [],
});

function program(name: string, action: 'link' | 'execute', header: string, statements: string): Part {
  const [macro, source] = [have(name), `${includes(header)}\nint main(void) { ${statements} }`];
  const runs = action === 'execute';
  const check = runs
    ? `cc.run('''${source}''', ${MESON_ARGS}).returncode() == 0`
    : `cc.links('''${source}''', ${MESON_ARGS})`;
  return {
    iffe: `tst ${name} ${action}{\n${source}\n}end`,
    autoconf: `AC_${runs ? 'RUN' : 'LINK'}_IFELSE([AC_LANG_SOURCE([[${source}]])], [AC_DEFINE([${macro}], [1], [ ])])`,
    cmake: `check_c_source_${runs ? 'runs' : 'compiles'}([[${source}]] ${macro})`,
    meson: mesonCheck(macro, check),
    macros: [macro],
  };
}

/** Asks one of two parts, by whether a function is there. */
function depending(name: string, present: Part, absent: Part): Part {
  const check = functions(name);
  return {
    iffe: `if lib ${name}\n${present.iffe}\nelse\n${absent.iffe}\nendif`,
    autoconf: `AC_CHECK_FUNCS([${name}])\nAS_IF([test "$ac_cv_func_${name}" = yes], [${present.autoconf}], [${absent.autoconf}])`,
    cmake: `${check.cmake}\nif(${have(name)})\n${present.cmake}\nelse()\n${absent.cmake}\nendif()`,
    meson: `${check.meson}\nif conf.get('${have(name)}') == 1\n${present.meson}\nelse\n${absent.meson}\nendif`,
    macros: [...check.macros, ...present.macros, ...absent.macros],
  };
}

const PARTS: readonly Part[] = [
  flags(
    '-Wall -Wextra -Wshadow -Wundef -Wpointer-arith -Wmissing-prototypes -Wlogical-op -Wthread-safety -fno-common -fstack-protector-strong',
  ),
  // Of these, x86 Linux refuses what is meant for Arm, OpenBSD, macOS and Windows.
  flags('-fPIE -mbranch-protection=standard -fret-clean -fno-strict-aliasing'),
  linkerFlags('-pie -Wl,-z,relro -Wl,-dead_strip -Wl,-z,now -Wl,--nxcompat'),
  usePackage('zlib'),
  usePackage('no-such-package'),
  headers(
    'paths.h pty.h util.h libutil.h ifaddrs.h net/if.h netinet/tcp.h sys/un.h sys/sockio.h sys/prctl.h sys/procctl.h ucred.h',
  ),
  search('socket', 'socket'),
  search('clock_gettime', 'rt'),
  search('log1p', 'm'),
  functions('accept4 pipe2 getrandom getifaddrs setresuid pledge'),
  search('openpty', 'util'),
  search('ns_initparse', 'resolv'),
  search('kvm_open', 'kvm'),
  functions(
    'asprintf closefrom explicit_bzero freezero getpeereid getprogname reallocarray setproctitle strlcat strlcpy strndup strtonum',
    'replace',
  ),
  depending('kqueue', members('kevent', 'ext', 'sys/event.h'), functions('epoll_create1 eventfd signalfd')),
  declarations('SO_REUSEPORT SO_PEERCRED SO_NOSIGPIPE MSG_NOSIGNAL', 'sys/socket.h'),
  declarations('O_CLOEXEC F_CLOSEM', 'fcntl.h'),
  declarations('program_invocation_short_name', 'errno.h'),
  members('sockaddr', 'sa_len', 'sys/socket.h'),
  members('stat', 'st_mtim st_mtimespec st_flags', 'sys/stat.h'),
  sizes('long time_t off_t'),
  program('builtin_overflow', 'link', 'stddef.h', 'size_t n; return __builtin_mul_overflow(2, 3, &n);'),
  program('progname', 'link', 'stdlib.h', 'extern char *__progname; return !__progname;'),
  depending('sendfile', functions('splice copy_file_range'), functions('sendfilev')),
  program(
    'working_monotonic',
    'execute',
    'time.h',
    'struct timespec t; return clock_gettime(CLOCK_MONOTONIC, &t) != 0;',
  ),
];

export const configureMacros = PARTS.flatMap(({ macros }) => macros);

const written = (tool: Tool, start: readonly string[], end: readonly string[] = []): string =>
  `${[...start, ...PARTS.map((part) => part[tool]), ...end].join('\n')}\n`;

export const configureSource = written('iffe', ['set autoconf', 'use extensions']);

const CMAKE_MODULES =
  'IncludeFile FunctionExists LibraryExists SymbolExists TypeSize StructHasMember CCompilerFlag LinkerFlag CSourceCompiles CSourceRuns';

export const configureFiles: Readonly<Record<string, Case['files']>> = {
  Autoconf: {
    'configure.ac': written(
      'autoconf',
      ['AC_INIT([bench], [1])', 'AC_PROG_CC', 'AC_USE_SYSTEM_EXTENSIONS', 'AC_CONFIG_HEADERS([config.h])'],
      ['AC_OUTPUT'],
    ),
  },
  CMake: {
    'CMakeLists.txt': written(
      'cmake',
      [
        'cmake_minimum_required(VERSION 3.20)',
        'project(bench C)',
        'find_package(PkgConfig)',
        ...CMAKE_MODULES.split(' ').map((module) => `include(Check${module})`),
        'set(CMAKE_REQUIRED_DEFINITIONS -D_GNU_SOURCE)',
      ],
      ['configure_file(config.h.in config.h)'],
    ),
    'config.h.in': configureMacros.map((macro) => `#cmakedefine ${macro} @${macro}@\n`).join(''),
  },
  Meson: {
    'meson.build': written(
      'meson',
      [
        "project('bench', 'c')",
        "cc = meson.get_compiler('c')",
        'conf = configuration_data()',
        "cflags = ['-D_GNU_SOURCE']",
        'deps = []',
        'kept = []',
      ],
      ["configure_file(output: 'config.h', configuration: conf)"],
    ),
  },
};
