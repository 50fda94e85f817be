// Apple's headers mark each name with the release that brought it. A program that uses a name newer than its deployment
// target links, and then dies on an older system. Clang only warns of that, so probes make the warning an error.
import { includeLines } from './c-source.js';

export const APPLE_MARK = 'iffe_finds_an_apple_target';

/**
 * Heads a probe's source until its error shows the target to be Apple's. So other targets need no question to find
 * that out.
 */
export const APPLE_CHECK = `#if defined(__APPLE__) && defined(__clang__)\n #error ${APPLE_MARK}\n#endif\n`;

/**
 * Makes the use of a name that is too new an error. It follows the prereq headers, whose own code is not in question.
 */
export const NEWER_IS_ERROR = ' #pragma clang diagnostic error "-Wunguarded-availability"\n';

/**
 * The system's headers that give functions their release, for a probe whose own headers may not declare its
 * function.
 */
export const MARKED_HEADER_NAMES = [
  'stdio.h stdlib.h string.h strings.h unistd.h fcntl.h time.h dirent.h signal.h pthread.h spawn.h dlfcn.h execinfo.h',
  'math.h wchar.h locale.h xlocale.h poll.h util.h netdb.h sys/types.h sys/stat.h sys/time.h sys/uio.h sys/mman.h',
  'sys/socket.h sys/random.h sys/attr.h sys/clonefile.h sys/xattr.h sys/event.h sys/mount.h copyfile.h mach/mach_time.h',
].flatMap((line) => line.split(' '));

export const MARKED_HEADERS = MARKED_HEADER_NAMES.map(
  (header) => `#if __has_include(<${header}>)\n${includeLines([header])}#endif\n`,
).join('');
