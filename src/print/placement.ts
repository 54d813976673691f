// Decides which comments go with which node of an edited tree.
import type { Tape, TapeRecord } from "../syntax/tape/tape.js";
import { recordOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import { type ListLayout, type Slot, SlotFinder } from "./layout.js";
import { Claims } from "./record-map.js";
import { extentOf, type Survivors } from "./survivors.js";

/** A node of the edited tree, in its context. */
export interface Entry {
  readonly node: Sexpr;
  /** Its position in the edited tree: see `extentOf`. */
  readonly position: number;
  /** The parsed node whose place it takes. */
  readonly replaces: TapeRecord | undefined;
}

/** A child, and whose comments go with it. */
export interface Placement {
  readonly node: Sexpr;
  /** The parsed child whose place it takes, or `NO_SLOT`. */
  readonly slot: number;
  /** Whether the comments of that parsed child stay. */
  readonly keepsComments: boolean;
  /** Where it was written, if that is somewhere else. */
  readonly from: Slot | undefined;
  /** Whose comments it brings: its own, and then those of each list around it that is gone. */
  readonly brings: readonly Slot[];
  /** Whether that list is gone, so that it rescues the loose comments beside it too. */
  readonly isOrphan: boolean;
}

const NO_SLOTS: readonly Slot[] = [];

function isInPlace({ node, replaces }: Entry): boolean {
  const own = recordOf(node);
  return own !== undefined && own.tape === replaces?.tape && own.index === replaces.index;
}

/** Comments follow their node. Those of a node that is gone or wrapped stay for its successor. */
export class Placer {
  readonly slots = new SlotFinder();
  /** The records whose comments have a place. */
  private readonly placed = new Claims();

  /** @param originOf - The record of a node, if its comments can be used. */
  constructor(
    private readonly survivors: Survivors,
    private readonly host: Tape | undefined,
    private readonly originOf: (entry: Entry) => TapeRecord | undefined,
  ) {}

  place(
    entries: readonly Entry[],
    slots: readonly number[],
    layout: ListLayout | undefined,
  ): Placement[] {
    const inPlace = entries.map(isInPlace);
    const hasMoved = entries.some((entry, index) => !inPlace[index] && this.originOf(entry));
    // Taken first, so that neither a copy nor a node inside a wrapper brings them a second time.
    entries.forEach(({ node, replaces }, index) => {
      const mayBeRivalled = hasMoved || tapeOf(node) === undefined;
      if (mayBeRivalled && replaces && inPlace[index]) {
        this.placed.take(replaces);
      }
    });

    return entries.map((entry, index) => {
      const slot = slots[index];
      const keepsComments = inPlace[index] || (!!layout && this.inherits(entry, layout, slot));
      const own = inPlace[index] ? undefined : this.originOf(entry);
      const from = own && this.slots.find(own);
      const isFolded = own?.tape === layout?.tape && !!own && layout?.leavesOut(own.index);
      const isOriginal = !!own && !!from && !isFolded && this.isOriginal(entry, own, from);
      const isOrphan = isOriginal && this.isGone(from.layout, layout);
      const brings = isOriginal ? this.withGoneParents(from, layout) : NO_SLOTS;
      return { node: entry.node, slot, keepsComments, from, brings, isOrphan };
    });
  }

  private inherits({ node, position, replaces }: Entry, layout: ListLayout, slot: number): boolean {
    if (replaces === undefined) return false;
    // With no comments at stake, the search for where the old node has gone can be spared.
    if (!layout.hasComments(slot)) {
      this.placed.take(replaces);
      return true;
    }
    const holds = (index: number | undefined): boolean | undefined => {
      const start = index && this.survivors.of({ tape: layout.tape, index })?.start;
      return start ? start >= position && start < position + extentOf(node) : undefined;
    };
    const wrapsIt = holds(replaces.index);
    // Inside a wrapper of several siblings, each keeps its own.
    if (wrapsIt === false || (wrapsIt && holds(layout.children.at(slot + 1)))) return false;
    return this.placed.take(replaces);
  }

  /** A copy of a node that is still in its place brings no comments. */
  private isOriginal({ position }: Entry, own: TapeRecord, from: Slot): boolean {
    if (this.survivors.of(own)?.start !== position) return false;
    const hasComments = from.layout.hasComments(from.slot);
    for (let up: Slot | undefined = from; hasComments && up; up = this.slots.find(up.layout)) {
      const ancestor = this.survivors.of(up.layout);
      if (ancestor?.isUntouched) return false;
      if (ancestor !== undefined) break;
    }
    return this.placed.take(own);
  }

  /** In an edit of a whole text, a list that was taken apart leaves its comments to a part. */
  private withGoneParents(from: Slot, current: ListLayout | undefined): Slot[] {
    const { tape } = from.layout;
    const slots = [from];
    if (tape !== this.host && !this.survivors.of({ tape, index: 0 })) return slots;
    for (let list = from.layout; this.isGone(list, current);) {
      const slot = this.slots.find(list);
      if (slot === undefined || !this.placed.take(list)) break;
      slots.push(slot);
      list = slot.layout;
    }
    return slots;
  }

  /** The top of the edited tree follows the root's layout, whatever list it was made from. */
  private isGone(list: ListLayout, current: ListLayout | undefined): boolean {
    const isCurrent = list.tape === current?.tape && list.index === current.index;
    return !isCurrent && (this.survivors.of(list)?.start ?? 0) === 0;
  }
}
