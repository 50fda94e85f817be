// The same checks for Autoconf, CMake and Meson. Each writes config.h with iffe's macro names.

const TYPE_HEADERS = ['sys/types.h', 'time.h', 'sys/time.h', 'sys/times.h', 'stddef.h', 'stdlib.h'];

/** The probes of a plan, as `{ test, operand, macro, header, headers }`. */
export function checksOf(plan) {
  return plan.steps
    .flatMap((step) => step.steps ?? [])
    .filter(({ kind }) => kind === 'test')
    .flatMap(({ probes, attempts }) =>
      probes.map(({ test, operand, macro, header }) => ({
        test: test === 'sys' ? 'hdr' : test,
        operand,
        macro: macro.plain,
        header,
        headers: test === 'mem' ? attempts[0].files : TYPE_HEADERS,
      })),
    );
}

const includes = (headers, separator) => headers.map((header) => `#include <${header}>`).join(separator);

function autoconfCheck({ test, operand, macro, header, headers }) {
  const define = (value = 1) => `AC_DEFINE_UNQUOTED([${macro}], [${value}], [ ])`;
  const prelude = `[${includes(headers, '\n')}]`;
  return {
    hdr: () => `AC_CHECK_HEADER([${header}], [${define()}], [], [#include <sys/types.h>])`,
    lib: () => `AC_CHECK_FUNC([${operand}], [${define()}])`,
    typ: () => `AC_CHECK_TYPE([${operand}], [${define()}], [], ${prelude})`,
    siz: () => `AC_CHECK_SIZEOF([${operand}], [], ${prelude})\n${define(`$ac_cv_sizeof_${operand}`)}`,
    mem: () => `AC_CHECK_MEMBER([struct ${operand}], [${define()}], [], ${prelude})`,
  }[test]();
}

function cmakeCheck({ test, operand, macro, header, headers }) {
  const [structure, member] = operand.split('.');
  return {
    hdr: `check_include_file(${header} ${macro})`,
    lib: `check_function_exists(${operand} ${macro})`,
    typ: `check_type_size(${operand} size${macro})\nset(${macro} \${HAVE_size${macro}})`,
    siz: `check_type_size(${operand} ${macro})`,
    mem: `check_struct_has_member("struct ${structure}" ${member} "${headers.join(';')}" ${macro})`,
  }[test];
}

function mesonCheck({ test, operand, macro, header, headers }) {
  const [structure, member] = operand.split('.');
  const prefix = `prefix: '${includes(headers, '\\n')}'`;
  const value = {
    hdr: `cc.has_header('${header}')`,
    lib: `cc.has_function('${operand}')`,
    typ: `cc.has_type('${operand}', ${prefix})`,
    siz: `cc.sizeof('${operand}', ${prefix})`,
    mem: `cc.has_member('struct ${structure}', '${member}', ${prefix})`,
  }[test];
  return `conf.${test === 'siz' ? 'set' : 'set10'}('${macro}', ${value})`;
}

const text = (...lines) => `${lines.flat().join('\n')}\n`;

/** `prepare` is what a maintainer runs once, and is not timed. `command` writes `build/config.h`. */
export const rivals = {
  Autoconf: {
    program: 'autoconf',
    files: (checks) => ({
      'configure.ac': text(
        'AC_INIT([bench], [1])',
        'AC_PROG_CC',
        'AC_CONFIG_HEADERS([config.h])',
        checks.map(autoconfCheck),
        'AC_OUTPUT',
      ),
    }),
    prepare: 'autoheader && autoconf',
    command: 'mkdir build && cd build && ../configure',
  },
  CMake: {
    program: 'cmake',
    files: (checks) => ({
      'CMakeLists.txt': text(
        'cmake_minimum_required(VERSION 3.20)',
        'project(bench C)',
        ['IncludeFile', 'FunctionExists', 'TypeSize', 'StructHasMember'].map(
          (module) => `include(Check${module})`,
        ),
        `set(CMAKE_EXTRA_INCLUDE_FILES ${TYPE_HEADERS.join(' ')})`,
        checks.map(cmakeCheck),
        'configure_file(config.h.in config.h)',
      ),
      'config.h.in': text(
        checks.map(({ test, macro }) => `#cmakedefine ${macro} ${test === 'siz' ? `@${macro}@` : 1}`),
      ),
    }),
    command: 'cmake -G Ninja -B build',
  },
  Meson: {
    program: 'meson',
    files: (checks) => ({
      'meson.build': text(
        "project('bench', 'c')",
        "cc = meson.get_compiler('c')",
        'conf = configuration_data()',
        checks.map(mesonCheck),
        "configure_file(output: 'config.h', configuration: conf)",
      ),
    }),
    command: 'meson setup build',
  },
};
