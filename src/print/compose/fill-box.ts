// Puts the parts of a list's children into its box, with their comments and spaces.
import { type Blank, breaksIn, type Comment } from "../comments/gap.js";
import type { OwnedGap } from "../comments/owners.js";
import type { Style } from "../style/style.js";
import { indentationOf } from "../write/columns.js";
import type { PartMaker } from "../write/part-maker.js";
import { type Box, type NewLine, type Part, type Space, TOUCHING } from "../write/parts.js";
import { hasLineEnd } from "../written.js";

/** What is known of one place in a list, before a child or the closer. */
export interface Opening {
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
  addFollowing(comments: readonly Comment[], opening: Opening): void {
    for (const comment of comments) {
      const isOut = this.box.parts.length === 0 && !isIn(opening.gap, comment);
      const space = isOut ? TOUCHING : this.spaceAt(comment.before, comment, opening);
      this.add(comment, space, opening);
    }
  }

  /** Adds an element after its loose and its leading comments. */
  addElement(
    part: Part,
    loose: readonly Comment[],
    leading: readonly Comment[],
    opening: Opening,
  ): void {
    let { space } = opening;
    this.addFollowing(loose, opening);
    const lastLoose = loose.at(-1);
    if (lastLoose !== undefined && breaksIn(lastLoose.after) >= breaksOf(space)) {
      space = this.spaceAt(lastLoose.after, undefined, opening);
    }
    leading.forEach((comment, index) => {
      if (index === 0 && space.kind === "new line") {
        space = this.spaceAt(space.blank, comment, opening);
      }
      this.add(comment, space, opening);
      const isOwn = index + 1 === leading.length || isIn(opening.gap, leading[index + 1]);
      space = this.spaceAt(comment.after, isOwn ? comment : undefined, opening);
    });
    part.space = opening.adjust(space);
    this.box.parts.push(part);
  }

  private add(comment: Comment, space: Space, opening: Opening): void {
    const lacksLine = comment.ownLine && space.kind !== "new line" && this.box.parts.length > 0;
    this.maker.addComment(this.box, comment, opening.adjust(lacksLine ? opening.line() : space));
  }

  /** A blank beside a comment. If that is still in its old gap, the blank keeps its column. */
  private spaceAt(blank: Blank, comment: Comment | undefined, opening: Opening): Space {
    if (!hasLineEnd(blank.text)) return { kind: "same line", blank };
    const line = opening.line();
    if (line.oldColumn === undefined || !isIn(opening.gap, comment)) return { ...line, blank };
    const oldColumn = indentationOf(blank, this.style);
    const under = oldColumn === line.oldColumn ? line.under : undefined;
    return { kind: "new line", blank, oldColumn, under, isOwn: true };
  }
}

function breaksOf(space: Space): number {
  return space.kind === "new line" ? breaksIn(space.blank) : 0;
}

function isIn(gap: OwnedGap | undefined, comment: Comment | undefined): boolean {
  const first = gap?.comments.at(0);
  if (gap === undefined || first === undefined || comment?.parsed !== first.parsed) return false;
  return comment !== undefined && comment.start >= first.start && comment.start < gap.last.start;
}
