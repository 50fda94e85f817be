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

const systemHeaders = new Set([
  ...Object.keys(functionsByHeader),
  ...Object.keys(alsoIncludes),
  ...OTHER_HEADERS.split(' '),
]);

export const headerOfFunction: ReadonlyMap<string, string> = new Map(
  Object.entries(functionsByHeader).flatMap(([header, names]) =>
    names.split(' ').map((name): [string, string] => [name, header]),
  ),
);

/** Any other header may declare anything. */
export const isSystemHeader = (header: string): boolean => systemHeaders.has(header);

export const provides = (included: string, wanted: string): boolean =>
  included === wanted || (alsoIncludes[included]?.includes(wanted) ?? false);
