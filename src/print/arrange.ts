// Relates an edited tree to the text that it came from. `reprint` and `pretty` both build on this,
// so they agree on which comment goes where.
import type { Dialect } from "../syntax/dialect.js";
import { cannotStartLine } from "../syntax/spelling.js";
import { Shape, type Tape, type TapeRecord } from "../syntax/tape/tape.js";
import { headOf } from "../tree/list-base.js";
import { recordOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { requireWritable } from "../tree/text.js";
import { alignChildren } from "./align.js";
import { type Gap, GapBuilder, mendLines, piecesOf } from "./gaps.js";
import { LooseComments } from "./loose-comments.js";
import { NO_SLOT, outlineOf } from "./outline.js";
import { type Entry, Placer } from "./placement.js";
import { Claims } from "./record-map.js";
import { commentLike } from "./spelling.js";
import { extentOf, isVerbatim, Survivors } from "./survivors.js";
import { blank, breaksIn, isComment } from "./trivia.js";

/** A list's children, and the gaps before each of them and before the closer. */
export interface Arrangement {
  readonly entries: readonly Entry[];
  readonly gaps: readonly Gap[];
}

/** Arranges the lists of one edited tree, each parent before its children. */
export class Arranger {
  private readonly survivors: Survivors;
  private readonly placer: Placer;
  /** The parsed lists that some list has followed. */
  private readonly followed = new Claims();
  private readonly looseComments: LooseComments;
  /** The text whose root the file's forms follow. */
  private file: Tape | undefined;

  /** @param host - The text being edited, if any. Its layout and comments outrank any other's. */
  constructor(
    root: Sexpr,
    private readonly dialect: Dialect,
    private readonly host?: Tape,
  ) {
    this.survivors = new Survivors(requireWritable(root));
    this.looseComments = new LooseComments(this.survivors);
    this.placer = new Placer(this.survivors, host, ({ node, replaces }) => {
      const own = this.ownRecord(node);
      return this.isGuest(own) && replaces?.tape === host ? undefined : own;
    });
  }

  /** The parsed list whose layout a list should follow: its own, or that of one it resembles. */
  modelFor(list: SList, { position, replaces }: Entry): TapeRecord | undefined {
    const record = this.ownRecord(list);
    const own = record?.tape.isList(record.index) ? record : undefined;
    if (own === undefined || this.isGuest(own)) {
      const isFree = replaces?.tape.isList(replaces.index) && !this.survivors.of(replaces);
      if (replaces && isFree && resembles(list, replaces)) return replaces;
    }
    if (own === undefined) return undefined;
    // A file's forms that were put into a list leave its layout to the file.
    if (own.tape.isRoot(own.index) && own.tape === this.file) return undefined;
    if (tapeOf(list) !== undefined) return own;

    const survivor = sharesAnEnd(list, own)
      ? position
      : (this.survivors.of(own)?.start ?? position);
    if (survivor > position && survivor < position + extentOf(list)) return undefined;
    // If every slice of a list followed all of it, cutting it into many would cost n².
    const isFirst = this.followed.take(own);
    return isFirst || 2 * list.size() > own.tape.length(own.index) ? own : undefined;
  }

  /** The parsed root that a hand-built list of forms was made from, if any. */
  rootOf(forms: SList): TapeRecord | undefined {
    for (const form of forms) {
      const record = recordOf(form);
      const layout = record && this.placer.slots.find(record)?.layout;
      if (layout?.tape.isRoot(layout.index)) return layout;
    }
    return undefined;
  }

  /** @param isFile - Whether the children are a file's forms, with no brackets around them. */
  arrange(
    list: SList,
    position: number,
    model: TapeRecord | undefined,
    isFile: boolean,
  ): Arrangement {
    if (isFile && model?.tape.isRoot(model.index)) this.file = model.tape;
    let outline = outlineOf(list, position, model, this.mayFold(model));
    // An atom that must not start a line moves comments from gap to gap, so it needs them all.
    const hasCommentLike = outline.children.some((child) => this.isCommentLike(child));
    if (hasCommentLike) outline = outlineOf(list, position, model, false);

    const { children, positions, layout } = outline;
    let { slots } = outline;
    if (layout && keepsPrefix(list, layout)) slots = children.map((_, index) => index);
    else if (layout && slots.includes(NO_SLOT)) {
      slots = alignChildren(outline, layout, this.survivors);
    }
    const entries = children.map((node, index): Entry => {
      const slot = slots[index];
      const isNew = layout === undefined || slot === NO_SLOT;
      const replaces = isNew ? undefined : { tape: layout.tape, index: layout.children[slot] };
      return { node, position: positions[index], replaces };
    });
    const placements = this.placer.place(entries, slots, layout);
    const looseComments = isVerbatim(list) ? undefined : this.looseComments;
    const gaps = new GapBuilder(placements, layout, isFile, looseComments).build();
    if (hasCommentLike) this.keepOffLineStarts(children, gaps, isFile);
    return { entries, gaps };
  }

  /** A folded run is copied from the host, with every comment in it. */
  private mayFold(model: TapeRecord | undefined): boolean {
    if (model === undefined || model.tape !== this.host) return false;
    return !this.looseComments.of(model).areDisturbed;
  }

  private isCommentLike(node: Sexpr): boolean {
    const { dialect } = this;
    if (!dialect.hasLineStartComments || !node.isAtom()) return false;
    return node.kind() === "bare" && cannotStartLine(node.content(), dialect);
  }

  /** Comments cannot be copied into a text from another dialect. */
  private ownRecord(node: Sexpr): TapeRecord | undefined {
    const record = recordOf(node);
    return this.host === undefined || record?.tape.dialect === this.dialect ? record : undefined;
  }

  private isGuest(record: TapeRecord | undefined): boolean {
    return this.host !== undefined && record?.tape !== this.host;
  }

  /** Moves an atom that would read as a comment up to the line before. */
  private keepOffLineStarts(children: readonly Sexpr[], gaps: Gap[], isFile: boolean): void {
    children.forEach((child, index) => {
      if (!this.isCommentLike(child)) return;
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

/** A list that starts or ends as the parsed one does is an edit of it, and no wrapper around it. */
function sharesAnEnd(list: SList, { tape, index }: TapeRecord): boolean {
  const [first, last] = [list.at(0), list.at(-1)].map((child) => child && recordOf(child));
  if (first?.tape === tape && first.index === tape.following(index)) return true;
  return (
    last?.tape === tape &&
    last.index > index &&
    tape.after(last.index) === tape.after(index) &&
    list.treeHeight() <= tape.height(index)
  );
}

function resembles(list: SList, { tape, index }: TapeRecord): boolean {
  const hasSameShape = list.size() === tape.length(index) && list.treeSize() === tape.size(index);
  if (hasSameShape || headOf(list) === tape.head(index)) return true;
  return list.toArray().some((child) => {
    const record = recordOf(child);
    return record?.tape === tape && record.index > index && record.index < tape.after(index);
  });
}
