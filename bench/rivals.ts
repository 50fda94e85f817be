// The same checks for Autoconf, CMake and Meson. Each writes config.h with iffe's macro names.
import { forEachStep } from '../src/plan/index.js';
import type { Plan, TestStep } from '../src/plan/index.js';
import type { Case, Files } from './measure.js';

const TYPE_HEADERS = ['sys/types.h', 'time.h', 'sys/time.h', 'sys/times.h', 'stddef.h', 'stdlib.h'];

const TESTS = ['hdr', 'lib', 'typ', 'siz', 'mem'] as const;

export interface Check {
  readonly test: (typeof TESTS)[number];
  readonly operand: string;
  readonly macro: string;
  readonly header: string | undefined;
  readonly headers: readonly string[];
}

export interface Rival extends Omit<Case, 'files'> {
  readonly program: string;
  readonly files: (checks: readonly Check[]) => Files;
}

function testsOf(plan: Plan): TestStep[] {
  const steps: TestStep[] = [];
  forEachStep(plan.steps, (step) => step.kind === 'test' && steps.push(step));
  return steps;
}

export const macrosOf = (plan: Plan): string[] =>
  testsOf(plan).flatMap(({ probes }) => probes.flatMap(({ macro }) => macro?.plain ?? []));

/** The probes of a plan. All must be of kinds that the rivals have. */
export function checksOf(plan: Plan): Check[] {
  return testsOf(plan).flatMap(({ probes, attempts }) =>
    probes.map((probe) => {
      const test = TESTS.find((name) => name === (probe.test === 'sys' ? 'hdr' : probe.test));
      if (!test || !probe.macro)
        throw new Error(`the rivals have no check like ${probe.test} ${probe.operand}`);
      return {
        test,
        operand: probe.operand,
        macro: probe.macro.plain,
        header: 'header' in probe ? probe.header : undefined,
        headers: test === 'mem' ? (attempts[0]?.files ?? []) : TYPE_HEADERS,
      };
    }),
  );
}

const includes = (headers: readonly string[], separator: string): string =>
  headers.map((header) => `#include <${header}>`).join(separator);

function autoconfCheck({ test, operand, macro, header, headers }: Check): string {
  const define = (value = '1'): string => `AC_DEFINE_UNQUOTED([${macro}], [${value}], [ ])`;
  const prelude = `[${includes(headers, '\n')}]`;
  return {
    hdr: () => `AC_CHECK_HEADER([${header}], [${define()}], [], [#include <sys/types.h>])`,
    lib: () => `AC_CHECK_FUNC([${operand}], [${define()}])`,
    typ: () => `AC_CHECK_TYPE([${operand}], [${define()}], [], ${prelude})`,
    siz: () => `AC_CHECK_SIZEOF([${operand}], [], ${prelude})\n${define(`$ac_cv_sizeof_${operand}`)}`,
    mem: () => `AC_CHECK_MEMBER([struct ${operand}], [${define()}], [], ${prelude})`,
  }[test]();
}

function cmakeCheck({ test, operand, macro, header, headers }: Check): string {
  const [structure, member] = operand.split('.');
  return {
    hdr: `check_include_file(${header} ${macro})`,
    lib: `check_function_exists(${operand} ${macro})`,
    typ: `check_type_size(${operand} size${macro})\nset(${macro} \${HAVE_size${macro}})`,
    siz: `check_type_size(${operand} ${macro})`,
    mem: `check_struct_has_member("struct ${structure}" ${member} "${headers.join(';')}" ${macro})`,
  }[test];
}

function mesonCheck({ test, operand, macro, header, headers }: Check): string {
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

const text = (...lines: (string | string[])[]): string => `${lines.flat().join('\n')}\n`;

/** `prepare` is what a maintainer runs once, and is not timed. `command` writes `build/config.h`. */
export const rivals: Readonly<Record<string, Rival>> = {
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
    prepare: 'autoreconf --install',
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
