// The names of systems and processors, which are Meson's, and the predefined macros that show them.
import type { Snippet } from './snippet-schema.js';

/** The first row whose condition holds gives the name. */
type Table = Readonly<Record<string, string>>;

/** In a condition, each name stands for its being defined, unless it is compared. */
const SYSTEMS: Table = {
  android: '__ANDROID__',
  emscripten: '__EMSCRIPTEN__',
  cygwin: '__CYGWIN__',
  linux: '__linux__',
  darwin: '__APPLE__',
  windows: '_WIN32',
  dragonfly: '__DragonFly__',
  freebsd: '__FreeBSD__',
  netbsd: '__NetBSD__',
  openbsd: '__OpenBSD__',
  sunos: '__sun',
  haiku: '__HAIKU__',
  gnu: '__gnu_hurd__',
  aix: '_AIX',
  hpux: '__hpux',
  qnx: '__QNX__',
  fuchsia: '__Fuchsia__',
  wasi: '__wasi__',
};

const PROCESSORS: Table = {
  x86_64: '__x86_64__ || _M_X64',
  x86: '__i386__ || __i386 || _M_IX86',
  aarch64: '__aarch64__ || _M_ARM64',
  arm: '__arm__ || _M_ARM',
  riscv64: '__riscv && __riscv_xlen == 64',
  riscv32: '__riscv',
  ppc64: '__powerpc64__ || __ppc64__',
  ppc: '__powerpc__ || __ppc__',
  s390x: '__s390x__',
  s390: '__s390__',
  mips64: '__mips64',
  mips: '__mips__',
  sparc64: '__sparcv9 || __sparc__ && __arch64__',
  sparc: '__sparc__ || __sparc',
  loongarch64: '__loongarch64',
  wasm64: '__wasm64__',
  wasm32: '__wasm32__',
  sw_64: '__sw_64__',
  alpha: '__alpha__',
  arc: '__arc__',
  avr: '__AVR__',
  c2000: '__TMS320C2000__',
  c6000: '__TMS320C6X__',
  csky: '__csky__',
  dspic: '__dsPIC30F__ || __dsPIC33F__ || __dsPIC33E__ || __dsPIC33C__',
  e2k: '__e2k__',
  ft32: '__FT32__',
  ia64: '__ia64__',
  m68k: '__m68k__',
  microblaze: '__MICROBLAZE__',
  msp430: '__MSP430__',
  parisc: '__hppa__',
  pic24: '__PIC24F__ || __PIC24FK__ || __PIC24H__ || __PIC24E__',
  rl78: '__RL78__',
  rx: '__RX__',
  sh4: '__sh__',
  tricore: '__tricore__',
  xtensa: '__xtensa__',
};

const BYTE_ORDERS: Table = {
  big: '__BYTE_ORDER__ && __BYTE_ORDER__ == 4321 || __BIG_ENDIAN__ || __ARMEB__ || __MIPSEB__',
  little: '__BYTE_ORDER__ && __BYTE_ORDER__ == 1234 || __LITTLE_ENDIAN__ || __i386__ || __x86_64__ || _WIN32',
};

const TABLES = { os: SYSTEMS, cpu: PROCESSORS, endian: BYTE_ORDERS };
export type TargetTrait = keyof typeof TABLES;

/** The operands that `os`, `cpu` and `endian` take. */
export const targetNames: Readonly<Record<TargetTrait, readonly string[]>> = {
  os: Object.keys(SYSTEMS),
  cpu: Object.keys(PROCESSORS),
  endian: Object.keys(BYTE_ORDERS),
};

/** The one system or processor that a predefined macro stands for. */
export function targetShownBy(macro: string): { trait: 'os' | 'cpu'; name: string } | undefined {
  // These are defined for both widths of their family.
  if (/^__(?:riscv|powerpc__|s390__|mips__|sparc__|sparc)$/.test(macro)) return undefined;
  for (const trait of ['os', 'cpu'] as const)
    for (const [name, condition] of Object.entries(TABLES[trait]))
      if (condition.split(' || ').includes(macro)) return { trait, name };
  return undefined;
}

/** The variables that hold the target's names. */
export const TARGET_VARIABLES = { IFFE_OS: 'os', IFFE_CPU: 'cpu' } as const;

export const mentionsTarget = (text: string): boolean => /\bIFFE_(?:OS|CPU)\b/.test(text);

const spelt = (condition: string): string => condition.replace(/\b_\w+\b(?! ==)/g, 'defined($&)');

/** A preprocessor condition that holds unless the target has this name. */
export function otherTargetThan(trait: TargetTrait, name: string): string {
  const conditions = Object.values(TABLES[trait]).map(spelt);
  const index = targetNames[trait].indexOf(name);
  return index < 0 ? '1' : [...conditions.slice(0, index), `!(${conditions[index]})`].join(' || ');
}

function targetSwitch(trait: TargetTrait): string {
  const branches = Object.entries(TABLES[trait]).map(
    ([name, condition], index) =>
      `#${index === 0 ? 'if' : 'elif'} ${spelt(condition)}\niffe_${trait} "${name}"\n`,
  );
  return `${branches.join('')}#else\niffe_${trait} "unknown"\n#endif\n`;
}

/** Preprocesses to lines such as `iffe_os "linux"`. The names are quoted, because some are predefined macros. */
export const TARGET_NAMING: Snippet = {
  stage: 'preprocess',
  context: [],
  body: Object.values(TARGET_VARIABLES).map(targetSwitch).join(''),
};
