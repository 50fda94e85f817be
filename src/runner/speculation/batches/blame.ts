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
  /** The bodies that ask for a symbol of such a name. A header may have renamed it, so they are only suspects. */
  readonly likely: Map<Item, string>;
  /** The bodies that neither refer to one nor ask for one. */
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
 * An undefined weak symbol links, and makes any other name for it link too. So if a watched symbol linked without a
 * definition, this keeps only the items whose definition the linker named.
 */
export function withoutWeakDoubts(
  linked: readonly Item[],
  sightings: ReadonlyMap<string, Sighting>,
): readonly Item[] {
  const isDefined = ({ question }: Item): boolean | undefined => {
    const sighting = sightings.get(question.hidden?.[0] ?? '');
    return sighting?.referringFiles ? sighting.isDefined : undefined;
  };
  return linked.some((item) => isDefined(item) === false) ? linked.filter(isDefined) : linked;
}
