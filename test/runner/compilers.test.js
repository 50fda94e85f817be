// Built-in tests give true answers with any compiler and flags.
import test from 'ava';
import { needing, probe } from '../support/sandbox.js';

const OWN_HEADER = `#warning old
struct record { int count; char text[70000]; };
typedef struct { int a; } pair_t;
enum { COLOUR };
extern int variable;
#ifdef __cplusplus
extern "C"
#endif
int ghost(void);
`;

const SOURCE = `hdr own,absent_one
lib strlen,printf,memcpy,absent_one,while
lib strchr,abs,absent_two,size_t string.h stdlib.h
lib ghost own.h
lib cos math.h -lm
dat environ,stdin,absent_one
npt strtol,strchr,absent_one string.h
typ pid_t,long.long,long.double,absent_t,variable own.h
siz char,struct.record,absent_t own.h
mem record.count,record.absent,pair_t.a,pair_t own.h
num COLOUR,EOF,variable own.h
mac EOF,absent_one
key while,absent_one
`;

const YES =
  '_hdr_own _lib_strlen _lib_printf _lib_memcpy _lib_strchr _lib_abs _lib_cos _dat_environ _dat_stdin _npt_absent_one _typ_pid_t _typ_long_long _typ_long_double _siz_char _mem_count_record _mem_a_pair_t _mem_pair_t _num_COLOUR _num_EOF _mac_EOF _key_while';
const NO =
  '_hdr_absent_one _lib_absent_one _lib_while _lib_absent_two _lib_size_t _lib_ghost _dat_absent_one _npt_strtol _npt_strchr _typ_absent_t _typ_variable _siz_absent_t _num_variable _mac_absent_one _key_absent_one';
const valued = (names, value) => names.split(' ').map((name) => [name, value]);
const EXPECTED = Object.fromEntries([
  ...valued(YES, '1'),
  ...valued(NO, '0'),
  ['_siz_struct_record', '70004'],
]);

const NEW_DEFAULT_ERRORS = [
  'implicit-function-declaration',
  'implicit-int',
  'int-conversion',
  'incompatible-pointer-types',
  'return-type',
]
  .map((name) => `-Werror=${name}`)
  .join(' ');

const FLAGS = [
  `-Wall -Wextra -Werror ${NEW_DEFAULT_ERRORS}`,
  '-O2 -flto -std=c2x',
  '-std=c89 -pedantic-errors',
];
const commands = [
  ...['gcc', 'clang'].flatMap((cc) => FLAGS.map((flags) => `${cc} ${flags}`)),
  'g++ -Wall -Werror',
  'clang++',
  'clang-16',
  'musl-gcc',
];
// One at a time, these would show nothing new: tcc is never given a batch, and ccache starts a compiler of the list above.
const defaultModeOnly = ['tcc', 'ccache cc'];
for (const cc of [...commands, ...defaultModeOnly]) {
  for (const mode of defaultModeOnly.includes(cc) ? [[]] : [[], ['--sequential']]) {
    needing(test.serial, cc.split(' ')[0])(`${cc.slice(0, 40)} ${mode}`, async (t) => {
      const { macros, stderr } = await probe(t, SOURCE, {
        args: [...mode, '-a', '-I.', '-c', cc],
        files: { 'own.h': OWN_HEADER },
      });
      t.like(macros, EXPECTED);
      t.not(macros._mem_absent_record, '1');
      t.is(stderr, '');
    });
  }
}

test('--cc takes launchers, assignments and quoted strings', async (t) => {
  const source = 'hdr mine\ntst a compile{\nchar a[sizeof NAME == 10 ? 1 : -1];\n}end';
  for (const start of ['env CPATH=inc cc', 'CPATH=inc cc', "cc '-Iinc'"]) {
    const { macros } = await probe(t, source, {
      args: ['-c', `${start} -DNAME="two words"`],
      files: { 'inc/mine.h': '' },
    });
    t.like(macros, { _hdr_mine: '1', _a: '1' });
  }
});

test('-X, -N, -O and -L shape the command', async (t) => {
  const files = {
    'x/bad/one.h': '',
    'io.h': '#define OWN_IO\n',
    'lib/own.c': 'int own(void) { return 0; }\n',
  };
  const source =
    'run{\n$cc -shared -fPIC -o lib/libown.so lib/own.c\n}end\nhdr one\nmac __OPTIMIZE__,OWN_IO,EOF\ntst a -lown execute{ int own(void); int main(void) { return own(); } }end';
  const { macros } = await probe(t, source, {
    files,
    args: ['-a', '-N', '-Xbad', '-Oio.h', '-Llib', '-c', 'cc -O2 -Ix/bad'],
  });
  t.like(macros, { _hdr_one: '0', _mac___OPTIMIZE__: '0', _mac_OWN_IO: '1', _mac_EOF: '0', _a: '1' });
});
