// Gives preprocessed C names of its own, so that many copies can share a file and none sees what another declares.
// A name that stays is one that nothing can declare. A mistake in either direction ends in an error, never in a yes.
import type { KnownWords } from '../../toolchain/index.js';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const LITERAL = String.raw`(?:u8|[LuU])?(?:${STRING}|'(?:[^'\\\n]|\\.)*')|\.?\d(?:[eEpP][+-]|[\w.])*`;
const TOKEN = new RegExp(String.raw`${LITERAL}|[A-Za-z_$][\w$]*|[()]`, 'g');

/** What we do not read: other alphabets, comments, and the attributes of C23. */
const UNREAD = /[^\n\t -~]|\\[uU]|\/\*|(?:\[|<:)\s*(?:\[|<:)|^#/m;

const ASSEMBLY = /^(?:asm|__asm|__asm__)$/;
/** The name that a declaration has for the linker. Any other assembly could reach from one copy into another. */
const LABEL = /\s*\((?:\s*"[\w.]*")+(?=\s*\))/y;

/** Their arguments are the compiler's own words. */
const TAKES_WORDS = /^(?:__)?(?:format|mode|access)(?:__)?$/;

export interface Template {
  readonly pieces: readonly string[];
  /** The built-in types that it names. */
  readonly types: readonly string[];
}

export class Renamer {
  /** Whether each name that has been met is renamed. */
  private readonly names = new Map<string, boolean>();

  constructor(private readonly words: KnownWords) {}

  private isRenamed(name: string): boolean {
    let is = this.names.get(name);
    if (is === undefined) this.names.set(name, (is = !this.words.isReserved(name)));
    return is;
  }

  /** Undefined if the text has something that cannot be renamed. */
  template(preprocessed: string): Template | undefined {
    // Without its line markers no header is the system's, and without its pragmas no warning is off: both are stricter.
    const code = preprocessed.replace(
      /^(?:#(?:define |undef | \d+ "|pragma GCC diagnostic (?:push|pop|ignored)\b).*)?\n/gm,
      '',
    );
    if (UNREAD.test(code)) return undefined;
    const [pieces, types] = [[] as string[], new Set<string>()];
    let from = 0;
    /** How deep in the parentheses of an attribute, or -1 outside. */
    let depth = -1;
    let keepsArguments = false;
    TOKEN.lastIndex = 0;
    for (let match; (match = TOKEN.exec(code));) {
      const [token] = match;
      const end = TOKEN.lastIndex;
      if (token === '(') depth += Number(depth >= 0);
      else if (token === ')') depth = depth > 1 ? depth - 1 : -1;
      else if (!/^[A-Za-z_$][\w$]*$/.test(token)) continue;
      else if (depth === 2) keepsArguments = TAKES_WORDS.test(token);
      else if (depth > 2 && keepsArguments) continue;
      else if (this.isRenamed(token)) {
        pieces.push(code.slice(from, (from = end)));
        if (this.words.types.has(token)) types.add(token);
      } else if (token.startsWith('__attribute')) depth = Math.max(depth, 0);
      else if (ASSEMBLY.test(token)) {
        LABEL.lastIndex = end;
        if (!LABEL.test(code)) return undefined;
        pieces.push(code.slice(from, (from = LABEL.lastIndex - 1)));
        TOKEN.lastIndex = code.indexOf(')', LABEL.lastIndex) + 1;
      }
    }
    return { pieces: [...pieces, code.slice(from)], types: [...types] };
  }

  fill(templates: readonly Template[], copy: number): string {
    const suffix = `_${copy}_`;
    const types = new Set(templates.flatMap(({ types: own }) => own));
    const aliases = [...types].map((type) => `typedef ${type} ${type}${suffix};\n`);
    return [...aliases, ...templates.map(({ pieces }) => pieces.join(suffix))].join('');
  }

  /** Compiles only if no name that was renamed is a keyword. */
  proof(): string {
    const renamed = [...this.names].flatMap(([name, isRenamed]) => (isRenamed ? [name] : []));
    return `struct iffe_names { char ${renamed.join(',\n')}; };\n`;
  }
}
