// Apple's headers mark each name with the release that brought it. A program that uses a name newer than its deployment
// target links, and then dies on an older system. Clang only warns of that, so probes make the warning an error.
import { includeLines } from '../../plan/index.js';
import { hidesComplaints } from '../model/index.js';
import type { Outcome, Question } from '../model/index.js';

const APPLE_MARK = 'iffe_finds_an_apple_target';

/** It starts a probe until the target is known to be Apple's. Other targets thus pay nothing to find that out. */
export const APPLE_CHECK = `#if defined(__APPLE__) && defined(__clang__)\n #error ${APPLE_MARK}\n#endif\n`;

/** The outcome of any question with that check, for Clang and an Apple target. */
export const APPLE_FOUND: Outcome = { passed: false, isSingledOut: true, messages: APPLE_MARK, included: [] };

export const showsAppleTarget = ({ passed, messages }: Outcome): boolean =>
  !passed && Boolean(messages?.includes(APPLE_MARK));

/** It follows the prereq headers, whose own code is not in question. */
const NEWER_IS_ERROR = ' #pragma clang diagnostic error "-Wunguarded-availability"\n';

/** The question for an Apple target. `-w` would hide even a warning that a pragma makes an error. */
export function heedingDeploymentTarget(question: Question): Question {
  const { args, context, isUsers } = question;
  if (!context.includes(APPLE_CHECK)) return question;
  const isQuiet = !isUsers || args.has(hidesComplaints);
  return {
    ...question,
    args: isQuiet ? args.without('silence', hidesComplaints).withVerbatim(['-Wno-everything']) : args,
    context: [...context.filter((part) => part !== APPLE_CHECK), NEWER_IS_ERROR],
  };
}

export const showsNewerName = ({ passed, messages = '' }: Outcome): boolean =>
  !passed && /error: .* is only available on .* or newer/.test(messages);

/** The system's headers that hold marks for functions, for a probe that names no header. */
export const MARKED_HEADERS = [
  'stdio.h stdlib.h string.h strings.h unistd.h fcntl.h time.h dirent.h signal.h pthread.h spawn.h dlfcn.h execinfo.h',
  'math.h wchar.h locale.h xlocale.h poll.h util.h netdb.h sys/types.h sys/stat.h sys/time.h sys/uio.h sys/mman.h',
  'sys/socket.h sys/random.h sys/attr.h sys/clonefile.h sys/xattr.h sys/event.h sys/mount.h copyfile.h mach/mach_time.h',
]
  .flatMap((line) => line.split(' '))
  .map((header) => `#if __has_include(<${header}>)\n${includeLines([header])}#endif\n`)
  .join('');
