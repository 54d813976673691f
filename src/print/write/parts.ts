// What the writer is given: a tree of spelled tokens and comments, each with the space before it.
import { hasLineEnd } from "../../text/line-ends.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { type Blank, blank } from "../comments/gap.js";
import type { LayoutElement, ListElement } from "../style/elements.js";
import type { ParsedText, Written } from "../written.js";

/** The style decides whether a line starts here. */
export interface Free {
  readonly kind: "free";
  readonly afterEmptyLine: boolean;
  /** What stands here, in place of the style's choice, if the list is not on one line. */
  readonly ifBroken?: SameLine | NewLine | undefined;
}

/** Blanks on one line, or none. */
export interface SameLine {
  readonly kind: "same line";
  readonly blank: Blank;
  /** What stands here instead, if the line would be too long. */
  readonly otherwise?: NewLine | undefined;
}

/** A line starts here, in the first of these columns that is set, or else in the style's. */
export interface NewLine {
  readonly kind: "new line";
  /** Gives the line ends, and with them any empty lines. */
  readonly blank: Blank;
  /** This very one. */
  readonly column?: number | undefined;
  /** That of the list's element with this index. */
  readonly under?: number | undefined;
  /** So far to the right of the list's opener. */
  readonly offset?: number | undefined;
  /** This one of the old text, shifted as the list is. */
  readonly oldColumn?: number | undefined;
  /** Whether what follows stood in that old column itself. */
  readonly isOwn?: boolean | undefined;
  /** Whether the blank was written for this place, so that its own tabs and spaces may indent. */
  readonly isVerbatim?: boolean | undefined;
}

/** What stands before a part. */
export type Space = Free | SameLine | NewLine;

/** A space that the style decides on. */
export const FREE: Free = { kind: "free", afterEmptyLine: false };
/** The same, but if a line starts, an empty one stands before it. */
export const FREE_AFTER_EMPTY_LINE: Free = { kind: "free", afterEmptyLine: true };
/** No space at all. */
export const TOUCHING: SameLine = { kind: "same line", blank: blank("") };
/** One space. */
export const ONE_SPACE: SameLine = { kind: "same line", blank: blank(" ") };
/** A new line, in the style's column. */
export const STYLED_LINE: NewLine = { kind: "new line", blank: blank("\n") };

/** A blank as a space. If it ends a line, the next is indented as `line` says. */
export function spaceOf(blank: Blank, line: () => NewLine, isVerbatim = false): Space {
  if (!hasLineEnd(blank.text)) return { kind: "same line", blank };
  // This runs for every gap of an edited list, and spreading objects of many shapes is slow.
  const { column, under, offset, oldColumn, isOwn } = line();
  return { kind: "new line", blank, column, under, offset, oldColumn, isOwn, isVerbatim };
}

/**
 * By how much the old lines inside a list shift: by as much as its opener has moved, as those of
 * the list around it do, or not at all.
 */
type Shift = "with opener" | "with parent" | "none";

interface Spaced extends LayoutElement {
  space: Space;
  /** Where `text` stands in an old text, if it does. */
  readonly parsed: ParsedText | undefined;
  readonly start: number;
}

/** An atom. */
export interface Word extends Spaced {
  readonly type: "word";
  readonly node: Sexpr | undefined;
}

/** A comment. */
export interface Note extends Spaced {
  readonly type: "note";
  readonly ownLine: boolean;
  readonly endsLine: boolean;
  /** Whether it is a dropped form that was the last thing on its line. */
  readonly isLastForm: boolean;
}

/** A list. Its `text` is its opener or prefix. */
export interface Box extends Spaced, ListElement {
  readonly type: "box";
  readonly node: Sexpr | undefined;
  /** The old list that its old columns are from. */
  readonly written: Written | undefined;
  readonly height: number;
  readonly parts: Part[];
  readonly closer: string;
  closerSpace: Space;
  shift: Shift;
  head: string | undefined;
  width: number;
  elements: readonly LayoutElement[];
}

/** An untouched parsed list. It is read into a box only if its text cannot be copied as it is. */
export interface Copy extends Spaced {
  readonly type: "copy";
  readonly written: Written;
  readonly isFree: boolean;
  shift: Shift;
}

/** One part of a list. */
export type Part = Word | Note | Box | Copy;
