// What a file with `project` has without asking: the GNU directory variables, and Autoconf's usual ones.

/** Each directory with Autoconf's default, and what `--help` says of it. */
export const DIRECTORIES: Readonly<Record<string, readonly [value: string, summary: string]>> = {
  prefix: ['/usr/local', 'everything'],
  exec_prefix: ['${prefix}', 'files for one architecture'],
  bindir: ['${exec_prefix}/bin', 'commands'],
  sbindir: ['${exec_prefix}/sbin', "the administrator's commands"],
  libexecdir: ['${exec_prefix}/libexec', 'programs that others run'],
  libdir: ['${exec_prefix}/lib', 'libraries'],
  sysconfdir: ['${prefix}/etc', 'configuration'],
  sharedstatedir: ['${prefix}/com', 'data that changes, for many machines'],
  localstatedir: ['${prefix}/var', 'data that changes'],
  runstatedir: ['${localstatedir}/run', 'data of running processes'],
  includedir: ['${prefix}/include', 'C headers'],
  oldincludedir: ['/usr/include', 'C headers for other compilers'],
  datarootdir: ['${prefix}/share', 'the root of read-only data'],
  datadir: ['${datarootdir}', 'read-only data'],
  infodir: ['${datarootdir}/info', 'Info manuals'],
  localedir: ['${datarootdir}/locale', 'translations'],
  mandir: ['${datarootdir}/man', 'manual pages'],
  docdir: ['${datarootdir}/doc/${PACKAGE_TARNAME}', 'documentation'],
  htmldir: ['${docdir}', 'HTML documentation'],
  dvidir: ['${docdir}', 'DVI documentation'],
  pdfdir: ['${docdir}', 'PDF documentation'],
  psdir: ['${docdir}', 'PostScript documentation'],
};

/** The variables that hold the user's flags. A `default` for one of them reaches the probes. */
export const FLAG_VARIABLES = ['CFLAGS', 'CPPFLAGS', 'LDFLAGS', 'LIBS'] as const;
export type FlagVariable = (typeof FLAG_VARIABLES)[number];

export const isFlagVariable = (name: string): name is FlagVariable =>
  FLAG_VARIABLES.some((each) => each === name);

/** The lists that every run has. */
export const STANDARD_LISTS = ['IFFE_CFLAGS', 'IFFE_LDFLAGS', 'IFFE_LIBS', 'IFFE_MISSING'];

/** The compilers that are sought on PATH, with the host's prefix and then without. */
export const COMPILERS = { prefixed: ['gcc', 'clang', 'cc'], plain: ['cc', 'gcc', 'clang'] } as const;

/** A template's variables that are always the same, unless the user or the file sets them. */
export const FIXED_VARIABLES: Readonly<Record<string, string>> = {
  DEFS: '-DHAVE_CONFIG_H',
  OBJEXT: 'o',
  SHELL: '/bin/sh',
  MKDIR_P: 'mkdir -p',
  INSTALL_PROGRAM: '${INSTALL}',
  INSTALL_SCRIPT: '${INSTALL}',
  INSTALL_DATA: '${INSTALL} -m 644',
  program_transform_name: 's,x,x,',
};

/** The tools that a template can name with no `tool` statement, each with what stands in if it is absent. */
export const USUAL_TOOLS: Readonly<Record<string, readonly [word: string, otherwise: string]>> = {
  AR: ['ar', 'ar'],
  RANLIB: ['ranlib', ':'],
  STRIP: ['strip', ':'],
};

const C_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t' };

/** Text as a C string. The second of two question marks is escaped, since they could start a trigraph. */
export function cString(text: string): string {
  // eslint-disable-next-line no-control-regex
  const escaped = text.replace(/["\\]|(?<=\?)\?|[\x00-\x1f\x7f]/g, (character) =>
    /["\\?]/.test(character)
      ? `\\${character}`
      : (C_ESCAPES[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`),
  );
  return `"${escaped}"`;
}
