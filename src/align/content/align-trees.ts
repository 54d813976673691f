// Which node of one tree stands for which of another, by keys, content and order alone.
import type { UnitTable } from "../../syntax/unit-table.js";
import { dialectOfTree, isFileRoot } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { withoutMetadata } from "../../units/prefixes.js";
import { ChildAligner } from "./align-children.js";
import { SpotUnits } from "./by-key.js";
import { pairMoved, pairWhole } from "./moves.js";
import { areAlike, shareChild } from "./overlap.js";
import { rememberingEquals } from "./sameness.js";
import { AfterSpot, BeforeSpot, isFree, link, pair } from "./spots.js";
import { preorder, type Spot, writable } from "../spots.js";
import { findSharedParts, findWrap } from "./wraps.js";

/** Aligns two trees, and gives the new one's root. */
export function alignTrees(
  before: Sexpr,
  after: Sexpr,
  table: UnitTable = dialectOfTree(before, dialectOfTree(after)).units,
): AfterSpot {
  const root = new AfterSpot(after);
  const old = new BeforeSpot(before);
  link(old, root);
  writable(root).predecessor = old;
  writable(old).successor = root;
  new TreeAligner(table).align(root);
  return root;
}

class TreeAligner {
  private readonly isSame = rememberingEquals();
  private readonly units: SpotUnits;
  private readonly children: ChildAligner;
  /** The root and the survivors. No node moves out of one: what is around a survivor is replaced. */
  private readonly tops: AfterSpot[] = [];

  constructor(table: UnitTable) {
    this.units = new SpotUnits(table);
    this.children = new ChildAligner(this.units, this.isSame);
  }

  align(root: AfterSpot): void {
    this.tops.push(root);
    for (const top of this.tops) {
      const lists = this.descend(top);
      const rehomed = this.pairByKey(...leftOver(lists)).flatMap((spot) => this.descend(spot));
      pairMoved(...leftOver(lists.concat(rehomed)));
    }
  }

  /** Compares a spot, and all that is linked below it. It gives the lists that were entered. */
  private descend(top: AfterSpot): AfterSpot[] {
    const lists: AfterSpot[] = [];
    preorder(top, (spot) => {
      const isSurvivor = spot === top && spot.partner !== undefined;
      const old = isSurvivor ? spot.partner : spot.counterpart;
      if (old === undefined || spot.isWhole) return undefined;
      if (isSurvivor) {
        this.compareSurvivor(old, spot);
      } else {
        if (spot.survivors === undefined) this.compare(old, spot);
        for (const survivor of spot.survivors ?? []) this.tops.push(survivor);
      }
      if (spot.model === undefined) return undefined;
      lists.push(spot);
      this.children.align(old, spot);
      return spot.children;
    });
    return lists;
  }

  private compareSurvivor(old: BeforeSpot, spot: AfterSpot): void {
    if (this.isSame(old.node, spot.node)) writable(spot).isWhole = true;
    else writable(spot).model = old;
  }

  /** Finds out whether a node equals its counterpart, wraps it, is an edit of it, or has parts of it. */
  private compare(old: BeforeSpot, spot: AfterSpot): void {
    const [before, after] = [old.node, spot.node];
    if (this.isSame(before, after)) return pairWhole(old, spot);
    if (!isFileRoot(before) && !isFileRoot(after) && findWrap(old, spot)) return;
    if (before.isAtom() || after.isAtom()) return;
    const isEdit =
      before.opener() === after.opener() && (!spot.parent || this.isVersionOf(before, after));
    if (!isEdit) return findSharedParts(old, spot);
    pair(old, spot);
    writable(spot).model = old;
  }

  /** Whether two lists have enough in common to be told apart child by child. */
  private isVersionOf(old: SList, list: SList): boolean {
    const { table } = this.units;
    if (old.head() === list.head() || table.maps?.test(list.opener())) return true;
    if (old.size() <= 1 && list.size() <= 1) return true;
    if (shareChild(old, list) || areAlike(old, list)) return true;
    const hashOf = (child: Sexpr): number => withoutMetadata(child, table).hashCode();
    const hashes = new Set(old.toArray().map(hashOf));
    return list.some((child) => hashes.has(hashOf(child)));
  }

  /** Links the definitions and items that went to another list. An entry means nothing there. */
  private pairByKey(olds: readonly BeforeSpot[], spots: readonly AfterSpot[]): AfterSpot[] {
    const isItem = (spot: Spot): boolean => this.units.unitOf(spot).kind === "single";
    const pairs = this.units
      .withOneKey(olds.filter(isItem), spots.filter(isItem))
      .filter(([old, spot]) => areAlike(old.node, spot.node));
    for (const [old, spot] of pairs) link(old, spot);
    return pairs.map(([, spot]) => spot);
  }
}

/** The children of these lists, old and new, that nothing is linked to. */
function leftOver(lists: readonly AfterSpot[]): [BeforeSpot[], AfterSpot[]] {
  return [
    lists.flatMap(({ model }) => model?.children.filter(isFree) ?? []),
    lists.flatMap(({ children }) => children.filter(isFree)),
  ];
}
