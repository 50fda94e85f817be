// Traces the undefined symbols of a batch's link to the probes that they belong to.
//
//     probe:    void iffe_probe(void) { address = &absent; }
//     batch:    void iffe_probe_1_(void) { address = &absent; }
//
//     in function `iffe_probe_1_': undefined reference to `absent'      body 1 is certain to fail
//     undefined symbol: absent                                          body 1 is only likely to
import type { Sighting, UndefinedReference } from '../../toolchain/index.js';
import { bodyNamedIn } from './source.js';
import type { Item } from './tools.js';

interface Blame {
  /** The bodies whose own function refers to an undefined symbol, with the message. */
  readonly certain: Map<Item, string>;
  /**
   * The bodies whose probe is for an undefined symbol, where the linker did not say what refers to it. A header may
   * have renamed the symbol, so they are only suspects until the other bodies link without them.
   */
  readonly likely: Map<Item, string>;
  /** The bodies left to go on with, which are not yet a yes. Unless `isComplete`, they include the suspects. */
  readonly cleared: readonly Item[];
  /** Every undefined reference was traced to a body. */
  readonly isComplete: boolean;
}

/**
 * Bodies that refer to the same undefined symbol are in none of the lists, and so are built alone: a symbol has one
 * binding in a file, so one body could have made it weak or strong for the other.
 */
export function blame(items: readonly Item[], references: readonly UndefinedReference[]): Blame {
  const [certain, likely] = [new Map<Item, string>(), new Map<Item, string>()];
  const referrers = new Map<string | undefined, Set<Item | undefined>>();
  let isComplete = true;
  for (const { symbol, referrer, message } of references) {
    const referring = items[bodyNamedIn(referrer) ?? bodyNamedIn(symbol) ?? -1];
    const asking = referring ? [] : items.filter(({ question }) => symbol && question.hidden?.[0] === symbol);
    referrers.set(symbol, (referrers.get(symbol) ?? new Set<Item | undefined>()).add(referring));
    if (referring) certain.set(referring, message);
    else if (asking[0] && asking.length === 1) likely.set(asking[0], message);
    else isComplete = false;
  }
  const cleared = items.filter((item) => !certain.has(item) && !(isComplete && likely.has(item)));
  for (const sharing of referrers.values())
    for (const item of sharing.size > 1 ? sharing : []) if (item) certain.delete(item);
  return { certain, likely, cleared, isComplete };
}

/**
 * Leaves out the items that may have linked only thanks to another. An undefined weak symbol links, and then so does
 * another name for it, such as an `asm` label. So if any item's symbol linked without a definition, this keeps only
 * the items whose definition the linker named.
 * @param sightings What the linker's `-y` said of each item's symbol.
 */
export function withoutWeakSymbols(
  linked: readonly Item[],
  sightings: ReadonlyMap<string, Sighting>,
): readonly Item[] {
  const isDefined = ({ question }: Item): boolean | undefined => {
    const sighting = sightings.get(question.hidden?.[0] ?? '');
    return sighting?.referringFiles ? sighting.isDefined : undefined;
  };
  return linked.some((item) => isDefined(item) === false) ? linked.filter(isDefined) : linked;
}
