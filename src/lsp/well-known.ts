// Names that configure steps often ask about, for completion. They are not this machine's: a probe is written
// for the systems that differ from it.
const words = (text: string): readonly string[] => text.trim().split(/\s+/);

/** Common headers, without their `.h`. */
export const HEADERS = words(`
  aio alloca assert byteswap complex cpio crypt ctype dirent dlfcn endian err errno execinfo fcntl features fenv
  float fmtmsg fnmatch ftw getopt glob grp iconv ifaddrs inttypes iso646 langinfo libgen libintl libutil limits
  locale malloc math memory mntent monetary mqueue netdb nl_types paths poll pthread pty pwd regex resolv sched
  search semaphore setjmp shadow signal spawn stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio
  stdlib stdnoreturn string strings sysexits syslog tar termios tgmath threads time uchar ucontext ulimit unistd
  util utime utmp utmpx wchar wctype wordexp xlocale
  arpa/inet net/if netinet/in netinet/ip netinet/tcp
  sys/acl sys/auxv sys/cdefs sys/endian sys/epoll sys/event sys/eventfd sys/file sys/filio sys/inotify sys/ioctl
  sys/ipc sys/mman sys/mount sys/msg sys/param sys/prctl sys/queue sys/random sys/resource sys/select sys/sem
  sys/sendfile sys/shm sys/signalfd sys/socket sys/sockio sys/stat sys/statfs sys/statvfs sys/syscall sys/sysctl
  sys/sysmacros sys/time sys/timerfd sys/times sys/types sys/uio sys/un sys/utsname sys/vfs sys/wait sys/xattr`);

export const FUNCTIONS = words(`
  accept4 aligned_alloc arc4random arc4random_buf asprintf backtrace clock_gettime closefrom copy_file_range daemon
  dirfd dlopen dup3 epoll_create1 eventfd explicit_bzero faccessat fallocate fchmod fchown fcntl fdatasync fdopendir
  flock fmemopen fork forkpty fseeko fstatat fsync ftello ftruncate futimens getaddrinfo getauxval getcwd getdelim
  getentropy gethostbyname getifaddrs getline getnameinfo getopt_long getpagesize getpeereid getprogname getpwnam_r
  getrandom getrlimit getrusage gettimeofday glob gmtime_r iconv inet_ntop inet_pton kqueue localtime_r lstat
  madvise memfd_create memmem memmove mempcpy memrchr mkdtemp mkostemp mkstemp mmap nanosleep nl_langinfo open
  open_memstream openat openpty pipe2 pledge poll posix_fadvise posix_fallocate posix_memalign posix_spawn ppoll
  prctl pread pselect pthread_create pwrite qsort_r readlink reallocarray realpath sched_getaffinity secure_getenv
  select sendfile setenv setlocale setproctitle setresuid setrlimit setsid sigaction snprintf socket socketpair
  statvfs stpcpy strcasecmp strcasestr strchrnul strdup strerror strerror_r strftime strlcat strlcpy strlen strndup
  strnlen strptime strsep strsignal strtok_r strtol strtoll strtonum sysconf sysctl timegm unsetenv utimensat
  vasprintf vfork vsnprintf waitpid writev`);

export const MATH_FUNCTIONS = words(`
  acosh asinh atanh cbrt ceil copysign cos erf exp exp10 exp2 expm1 floor fma fmax fmin fmod frexp hypot ldexp
  lgamma log log1p log2 lrint nearbyint nextafter pow remainder rint round sin sqrt tgamma trunc`);

export const DATA = words(
  'environ optarg opterr optind optreset program_invocation_name sys_errlist sys_siglist timezone tzname',
);

export const TYPES = words(`
  char short int long long.long float double long.double void* clock_t dev_t gid_t ino_t int8_t int16_t int32_t
  int64_t intmax_t intptr_t mode_t nlink_t off_t off64_t pid_t ptrdiff_t sig_atomic_t size_t socklen_t ssize_t
  time_t uid_t uint8_t uint16_t uint32_t uint64_t uintmax_t uintptr_t wchar_t`);

export const MEMBERS = words(`
  dirent.d_ino dirent.d_namlen dirent.d_type msghdr.msg_control passwd.pw_gecos sockaddr.sa_len
  sockaddr_in.sin_len sockaddr_un.sun_len stat.st_birthtime stat.st_blksize stat.st_blocks stat.st_flags
  stat.st_mtim stat.st_mtimespec stat.st_rdev tm.tm_gmtoff tm.tm_zone`);

export const CONSTANTS = words(`
  AF_INET6 AT_FDCWD CLOCK_MONOTONIC F_DUPFD_CLOEXEC MAP_ANONYMOUS MSG_NOSIGNAL O_CLOEXEC O_DIRECTORY O_NOFOLLOW
  O_NONBLOCK PATH_MAX SA_RESTART SIGWINCH SOCK_CLOEXEC SO_REUSEPORT`);

export const C_KEYWORDS = words(`
  _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local asm auto bool break case
  char const continue default do double else enum extern float for goto if inline int long register restrict return
  short signed sizeof static struct switch typedef typeof union unsigned void volatile while`);

export const LIBRARIES = words(
  '-lcrypt -ldl -liconv -lintl -lm -lnsl -lpthread -lresolv -lrt -lsocket -lutil -lz',
);

export const FLAGS = words(`
  -Wall -Wextra -Wcast-align -Wconversion -Wformat=2 -Wimplicit-fallthrough -Wmissing-prototypes -Wpedantic -Wshadow
  -Wstrict-prototypes -Wundef -Wvla -Wwrite-strings -fPIC -fPIE -fno-common -fno-strict-aliasing
  -fstack-clash-protection -fstack-protector-strong -fvisibility=hidden -fwrapv -std=c99 -std=c11 -std=c17`);

export const LINK_FLAGS = words(
  '-Wl,--as-needed -Wl,--gc-sections -Wl,--no-undefined -Wl,-z,now -Wl,-z,relro -pie -rdynamic',
);

export const PACKAGES = words(
  'expat glib-2.0 libcrypto libcurl libevent liblzma libpcre2-8 libxml-2.0 libzstd ncursesw openssl sqlite3 zlib',
);

export const TOOLS: readonly string[] =
  'ar awk bison flex install lex m4 nm objcopy perl pkg-config python3 ranlib sed strip windres yacc'.split(
    ' ',
  );
