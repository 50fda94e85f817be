// The names that GCC's C knows without any declaration.
import type { KnownWords } from './family.js';

const ALWAYS = `auto break case char const continue default do double else enum extern float for goto if int long register
  return short signed sizeof static struct switch typedef union unsigned void volatile while
  _Alignas _Alignof _Atomic _Bool _Complex _Decimal32 _Decimal64 _Decimal128 _Generic _Noreturn _Static_assert _Thread_local
  __alignof __alignof__ __asm __asm__ __attribute __attribute__ __auto_type __complex __complex__ __const __const__
  __extension__ __imag __imag__ __inline __inline__ __int128 __label__ __real
  __real__ __restrict __restrict__ __signed __signed__ __thread __typeof __typeof__ __volatile __volatile__
  __builtin_choose_expr __builtin_complex __builtin_offsetof __builtin_shuffle __builtin_types_compatible_p __builtin_va_arg`;

const SINCE_GCC_7 = '_Float16 _Float32 _Float32x _Float64 _Float64x _Float128';
const SINCE_C99 = 'inline restrict';
const SINCE_C23 =
  'alignas alignof bool constexpr false nullptr static_assert thread_local true typeof typeof_unqual';
const UNLESS_STRICT = 'asm inline typeof';

const FUNCTIONS = String.raw`__builtin_\w+ __(?:atomic|sync)_\w*(?:fetch|exchange|fence|lock_|swap|synchronize|load|store)\w*`;
const CHECKED = 'isinf isinff isinfl isnan isnanf isnanl signbit signbitf signbitl';
const INTROSPECTIVE = '__func__ __FUNCTION__ __PRETTY_FUNCTION__ __builtin_FUNCTION __builtin_has_attribute';
const TYPES = '__int128_t __uint128_t __float80 __float128 __ibm128 __ieee128 __fp16 __bf16';

export function gccWords(macros: ReadonlyMap<string, string>): KnownWords {
  const valueOf = (name: string): number => parseInt(macros.get(name) ?? '0');
  const keywords = [
    ALWAYS,
    ...(valueOf('__GNUC__') >= 7 ? [SINCE_GCC_7] : []),
    ...(valueOf('__STDC_VERSION__') >= 199901 ? [SINCE_C99] : []),
    // Before GCC 15, the version of C23 is 202000.
    ...(valueOf('__STDC_VERSION__') > 201710 && valueOf('__GNUC__') >= 13 ? [SINCE_C23] : []),
    ...(macros.has('__STRICT_ANSI__') ? [] : [UNLESS_STRICT]),
  ];
  return {
    keywords: keywords.join(' ').split(/\s+/),
    builtIns: FUNCTIONS.split(' '),
    checked: CHECKED.split(' '),
    introspective: INTROSPECTIVE.split(' '),
    types: TYPES.split(' '),
  };
}
