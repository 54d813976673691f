// Puts the parts of a list's children into its box, with their comments and spaces.
import { hasLineEnd } from "../../text/line-ends.js";
import { type Blank, breaksIn, type Comment } from "../comments/gap.js";
import type { OwnedGap } from "../comments/owners.js";
import type { Style } from "../style/style.js";
import { indentationOf, inOldColumn } from "../write/old-columns.js";
import type { PartMaker } from "../write/part-maker.js";
import {
  type Box,
  type NewLine,
  type Part,
  type Space,
  STYLED_LINE,
  TOUCHING,
} from "../write/parts.js";

/** What is known of one place in a list, before a child or the closer. */
export interface Joint {
  readonly space: Space;
  /** How a line is indented there. */
  readonly line: () => NewLine;
  /** The old gap there, whose comments keep their own columns. */
  readonly gap: OwnedGap | undefined;
  /** Makes the last change to each space there. */
  readonly adjust: (space: Space) => Space;
}

/** Fills one box from left to right. */
export class BoxFiller {
  constructor(
    private readonly box: Box,
    private readonly maker: PartMaker,
    private readonly style: Style,
  ) {}

  /** Adds comments that follow what is there, each after its own blank. */
  addFollowing(comments: readonly Comment[], joint: Joint): void {
    for (const comment of comments) {
      const isOut = this.box.parts.length === 0 && !isIn(joint.gap, comment);
      // A comment that goes on below a trailing one keeps its column.
      const goesOn = comment.ownLine && !comments[0].ownLine && hasLineEnd(comment.before.text);
      let space = isOut ? TOUCHING : this.spaceAt(comment.before, comment, joint);
      if (goesOn && !isIn(joint.gap, comment)) space = inOldColumn(comment.before, this.style);
      this.add(comment, space, joint);
    }
  }

  /** Adds an element after its loose and its leading comments. */
  addElement(
    part: Part,
    loose: readonly Comment[],
    leading: readonly Comment[],
    joint: Joint,
  ): void {
    // Lispers write `(;; note`, and leave no opener alone on its line.
    const opens = this.box.parts.length === 0 && leading.length > 0 && joint.space.kind === "free";
    let space = opens ? TOUCHING : joint.space;
    this.addFollowing(loose, joint);
    const lastLoose = loose.at(-1);
    if (lastLoose !== undefined && breaksIn(lastLoose.after) >= breaksOf(space)) {
      space = this.spaceAt(lastLoose.after, undefined, joint);
    }
    leading.forEach((comment, index) => {
      if (index === 0 && space.kind === "new line") {
        space = this.spaceAt(space.blank, comment, joint);
      }
      this.add(comment, space, joint);
      const isOwn = index + 1 === leading.length || isIn(joint.gap, leading[index + 1]);
      space = this.spaceAt(comment.after, isOwn ? comment : undefined, joint);
    });
    part.space = joint.adjust(space);
    this.box.parts.push(part);
  }

  /**
   * Ends the box. Returns the comments that are to follow its closer: the last child's, unless the
   * closer starts a line anyway, since Lispers write `last) ; note`.
   */
  close(
    trailing: readonly Comment[],
    closing: readonly Comment[],
    joint: Joint,
    wasEmpty: boolean,
  ): readonly Comment[] {
    const { box } = this;
    if (box.isPrefixed) return trailing.concat(closing);
    const isFile = box.closer === "";
    const staysInside = isFile || joint.space.kind === "new line" || closing.some(holdsLineEnd);
    if (staysInside) this.addFollowing(trailing, joint);
    this.addFollowing(closing, joint);
    const isEmptied = box.parts.length === 0 && !wasEmpty;
    box.closerSpace = joint.adjust(isEmptied ? TOUCHING : joint.space);
    return staysInside ? [] : trailing;
  }

  private add(comment: Comment, space: Space, joint: Joint): void {
    const lacksLine = comment.ownLine && space.kind !== "new line" && this.box.parts.length > 0;
    this.maker.addComment(this.box, comment, joint.adjust(lacksLine ? joint.line() : space));
  }

  /** A blank beside a comment. If that is still in its old gap, the blank keeps its column. */
  private spaceAt(blank: Blank, comment: Comment | undefined, joint: Joint): Space {
    if (!hasLineEnd(blank.text)) return { kind: "same line", blank };
    const line = joint.line();
    if (joint.gap === undefined || !isIn(joint.gap, comment)) return { ...line, blank };
    if (line.offset !== undefined) {
      const indent = indentationOf(blank, this.style) - indentationOf(joint.gap.last, this.style);
      return indent === 0
        ? { ...line, blank }
        : { ...STYLED_LINE, blank, offset: line.offset + indent };
    }
    if (line.oldColumn === undefined) return { ...line, blank };
    const own = inOldColumn(blank, this.style);
    return own.oldColumn === line.oldColumn ? { ...own, under: line.under } : own;
  }
}

function holdsLineEnd({ kind, text, before }: Comment): boolean {
  return kind === "line" || hasLineEnd(before.text + text);
}

function breaksOf(space: Space): number {
  return space.kind === "new line" ? breaksIn(space.blank) : 0;
}

function isIn(gap: OwnedGap | undefined, comment: Comment | undefined): boolean {
  const first = gap?.comments.at(0);
  if (gap === undefined || first === undefined || comment?.parsed !== first.parsed) return false;
  return comment !== undefined && comment.start >= first.start && comment.start < gap.last.start;
}
