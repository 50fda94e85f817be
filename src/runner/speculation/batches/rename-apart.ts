// Adds a suffix to every name in preprocessed C, so that many texts can share a file and none sees what another
// declares.
//
//     probes:   struct tm { int tm_sec; };              and      struct tm { long tm_sec; };
//     batch:    struct tm_u0_ { int tm_sec_u0_; };               struct tm_u1_ { long tm_sec_u1_; };
//
// Keywords and built-in functions keep their names. If a keyword is renamed by mistake, `proof` fails to compile.
// Text that might mean something else under other names is refused, and its header is then compiled alone.
import type { KnownWords } from '../../toolchain/index.js';

/** Placeholders: for the suffix of a name, and for a literal, attribute or assembler label that is handled apart. */
const [SUFFIX, ASIDE] = ['\0', '\f'];

/** The directives that are safe to drop. Dropping line markers and these pragmas can only bring more warnings. */
export const PASSING_DIRECTIVE = String.raw`#(?:define |undef | \d+ "|pragma GCC diagnostic (?:push|pop|ignored)\b)`;
const DROPPED_LINES = new RegExp(String.raw`^(?:(?:${PASSING_DIRECTIVE}.*)?\n)+`, 'gm');

/** Text that the patterns here cannot parse: other alphabets, comments, the attributes of C23, and other directives. */
const UNREAD = /[^\n\t -~]|\\[uU]|\/\*|(?:\[|<:)\s*(?:\[|<:)|\n#|^#/;

const LITERAL = String.raw`(?:\b(?:u8|[LuU]))?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\b\d\w*\.\w*`;
const parentheses = (depth: number): string =>
  String.raw`\((?:[^()"']|"(?:[^"\\\n]|\\.)*"${depth > 1 ? `|${parentheses(depth - 1)}` : ''})*\)`;
const ATTRIBUTE = String.raw`\b__attribute(?:__)?\s*${parentheses(6)}`;
/** The name that a declaration has for the linker. Any other assembly could reach from one copy into another. */
const LABEL = String.raw`\b(?:__)?asm(?:__)?\s*\((?:\s*"[\w.]*")+\s*\)`;
const SET_ASIDE = new RegExp(`(${LABEL}|${ATTRIBUTE}|${LITERAL})`);
const NOT_SET_ASIDE = /\b(?:(?:__)?asm(?:__)?|__attribute(?:__)?)\b|[$"']/;

/** An attribute with its arguments. */
const WITH_ARGUMENTS = new RegExp(String.raw`(\w+\s*)(${parentheses(4)})`, 'g');
/** The attributes whose arguments are the compiler's own words, such as `printf`, and must not be renamed. */
const TAKES_WORDS = /^(?:__)?(?:format|mode|access)(?:__)?\s*$/;

/** `__builtin_constant_p(strlen("a"))` is true only while `strlen` has its own name, so such text is refused. */
const CONSTANT_QUERY = new RegExp(String.raw`\b__builtin_constant_p\s*(${parentheses(12)})?`, 'g');
const asksAboutCall = (marked: string): boolean =>
  [...marked.matchAll(CONSTANT_QUERY)].some(([, list]) => !list || new RegExp(`${SUFFIX}\\s*\\(`).test(list));

const anyOf = (patterns: readonly string[]): string => String.raw`(?:${patterns.join('|')})\b`;

export class Renamer {
  private readonly name: RegExp;
  private readonly type: RegExp;
  private readonly builtIn: RegExp;
  private readonly checked: RegExp;
  private readonly introspective: RegExp;
  private checkedInStart: readonly string[] = [];
  private readonly renamed = new Set<string>();
  private readonly attributes = new Map<string, string>();

  constructor({ keywords, builtIns, checked, introspective, types }: KnownWords) {
    this.name = new RegExp(String.raw`\b(?!${anyOf([...keywords, ...builtIns])})[A-Za-z_]\w*`, 'g');
    this.type = new RegExp(String.raw`\b${anyOf(types)}`, 'g');
    this.builtIn = new RegExp(String.raw`\b(?=${anyOf(builtIns)})(?!${anyOf(keywords)})\w+`, 'g');
    this.checked = new RegExp(String.raw`\b${anyOf(checked)}`, 'g');
    this.introspective = new RegExp(String.raw`\b${anyOf(introspective)}`);
  }

  /**
   * Whether the text could mean something else under other names. GCC checks calls of functions such as `isnan` by
   * name. One mention of such a name is just its declaration, but a second may be a call.
   */
  private restsOnNames(code: string): boolean {
    const checked = [...this.checkedInStart, ...(code.match(this.checked) ?? [])];
    return new Set(checked).size < checked.length || this.introspective.test(code);
  }

  private markNames(code: string): string {
    for (const name of code.match(this.name) ?? []) this.renamed.add(name);
    return code.replace(this.name, `$&${SUFFIX}`);
  }

  private markAttribute(attribute: string): string {
    const start = attribute.indexOf('(');
    const marked = attribute
      .slice(start)
      .replace(WITH_ARGUMENTS, (whole, name: string, list: string) =>
        TAKES_WORDS.test(name) || list.includes('"') ? whole : name + this.markNames(list),
      );
    this.attributes.set(attribute, attribute.slice(0, start) + marked);
    return attribute.slice(0, start) + marked;
  }

  private markAside(part: string): string {
    if (part.startsWith('__attribute')) return this.attributes.get(part) ?? this.markAttribute(part);
    return part.endsWith(')') ? part.replace(/"\s*\)$/, `${SUFFIX}")`) : part;
  }

  /** The text, cut wherever a suffix goes. Undefined if it has something that cannot be renamed. */
  cut(preprocessed: string): string[] | undefined {
    const code = preprocessed.replace(DROPPED_LINES, '');
    if (UNREAD.test(code) || this.restsOnNames(code)) return undefined;
    const parts = code.split(SET_ASIDE);
    const plain = parts.filter((_, index) => index % 2 === 0).join(ASIDE);
    if (NOT_SET_ASIDE.test(plain)) return undefined;
    // Built-in types such as `__int128_t` are renamed too, so each gets an alias. Where the target lacks the type,
    // the alias is an error.
    const aliases = [...new Set(plain.match(this.type))].map((type) => `typedef ${type} ${type}${SUFFIX};\n`);
    const marked = this.markNames(plain)
      .split(ASIDE)
      .map((text, index) => text + this.markAside(parts[2 * index + 1] ?? ''))
      .join('');
    if (asksAboutCall(marked)) return undefined;
    // Built-in functions keep their names. Using each ahead of the text is an error if only a header would declare
    // it.
    const builtIns = [...new Set(code.match(this.builtIn))].map(
      (name) => `typedef __typeof__(${name}) *iffe${name}${SUFFIX};\n`,
    );
    return [...aliases, ...builtIns, marked].join('').split(SUFFIX);
  }

  /** Like `cut`, for the text that comes ahead of every header. */
  cutStart(preprocessed: string): string[] | undefined {
    const parts = this.cut(preprocessed);
    this.checkedInStart = parts?.join('').match(this.checked) ?? [];
    return parts;
  }

  /** Compiles only if no name that was renamed is a keyword. */
  proof(): string {
    return `struct iffe_names { char ${[...this.renamed].join(',\n')}; };\n`;
  }
}
