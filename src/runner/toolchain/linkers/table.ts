// The table of linker formats. A new one is a file in this folder and an entry here.
import { elf } from './elf.js';
import type { LinkerFormat } from './format.js';
import { machO } from './mach-o.js';
import { pe } from './pe.js';
import { wasm } from './wasm.js';

export const linkerFormats: readonly LinkerFormat[] = [elf, pe, machO, wasm];

const MISSING_LIBRARY =
  /(?:cannot find|unable to find library|library not found for) (-l[^\s:]+)|library (?:'(.+)' not found|not found: (\S+))/g;

/** The `-l` flags that a link found no file for. All linkers word that much alike. */
export function missingLibraries(messages: string): string[] {
  // Apple's linkers only warn of a library that an object file asks for by itself.
  const errors = messages.replace(/^.*\bwarning: .*/gm, '');
  return [...errors.matchAll(MISSING_LIBRARY)].map(([, flag, quoted, name = quoted]) => flag ?? `-l${name}`);
}
