// Well-known functions of ISO C and POSIX, by the header that declares them.
const functionsByHeader: Readonly<Record<string, string>> = {
  'assert.h': 'assert',
  'ctype.h':
    'isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper',
  'dirent.h': 'closedir opendir readdir rewinddir',
  'dlfcn.h': 'dlclose dlerror dlopen dlsym',
  'fcntl.h': 'creat fcntl open openat',
  'locale.h': 'localeconv setlocale',
  'math.h': 'ceil cos exp fabs floor fmod frexp ldexp log log10 pow sin sqrt tan',
  'poll.h': 'poll',
  'pthread.h': 'pthread_create pthread_join pthread_mutex_init pthread_mutex_lock pthread_mutex_unlock',
  'setjmp.h': 'longjmp setjmp',
  'signal.h': 'kill raise sigaction sigaddset sigemptyset signal sigprocmask',
  'stdio.h':
    'fclose fflush fgets fopen fprintf fputc fputs fread fscanf fseek fwrite getchar perror printf putchar puts rename snprintf sprintf sscanf',
  'stdlib.h':
    'abort abs atexit atof atoi atol bsearch calloc exit free getenv malloc mkstemp putenv qsort rand realloc setenv srand strtod strtol strtoll strtoul strtoull system',
  'string.h':
    'memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strdup strerror strlen strncat strncmp strncpy strrchr strstr strtok',
  'sys/ioctl.h': 'ioctl',
  'sys/mman.h': 'mmap mprotect munmap',
  'sys/socket.h': 'accept bind connect listen setsockopt shutdown socket socketpair',
  'sys/stat.h': 'chmod fstat lstat mkdir mkfifo stat umask',
  'sys/time.h': 'gettimeofday',
  'sys/wait.h': 'wait waitpid',
  'time.h': 'clock_gettime gmtime localtime mktime nanosleep strftime time tzset',
  'unistd.h':
    '_exit access alarm chdir close dup dup2 execl execv execve execvp fork ftruncate getcwd getpid getuid isatty lseek pipe read rmdir sleep sysconf unlink write',
};

/** Headers that bring in others on common systems. */
const alsoIncludes: Readonly<Record<string, readonly string[]>> = {
  'pthread.h': ['time.h'],
  'sys/poll.h': ['poll.h'],
  'sys/time.h': ['time.h'],
  'sys/wait.h': ['signal.h'],
  'tgmath.h': ['math.h'],
};

/** Headers that declare none of the functions above. */
const OTHER_HEADERS =
  'errno.h float.h inttypes.h limits.h stdarg.h stdbool.h stddef.h stdint.h sys/resource.h sys/select.h sys/times.h sys/types.h sys/uio.h sys/utsname.h termios.h wchar.h wctype.h';

const headerIn = (table: Readonly<Record<string, string>>, name: string): string | undefined =>
  Object.keys(table).find((header) => ` ${table[header]} `.includes(` ${name} `));

export const headerOfFunction = (name: string): string | undefined => headerIn(functionsByHeader, name);

/** Whether the tables here know which of their functions a header declares. Any other header may declare anything. */
export const isSystemHeader = (header: string): boolean =>
  Object.hasOwn(functionsByHeader, header) ||
  Object.hasOwn(alsoIncludes, header) ||
  OTHER_HEADERS.split(' ').includes(header);

export const provides = (included: string, wanted: string): boolean =>
  included === wanted || (alsoIncludes[included]?.includes(wanted) ?? false);

/** Well-known types that need a prereq, because the headers that type tests include unasked need not define them. */
const typesByHeader: Readonly<Record<string, string>> = {
  'dirent.h': 'dirent',
  'netdb.h': 'addrinfo hostent',
  'netinet/in.h': 'in6_addr sockaddr_in sockaddr_in6',
  'pwd.h': 'passwd',
  'signal.h': 'sig_atomic_t sigaction siginfo_t',
  'stdint.h': 'intmax_t uint8_t uint16_t uint32_t uint64_t uintmax_t uintptr_t',
  'sys/resource.h': 'rlimit rusage',
  'sys/socket.h': 'msghdr sa_family_t sockaddr sockaddr_storage socklen_t',
  'sys/stat.h': 'stat',
  'sys/un.h': 'sockaddr_un',
  'termios.h': 'termios',
};

const macroFamilies: readonly (readonly [RegExp, string])[] = [
  [/^(?:O_[A-Z]+|F_[GS]ET[A-Z]+)$/, 'fcntl.h'],
  [/^(?:AF|PF|SO|SOCK|MSG)_[A-Z\d]+$/, 'sys/socket.h'],
  [/^(?:MAP|PROT)_[A-Z]+$/, 'sys/mman.h'],
  [/^CLOCK_(?:MONOTONIC|REALTIME)\w*$/, 'time.h'],
  [/^SIG(?:WINCH|PIPE|INT|TERM|KILL|HUP|CHLD|INFO|USR[12])$/, 'signal.h'],
  [/^E(?:AGAIN|INTR|INVAL|NOENT|NOSYS|NOTSUP|OVERFLOW|WOULDBLOCK)$/, 'errno.h'],
  [/^(?:PATH|NAME|INT|LONG|LLONG|SSIZE)_MAX$/, 'limits.h'],
];

const headerOfMacro = (name: string): string | undefined =>
  macroFamilies.find(([family]) => family.test(name))?.[1];

/** The header that a probe of a well-known name cannot do without. */
export function headerNeededBy({ test, operand }: { test: string; operand: string }): string | undefined {
  if (/^(?:typ|siz|align|mem)$/.test(test))
    return headerIn(typesByHeader, operand.replace(/^struct\./, '').split('.')[0] ?? '');
  if (!/^(?:decl|mac|num)$/.test(test)) return undefined;
  const header = test === 'decl' ? headerOfFunction(operand) : undefined;
  return header === 'stdio.h' ? undefined : (header ?? headerOfMacro(operand));
}
