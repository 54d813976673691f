// An alignment always chooses. These tests tell whether another choice was as good.
import { signatureOf } from "../align/content/overlap.js";
import type { AfterSpot, BeforeSpot } from "../align/content/spots.js";
import type { Spot } from "../align/spots.js";
import { groupBy } from "../text/collections.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";

type Trait = (spot: Spot) => unknown;

/** Equal nodes are told apart by so many siblings on each side. */
const CONTEXT_REACH = 16;
/** Unequal lists are compared by so many of their uppermost nodes. */
const MOST_PARTS = 200;
/** One part besides the head may be shared by chance, and is often the one to be changed. */
const FEWEST_SHARED = 2;

/** The trait of equal nodes. */
export const byValue: Trait = ({ node }) => node.hashCode();
/** The trait of lists with the same brackets and head. */
export const bySignature: Trait = ({ node }) => signatureOf(node);

/** Weighs a pair of an old and a new child against the pairs that their siblings would make. */
export class Doubts {
  private readonly groups = new Map<
    Trait,
    [Map<unknown, BeforeSpot[]>, Map<unknown, AfterSpot[]>]
  >();
  private readonly parts = new Map<Spot, Set<number>>();

  constructor(
    private readonly olds: readonly BeforeSpot[],
    private readonly spots: readonly AfterSpot[],
  ) {}

  /** The new child with an old one's trait, if no other on either side has it. */
  onlyOne(trait: Trait, old: BeforeSpot): AfterSpot | undefined {
    const [olds, spots] = this.sharing(trait, old);
    return olds.length === 1 && spots.length === 1 ? spots[0] : undefined;
  }

  /** Whether as many new children as old ones have an old one's trait. */
  isAsFrequent(trait: Trait, old: BeforeSpot): boolean {
    const [olds, spots] = this.sharing(trait, old);
    return olds.length === spots.length;
  }

  /**
   * Whether their neighbours single out two equal nodes from the others that equal them.
   * - Old: `(a x b x)`, with a change to the second `x`
   * - New: `(c a x b x)`, where that is the one after `b`.
   */
  isBestTwin(old: BeforeSpot, spot: AfterSpot): boolean {
    const [olds, spots] = this.sharing(byValue, old);
    const isInTurn = olds.length === spots.length && olds.indexOf(old) === spots.indexOf(spot);
    const isSet = old.node.isAtom() && this.olds.length === this.spots.length;
    if (!isSet && runAt(this.olds, old) !== runAt(this.spots, spot)) return false;
    const [left, right] = this.contextOf(old, spot);
    const rivals = [
      ...olds.filter((twin) => twin !== old).map((twin) => this.contextOf(twin, spot)),
      ...spots.filter((twin) => twin !== spot).map((twin) => this.contextOf(old, twin)),
    ];
    return rivals.every(
      ([rivalLeft, rivalRight]) =>
        rivalLeft <= left &&
        rivalRight <= right &&
        (isInTurn || rivalLeft + rivalRight < left + right),
    );
  }

  /**
   * Whether two unequal lists share more than either does with any other sibling of the other.
   * - Old: `((p a b 1))`, with a change to the `1`
   * - New: `((p c d 1) (p a b 1 2))`, where that is in the second list.
   */
  isMostAlike(old: BeforeSpot, spot: AfterSpot): boolean {
    const shared = this.shared(old, spot);
    const hasOneHead = old.node.head() !== undefined && old.node.head() === spot.node.head();
    const isEnough = shared - Number(hasOneHead && isCall(old.node)) >= FEWEST_SHARED;
    return (
      isEnough &&
      this.olds.every((rival) => rival === old || this.shared(rival, spot) < shared) &&
      this.spots.every(
        (rival) => rival === spot || isKept(rival) || this.shared(old, rival) < shared,
      )
    );
  }

  private sharing(trait: Trait, old: BeforeSpot): [BeforeSpot[], AfterSpot[]] {
    const groups = this.groups.get(trait) ?? [
      groupBy(this.olds, trait),
      groupBy(this.spots, trait),
    ];
    this.groups.set(trait, groups);
    return [groups[0].get(trait(old)) ?? [], groups[1].get(trait(old)) ?? []];
  }

  /** How many siblings agree on the left, and on the right. The lists' ends count as one. */
  private contextOf(old: BeforeSpot, spot: AfterSpot): number[] {
    return [-1, 1].map((step) => {
      for (let count = 0; count < CONTEXT_REACH; count++) {
        const offset = step * (count + 1);
        const before = nodeAt(this.olds, old.index + offset);
        const after = nodeAt(this.spots, spot.index + offset);
        if (before === undefined || after === undefined) return count + Number(before === after);
        if (before.hashCode() !== after.hashCode()) return count;
      }
      return CONTEXT_REACH;
    });
  }

  private shared(old: BeforeSpot, spot: AfterSpot): number {
    const parts = this.partsOf(spot);
    let count = 0;
    for (const part of this.partsOf(old)) if (parts.has(part)) count++;
    return count;
  }

  private partsOf(spot: Spot): Set<number> {
    let parts = this.parts.get(spot);
    if (parts === undefined) {
      const nodes = [spot.node];
      for (const node of nodes) {
        const count = node.isList() ? Math.min(node.size(), MOST_PARTS - nodes.length) : 0;
        for (let at = 0; at < count; at++) nodes.push(node.asList().get(at));
      }
      parts = new Set(nodes.slice(1).map((node) => node.hashCode()));
      this.parts.set(spot, parts);
    }
    return parts;
  }
}

function isCall(node: Sexpr): boolean {
  return node.isList() && node.opener().endsWith("(");
}

/** Whether a new child is an old one, unchanged. */
function isKept({ counterpart, node }: AfterSpot): boolean {
  return counterpart?.node.hashCode() === node.hashCode();
}

function nodeAt(spots: readonly Spot[], index: number): Sexpr | undefined {
  return index < 0 ? undefined : spots.at(index)?.node;
}

/** The length of the run of equal siblings that holds a spot. */
function runAt(siblings: readonly Spot[], { node, index }: Spot): number {
  const isTwin = (at: number): boolean => nodeAt(siblings, at)?.hashCode() === node.hashCode();
  let [start, end] = [index, index + 1];
  while (isTwin(start - 1)) start--;
  while (isTwin(end)) end++;
  return end - start;
}
