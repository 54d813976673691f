// Relates an edited tree to the text that it came from. `reprint` and `pretty` both build on this,
// so they agree on which comment goes where.
import type { Dialect } from "../syntax/dialect.js";
import type { TapeRecord } from "../syntax/location.js";
import { cannotStartLine } from "../syntax/spelling.js";
import { Shape, type Tape } from "../syntax/tape.js";
import { recordOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import { headOf, type SList } from "../tree/slist.js";
import { alignChildren, NO_SLOT } from "./align.js";
import { type Gap, GapBuilder, mendLines, piecesOf, type Placement } from "./gaps.js";
import { ListLayout, type Slot, SlotFinder } from "./layout.js";
import { commentLike } from "./spelling.js";
import { Survivors } from "./survivors.js";
import { blank, breaksIn, isComment } from "./trivia.js";

/** A node of the edited tree, in its context. */
export interface Entry {
  readonly node: Sexpr;
  /** Its preorder position in the edited tree. */
  readonly position: number;
  /** The parsed node whose place it takes. */
  readonly replaces: TapeRecord | undefined;
}

/** A list's children, and the gaps before each of them and before the closer. */
export interface Arrangement {
  readonly entries: readonly Entry[];
  readonly gaps: readonly Gap[];
}

/** Arranges the lists of one edited tree, each parent before its children. */
export class Arranger {
  private readonly survivors: Survivors;
  private readonly slots = new SlotFinder();
  /** The records whose comments have been placed away from their node, or carried with it. */
  private readonly placed = new Map<Tape, Set<number>>();

  /** @param only - If given, nodes from any other tape count as new. */
  constructor(
    root: Sexpr,
    private readonly dialect: Dialect,
    private readonly only?: Tape,
  ) {
    this.survivors = new Survivors(root);
  }

  /** The parsed list whose layout a list should follow: its own, or that of one it resembles. */
  modelFor(list: SList, { position, replaces }: Entry): TapeRecord | undefined {
    const own = this.ownRecord(list);
    if (own !== undefined && tapeOf(list) !== undefined) return own;
    if (own?.tape.isList(own.index)) {
      const survivor = this.survivors.positionOf(own) ?? position;
      const wrapsIt = survivor > position && survivor < position + list.treeSize();
      return wrapsIt ? undefined : own;
    }
    if (!replaces?.tape.isList(replaces.index)) return undefined;
    const isFree = this.survivors.positionOf(replaces) === undefined;
    return isFree && resembles(list, replaces) ? replaces : undefined;
  }

  /** @param isFile - Whether the children are a file's forms, with no brackets around them. */
  arrange(
    list: SList,
    position: number,
    model: TapeRecord | undefined,
    isFile: boolean,
  ): Arrangement {
    const children = list.toArray();
    const positions = [position + 1];
    children.forEach((child, index) => positions.push(positions[index] + child.treeSize()));

    const layout = model && new ListLayout(model.tape, model.index);
    const slots = this.slotsOf(list, children, positions, layout);
    const entries = children.map((node, index): Entry => {
      const slot = slots[index];
      const isNew = layout === undefined || slot === NO_SLOT;
      const replaces = isNew ? undefined : { tape: layout.tape, index: layout.children[slot] };
      return { node, position: positions[index], replaces };
    });
    const placements = entries.map((entry, index) => this.place(entry, slots[index]));
    const gaps = new GapBuilder(placements, layout, isFile).build();
    if (this.dialect.hasLineStartComments) this.keepOffLineStarts(children, gaps, isFile);
    return { entries, gaps };
  }

  private slotsOf(
    list: SList,
    children: readonly Sexpr[],
    positions: readonly number[],
    layout: ListLayout | undefined,
  ): number[] {
    if (layout === undefined) return children.map(() => NO_SLOT);
    const isUntouched = tapeOf(list) === layout.tape && recordOf(list)?.index === layout.index;
    if (isUntouched || keepsPrefix(list, layout)) return children.map((_, index) => index);
    return alignChildren(children, positions, layout, this.survivors);
  }

  private ownRecord(node: Sexpr): TapeRecord | undefined {
    const record = recordOf(node);
    return this.only === undefined || record?.tape === this.only ? record : undefined;
  }

  /** Comments follow their node. Those of a node that is gone or wrapped stay for its successor. */
  private place({ node, position, replaces }: Entry, slot: number): Placement {
    const own = this.ownRecord(node);
    const isInPlace = own && own.tape === replaces?.tape && own.index === replaces.index;
    if (isInPlace) {
      if (tapeOf(node) === undefined) this.claim(own);
      return { node, slot, keepsComments: true, movedFrom: undefined };
    }
    let keepsComments = false;
    if (replaces !== undefined) {
      const survivor = this.survivors.positionOf(replaces) ?? position;
      const isInside = survivor >= position && survivor < position + node.treeSize();
      keepsComments = isInside && this.claim(replaces);
    }
    const movedFrom: Slot | undefined = own && this.claim(own) ? this.slots.find(own) : undefined;
    return { node, slot, keepsComments, movedFrom };
  }

  /** Whether a record's comments were still to be placed. */
  private claim({ tape, index }: TapeRecord): boolean {
    const indexes = this.placed.get(tape) ?? new Set<number>();
    this.placed.set(tape, indexes);
    if (indexes.has(index)) return false;
    indexes.add(index);
    return true;
  }

  /** Moves an atom that would read as a comment up to the line before. */
  private keepOffLineStarts(children: readonly Sexpr[], gaps: Gap[], isFile: boolean): void {
    children.forEach((child, index) => {
      if (!child.isAtom() || child.kind() !== "bare") return;
      if (!cannotStartLine(child.content(), this.dialect)) return;
      if (isFile && index === 0) throw commentLike(child, this.dialect);
      const pieces = piecesOf(gaps[index]);
      if (!pieces.some((piece) => isComment(piece) || breaksIn(piece) > 0)) return;
      gaps[index] = index === 0 ? [] : [blank(" ")];
      if (pieces.some(isComment)) {
        gaps[index + 1] = mendLines(pieces.concat(piecesOf(gaps[index + 1])), false, false);
      }
    });
  }
}

/** Whether the parsed list was written as a prefix that fits `list` too. */
export function keepsPrefix(list: SList, { tape, index }: TapeRecord): boolean {
  if (tape.shape(index) !== Shape.Prefixed || list.opener() !== "(") return false;
  return list.size() === tape.length(index) && headOf(list) === tape.head(index);
}

function resembles(list: SList, { tape, index }: TapeRecord): boolean {
  const hasSameShape = list.size() === tape.length(index) && list.treeSize() === tape.size(index);
  if (hasSameShape || headOf(list) === tape.head(index)) return true;
  return list.toArray().some((child) => {
    const record = recordOf(child);
    return record?.tape === tape && record.index > index && record.index < tape.after(index);
  });
}
