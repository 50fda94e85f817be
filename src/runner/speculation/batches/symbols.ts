// Links the bodies of many probes for symbols as one program. For `lib open,absent`, in outline:
//
//     probe 1:  void iffe_probe(void) { address = &open; }      int main(void) { iffe_probe(); }
//     probe 2:  void iffe_probe(void) { address = &absent; }    int main(void) { iffe_probe(); }
//
//     batch:    void iffe_probe_0_(void) { address = &open; }
//               void iffe_probe_1_(void) { address = &absent; }
//               int main(void) { iffe_probe_0_(); iffe_probe_1_(); }
//
// An undefined reference in `iffe_probe_1_` is a no for probe 2. The rest are a yes once they link, and the linker's
// trace, which lists its inputs, shows that none of them helped another. One could, by drawing in an archive member
// that defines the other's symbol.
//
// An ELF linker can make undefined symbols warnings. Such a tolerant link finds the failures and confirms the rest
// at once, which saves 13% of the benchmark's configure step.
import { lineDirective, mainCalling, PROBE_NAME, reference } from '../../../plan/index.js';
import type { Question } from '../../model/index.js';
import { removeFile, takeFile } from '../../system/index.js';
import {
  hasOtherShared,
  judgeIndependence,
  locatedErrors,
  missingLibraries,
  sightingsIn,
  withoutWatchLines,
} from '../../toolchain/index.js';
import type { Built, LinkerFormat, Sighting, UndefinedReference } from '../../toolchain/index.js';
import { blame, withoutWeakSymbols } from './blame.js';
import { settleErrors } from './bodies.js';
import { asIfAlone, batchSource, probeNameAt } from './source.js';
import type { BatchTools, Item } from './tools.js';

const CANARIES = ['iffe_canary_first', 'iffe_canary_last'] as const;

/**
 * A canary is a reference to a symbol that no library has. A tolerant link has one before the bodies and one after
 * them, and unless it warns of both, its warnings may be incomplete. A canary has the shape of a body, so that an
 * optimiser leaves it in its place.
 */
const canary = (name: string): string =>
  `${lineDirective(1, 'iffe-canary')}void ${name}(void);\n${reference(name).replaceAll(PROBE_NAME, `${name}_user`)}`;

/** The references without the canaries, if those are the first and the last. A linker that keeps no order only has to name both. */
function betweenCanaries(references: readonly UndefinedReference[]): UndefinedReference[] | undefined {
  const ends = references.filter(
    ({ isUnordered }, index) => isUnordered || index === 0 || index === references.length - 1,
  );
  const canaries = CANARIES.map((name) => ends.find(({ symbol }) => symbol?.includes(name)));
  return canaries.includes(undefined) ? undefined : references.filter((each) => !canaries.includes(each));
}

/** Whether the references account for all that the linker says of undefined symbols. */
function explainAll(references: readonly UndefinedReference[], messages: string): boolean {
  const read = new Set(references.flatMap(({ message }) => message.split('\n')));
  return messages.split('\n').every((line) => read.has(line) || !/undefined|unresolved/i.test(line));
}

interface Linked extends Built {
  readonly trace: string;
  /** The linker's map, which tells what symbol drew each library or member in. */
  readonly map: string;
  /** Which files refer to each probe's symbol, and whether any defines it. */
  readonly sightings: ReadonlyMap<string, Sighting>;
}

export class SymbolBatch {
  private hasDroppedSuspects = false;

  /** @param emptyPrograms Probes that only ask whether the libraries exist. A link of the bodies shows that too. */
  constructor(
    private readonly tools: BatchTools,
    private readonly linker: LinkerFormat,
    private readonly shared: Question,
    private readonly emptyPrograms: Item[],
  ) {}

  private async link(items: readonly Item[], tolerantFlags: readonly string[] | undefined): Promise<Linked> {
    const { tools, linker, shared } = this;
    const [first, last] = tolerantFlags ? CANARIES.map(canary) : [];
    const users = [
      ...items.map((_, index) => probeNameAt(index)),
      ...(tolerantFlags ? CANARIES.map((name) => `${name}_user`) : []),
    ];
    const ending = (last ?? '') + mainCalling(users) + tools.setup.family.endMark;
    const source = batchSource(
      shared,
      items.map(({ question }) => question),
      [first ?? '', ending],
    );
    const mapFile = tools.compiler.temporaryPath('.map');
    const watched = items.flatMap(({ question }) => question.hidden?.[0] ?? []);
    const flags = [
      linker.batchFlags,
      tolerantFlags,
      linker.watchFlags?.(watched),
      linker.mapFlags?.(mapFile),
    ].flatMap((each) => each ?? []);
    const built = await tools.build(shared, [source], {
      flags,
      capture: 'marked',
      isTolerant: tolerantFlags !== undefined,
    });
    removeFile(built.product);
    const { messages, output = '' } = built;
    return {
      ...built,
      messages: withoutWatchLines(messages),
      trace: withoutWatchLines(output),
      map: takeFile(mapFile),
      sightings: sightingsIn(`${messages}\n${output}`),
    };
  }

  private settleUnlinked(blamed: ReadonlyMap<Item, string>, { passed, included }: Built): void {
    for (const [{ question, settle }, message] of blamed)
      settle({
        passed: false,
        unlinked: true,
        // If the link as a whole failed, the cause may be that nothing links with this command.
        isSingledOut: passed,
        messages: asIfAlone(message.replace('warning: undefined', 'undefined'), question),
        included,
      });
  }

  /** Takes items that were all resolved in one link, and settles those that are shown to link alone too. */
  private async settleLinked(
    items: readonly Item[],
    { trace, map, sightings, included }: Linked,
  ): Promise<void> {
    const { isShown: areIndependent, suspects } = judgeIndependence(
      this.linker,
      this.shared.args,
      trace,
      map,
    );
    if (areIndependent)
      for (const { settle } of this.emptyPrograms.splice(0)) settle({ passed: true, included: [] });
    // A single item had no other to help it, because an unresolved symbol draws nothing into a link.
    if (areIndependent || items.length === 1) {
      for (const { settle } of withoutWeakSymbols(items, sightings)) settle({ passed: true, included });
      return;
    }
    // Without the symbols that drew a library in, the rest may still share a link. That halves the time of a list that
    // spans two libraries. It is tried only once, since with archives each further link might turn up the next suspect.
    const rest = items.filter(({ question }) => !suspects.has(question.hidden?.[0] ?? ''));
    if (this.hasDroppedSuspects || rest.length === items.length || rest.length < 2) return;
    this.hasDroppedSuspects = true;
    await this.solve(rest, false);
  }

  /** Settles what a failed link shows, and goes on with the rest. Says whether likely noes became certain. */
  private async afterFailedLink(items: readonly Item[], built: Built): Promise<boolean> {
    const { certain, likely, cleared, isComplete } = blame(
      items,
      this.linker.undefinedReferences(built.messages),
    );
    this.settleUnlinked(certain, built);
    if (cleared.length === items.length) return false;
    // If the rest link without the likely noes, then each undefined symbol came from the one body that asks for it.
    const isConfirmed = (await this.solve(cleared, false)) && isComplete && likely.size > 0;
    if (isConfirmed) this.settleUnlinked(likely, built);
    return isConfirmed;
  }

  /**
   * @param isTolerant Let undefined symbols through, and read them from the warnings.
   * @returns Whether the items linked strictly: all of them, or all but those that were only likely to be undefined.
   */
  async solve(items: readonly Item[], isTolerant: boolean): Promise<boolean> {
    if (items.length === 0) return true;
    const tolerantFlags = isTolerant ? this.linker.tolerantFlags : undefined;
    const built = await this.link(items, tolerantFlags);
    const { passed, messages } = built;
    // A linker that lacks a library has not looked at any symbol.
    if (missingLibraries(messages).length > 0) return false;
    const all = this.linker.undefinedReferences(messages);
    if (!passed && locatedErrors(messages).length > 0 && all.length === 0) {
      await this.solve(settleErrors(this.tools, items, built), isTolerant);
    } else if (tolerantFlags) {
      const references = passed && explainAll(all, messages) ? betweenCanaries(all) : undefined;
      const { certain, likely, cleared, isComplete } = blame(items, references ?? []);
      if (references && isComplete && likely.size === 0) {
        this.settleUnlinked(certain, built);
        // A shared library may lack a symbol that a body lacks too, and the linker then warns only of the body.
        // The other bodies would fail alone, which only a strict link shows.
        const couldHide = references.some(
          ({ symbol = '' }) => built.sightings.get(symbol)?.referringFiles !== 1,
        );
        if (couldHide && hasOtherShared(this.linker, built.trace)) await this.solve(cleared, false);
        else await this.settleLinked(cleared, built);
      } else await this.solve(items, false);
    } else if (passed) await this.settleLinked(items, built);
    else return this.afterFailedLink(items, built);
    return passed && !tolerantFlags;
  }
}
