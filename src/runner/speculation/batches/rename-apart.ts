// Gives preprocessed C names of its own, so that many copies can share a file and none sees what another declares.
// A name that stays is one that nothing can declare, and a keyword that is renamed by mistake is an error.
import type { KnownWords } from '../../toolchain/index.js';

/** Stand where a copy's suffix goes, and where a part was set aside. */
const [SUFFIX, ASIDE] = ['\0', '\f'];

/** Without its line markers no header is the system's, and without these pragmas no warning is off: both are stricter. */
export const PASSING_DIRECTIVE = String.raw`#(?:define |undef | \d+ "|pragma GCC diagnostic (?:push|pop|ignored)\b)`;
const DROPPED_LINES = new RegExp(String.raw`^(?:(?:${PASSING_DIRECTIVE}.*)?\n)+`, 'gm');

/** What we do not read: other alphabets, comments, the attributes of C23, and other directives. */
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
/** Their arguments are the compiler's own words. */
const TAKES_WORDS = /^(?:__)?(?:format|mode|access)(?:__)?\s*$/;

/** A call of a library function may be a constant only under its own name. */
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

  /** Whether the text could mean something else under other names. A name's first mention can only declare it. */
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
    // A header may declare such a type where it is not built in, and then this is an error.
    const aliases = [...new Set(plain.match(this.type))].map((type) => `typedef ${type} ${type}${SUFFIX};\n`);
    const marked = this.markNames(plain)
      .split(ASIDE)
      .map((text, index) => text + this.markAside(parts[2 * index + 1] ?? ''))
      .join('');
    if (asksAboutCall(marked)) return undefined;
    // These keep their names, so they have to be there before any header could declare them.
    const builtIns = [...new Set(code.match(this.builtIn))].map(
      (name) => `typedef __typeof__(${name}) *iffe${name}${SUFFIX};\n`,
    );
    return [...aliases, ...builtIns, marked].join('').split(SUFFIX);
  }

  /** The same for the text that every copy starts with. */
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
