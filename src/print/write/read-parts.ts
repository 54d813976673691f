// Makes the parts of an untouched list straight from its text, with no nodes and no alignment.
import { asksToIgnore, type Blank, breaksIn, firstJustAbove, readGap } from "../comments/gap.js";
import { mustTouch, writtenDelimiters } from "../spelling.js";
import type { Style } from "../style/style.js";
import { hasLineEnd, type ParsedText, type TokenVisitor, type Written } from "../written.js";
import { indentationOf } from "./columns.js";
import { NO_DELIMITERS, type PartMaker } from "./part-maker.js";
import { type Box, FREE, FREE_AFTER_EMPTY_LINE, type Space, TOUCHING } from "./parts.js";

/**
 * The box of a parsed list. The forms of a root are left as copies, to be read one at a time.
 * @param isFree - Whether the style lays it out afresh. Otherwise it keeps its lines.
 */
export function readParts(written: Written, isFree: boolean, maker: PartMaker, style: Style): Box {
  const top = maker.box(NO_DELIMITERS, FREE, written.height);
  const reader = new PartReader(top, written, isFree, maker, style);
  written.scan(reader);
  return written.isRoot ? maker.finish(top) : (top.parts[0] as Box);
}

/** The space that the style is left to decide on, in place of a blank. */
export function freed(blank: Blank): Space {
  return breaksIn(blank) > 1 ? FREE_AFTER_EMPTY_LINE : FREE;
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
    private readonly maker: PartMaker,
    private readonly style: Style,
  ) {
    this.parsed = whole.parsed;
  }

  gap(start: number, end: number): void {
    const { parsed, box } = this;
    this.isIgnored = false;
    // Most gaps are one space or none, and need not be cut up.
    if (this.isFree && (start === end || (end === start + 1 && parsed.text[start] === " "))) {
      const previous = start === end ? box.parts.at(-1) : undefined;
      this.space = previous && mustTouch(parsed.text, previous.start, end) ? TOUCHING : FREE;
      return;
    }
    const { comments, last } = readGap(parsed, start, end);
    for (const each of comments) this.maker.addComment(box, each, this.spaceOf(each.before));
    this.space = this.spaceOf(last);
    if (comments.length > 0) {
      this.isIgnored = asksToIgnore(comments.slice(firstJustAbove(comments)));
    }
  }

  atom(start: number, end: number): void {
    const { parsed } = this;
    this.box.parts.push(this.maker.word(parsed.text.slice(start, end), this.space, parsed, start));
  }

  open(list: Written): boolean {
    const { maker, isFree, space } = this;
    if (this.whole.isRoot || (isFree && this.isIgnored)) {
      this.box.parts.push(maker.copy(list, space, isFree && !this.isIgnored));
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
    this.maker.finish(this.box);
    this.box = this.outer.pop() as Box;
  }

  private spaceOf(blank: Blank): Space {
    if (this.isFree) return freed(blank);
    if (!hasLineEnd(blank.text)) return { kind: "same line", blank };
    return { kind: "new line", blank, oldColumn: indentationOf(blank, this.style), isOwn: true };
  }
}
