// Makes the parts of an untouched list straight from its text, with no nodes and no alignment.
import { hasLineEnd } from "../../text/line-ends.js";
import { type Blank, breaksIn, ignoresNextForm, readGap } from "../comments/gap.js";
import { mustTouch, writtenDelimiters } from "../spelling.js";
import type { ParsedText, TokenVisitor, Written } from "../written.js";
import { inOldColumn } from "./old-columns.js";
import { type Page, NO_DELIMITERS } from "./part-maker.js";
import { type Box, FREE, FREE_AFTER_EMPTY_LINE, type Space, TOUCHING } from "./parts.js";

/**
 * The box of a parsed list. The forms of a root are left as copies, to be read one at a time.
 * @param isFree - Whether the style lays it out afresh. Otherwise it keeps its lines.
 */
export function readParts(written: Written, isFree: boolean, page: Page): Box {
  const { maker } = page;
  const top = maker.box(NO_DELIMITERS, FREE, written.height);
  const reader = new PartReader(top, written, isFree, page);
  written.scan(reader);
  return written.isRoot ? maker.finish(top) : (top.parts[0] as Box);
}

/** The space that the style is left to decide on, in place of a blank. */
export function freed(blank: Blank): Space {
  return breaksIn(blank) > 1 ? FREE_AFTER_EMPTY_LINE : FREE;
}

/** How many line feeds a gap has, if it has nothing else but spaces and tabs. */
function plainBreaks(text: string, start: number, end: number): number | undefined {
  let breaks = 0;
  for (let index = start; index < end; index++) {
    const character = text[index];
    if (character === "\n") breaks++;
    else if (character !== " " && character !== "\t") return undefined;
  }
  return breaks;
}

/** The parts of a list with more nodes than this would outlive the young generation. */
const LARGE = 1000;

/** Finds all but plain names in parentheses, with one space between each two and nowhere else. */
const UNTIDY = /[^\w ()*+./<=>-]|[ (] | \)|\)[^ )]|[^ (]\(/;

function isTidy(list: Written): boolean {
  return !list.isPrefixed && !UNTIDY.test(list.spelling);
}

class PartReader implements TokenVisitor {
  private readonly outer: Box[] = [];
  private readonly parsed: ParsedText;
  /** What stands before the next token. */
  private space: Space = FREE;
  private isIgnored = false;

  constructor(
    private box: Box,
    private readonly whole: Written,
    private readonly isFree: boolean,
    private readonly page: Page,
  ) {
    this.parsed = whole.parsed;
  }

  gap(start: number, end: number): void {
    const { parsed, box } = this;
    this.isIgnored = false;
    // Most gaps are only spaces, tabs and line feeds, and need not be cut up.
    const breaks = this.isFree ? plainBreaks(parsed.text, start, end) : undefined;
    if (breaks !== undefined) {
      const previous = start === end ? box.parts.at(-1) : undefined;
      this.space = breaks > 1 ? FREE_AFTER_EMPTY_LINE : FREE;
      if (previous && mustTouch(parsed.text, previous.start, end)) this.space = TOUCHING;
      return;
    }
    const { comments, last } = readGap(parsed, start, end);
    for (const each of comments) this.page.maker.addComment(box, each, this.spaceOf(each.before));
    this.space = this.spaceOf(last);
    if (comments.length > 0) this.isIgnored = ignoresNextForm(comments);
  }

  atom(start: number, end: number): void {
    const { parsed } = this;
    this.box.parts.push(
      this.page.maker.word(parsed.text.slice(start, end), this.space, parsed, start),
    );
  }

  open(list: Written): boolean {
    const { isFree, space } = this;
    const { maker, keepsBraces } = this.page;
    if (keepsBraces && list.opener.endsWith("{") && hasLineEnd(list.spelling)) {
      this.atom(list.start, list.end);
      return false;
    }
    if (this.whole.isRoot || (isFree && this.isIgnored)) {
      this.box.parts.push(maker.copy(list, space, isFree && !this.isIgnored));
      return false;
    }
    const width = isFree && this.outer.length > 0 ? this.widthUnread(list) : undefined;
    if (width !== undefined) {
      this.box.parts.push(maker.copy(list, space, true, width));
      return false;
    }
    const box = maker.box(writtenDelimiters(list, isFree), space, list.height, list);
    box.shift = "with parent";
    this.box.parts.push(box);
    this.outer.push(this.box);
    this.box = box;
    return true;
  }

  close(): void {
    if (!this.isFree) this.box.closerSpace = this.space;
    this.page.maker.finish(this.box);
    this.box = this.outer.pop() as Box;
  }

  /**
   * The width of a list that need not be read yet, which keeps few parts alive at a time: one that
   * is too large for any line, or whose text is already what it would be on one.
   */
  private widthUnread(list: Written): number | undefined {
    const { breakers, width } = this.page;
    // Such a style looks inside the elements of a list.
    if (breakers.neverFlat !== undefined) return undefined;
    // A fixed layout needs no widths.
    if (breakers.isFixed ? this.whole.size > LARGE : list.size > 2 * width) return Infinity;
    const isShort = !breakers.isFixed && list.end - list.start <= width;
    return isShort && isTidy(list) ? list.end - list.start : undefined;
  }

  private spaceOf(blank: Blank): Space {
    if (this.isFree) return freed(blank);
    if (!hasLineEnd(blank.text)) return { kind: "same line", blank };
    return inOldColumn(blank, this.page.style);
  }
}
