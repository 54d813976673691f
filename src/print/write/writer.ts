// The last stage of printing: writes parts, and asks the style about all that they leave open.
import { extendsMarker, wouldFuse } from "../../syntax/spelling.js";
import { BYTE_ORDER_MARK } from "../../text/source.js";
import { blank, blankBefore } from "../comments/gap.js";
import { isPinned, mayPin } from "../described-blanks.js";
import type { Breaker } from "../style/elements.js";
import type { Indenter } from "../style/indenter.js";
import { CAP } from "../style/style.js";
import { columnOf } from "./old-columns.js";
import type { Output } from "./output.js";
import type { Page } from "./part-maker.js";
import type { Box, Copy, Free, NewLine, Part, Space } from "./parts.js";
import { readParts } from "./read-parts.js";

/** A box that is being written. */
interface Frame {
  readonly box: Box;
  /** Both are unset for a box on one line, and for the file. */
  readonly indenter: Indenter | undefined;
  readonly breaker: Breaker | undefined;
  readonly openerColumn: number;
  readonly shift: number;
  /** The width of the closers that follow its last part. */
  readonly closers: number;
  /** Where each of its elements so far has started, if it is not on one line. */
  readonly columns: number[] | undefined;
  next: number;
  /** Whether a comment on its own line came last, so that the next element starts a line too. */
  afterNote: boolean;
}

/** Writes one text. Each part is visited once. */
export class PartWriter {
  private readonly frames: Frame[] = [];
  /** Where the last comment started. */
  private noteColumn = 0;

  constructor(
    private readonly out: Output,
    private readonly page: Page,
  ) {}

  /**
   * Writes the box that holds a file's forms, or one list of a file.
   * @param outer - The indenter of the list around that one.
   * @param closersAfter - The width of the closers that follow it.
   */
  write(file: Box, outer?: Indenter, closersAfter = 0): void {
    const { frames } = this;
    this.push(file, outer, undefined, 0, closersAfter);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const { parts } = frame.box;
      if (frame.next === parts.length) {
        this.close(frame);
        frames.pop();
        continue;
      }
      const part = parts[frame.next];
      const closers = frame.next === parts.length - 1 ? frame.closers : 0;
      const startsLine = this.writeSpace(frame, part, closers);
      frame.next++;
      if (part.type !== "note") {
        frame.indenter?.add(part.text, part.isList, this.out.column, startsLine);
        frame.columns?.push(this.out.column);
      }
      this.writePart(frame, part, closers);
    }
  }

  private writePart(frame: Frame, part: Part, closers: number): void {
    const { out, page } = this;
    if (part.type === "box") return this.open(frame, part, this.shiftOf(frame, part), closers);
    if (part.type === "copy") return this.copy(frame, part, closers);
    if (part.type === "note") {
      this.noteColumn = out.column;
      out.writeFitted(part.text, part.parsed, part.start);
      out.inLineComment ||= part.endsLine;
      return;
    }
    if (out.length === 0 && part.text.startsWith(BYTE_ORDER_MARK)) out.write(" ");
    if (part.node) page.spans?.begin(part.node, out.length);
    out.write(part.text, part.parsed, part.start);
    page.spans?.end(out.length);
  }

  /** Writes what stands before a part, and tells whether that started a line. */
  private writeSpace(frame: Frame, part: Part, closers: number): boolean {
    const { out } = this;
    const space = this.pinnedSpace(part) ?? this.fittedSpace(frame, part, closers);
    if (space.kind === "free") return this.writeFreeSpace(frame, part, space, closers);

    const needsLine =
      part.type === "note" && part.endsLine && this.page.style.dialect.hasLineStartComments;
    const isForced =
      out.inLineComment || (needsLine && !this.isAtStart(frame)) || this.wouldContinue(frame, part);
    const startsLine = space.kind === "new line" || isForced;
    if (part.type !== "note") {
      frame.breaker?.staysOnLine(startsLine ? undefined : Infinity, out.column);
    }
    frame.afterNote = part.type === "note" && startsLine;
    if (space.kind === "new line") {
      out.startLine(space.blank, this.columnAt(frame, part, space), space.isVerbatim);
    } else if (isForced) out.startFreshLine(false, this.forcedColumn(frame, part));
    else if (space.blank.text !== "") out.writeBlank(space.blank);
    else if (this.wouldFuse(frame, part)) out.write(" ");
    return startsLine;
  }

  /** A part's space, now that it is known whether its list is broken and how full its line is. */
  private fittedSpace({ indenter }: Frame, { space: own, width }: Part, closers: number): Space {
    const space = (own.kind === "free" && indenter && own.ifBroken) || own;
    if (space.kind !== "same line" || space.otherwise === undefined) return space;
    const end = this.out.column + space.blank.text.length + width + closers;
    return end > this.page.width ? space.otherwise : space;
  }

  /** The space that brings a part to the column that it had, if it must keep that. */
  private pinnedSpace({ type, parsed, start, space }: Part): Space | undefined {
    if (type === "note" || parsed === undefined || !isPinned(parsed, start)) return undefined;
    const { out, page } = this;
    const column = columnOf({ parsed, start }, page.style);
    if (space.kind === "new line") return { ...space, column };
    const before = blankBefore(parsed, start);
    const fits = !out.inLineComment && page.style.advance(out.column, before.text) === column;
    if (fits) return { kind: "same line", blank: before };
    const hasEmptyLine = space.kind === "free" && space.afterEmptyLine;
    return { kind: "new line", blank: blank(hasEmptyLine ? "\n\n" : "\n"), column };
  }

  private writeFreeSpace(frame: Frame, part: Part, space: Free, closers: number): boolean {
    const { out, page } = this;
    const { box, next } = frame;
    const isNote = part.type === "note";
    const isBesideNote = isNote || (next > 0 && box.parts[next - 1].type === "note");
    const hasEmptyLine = space.afterEmptyLine && (page.breakers.isFixed ? isBesideNote : next > 0);

    let startsLine = out.inLineComment || (isNote ? part.ownLine : frame.afterNote);
    const keepsLineEnd = isNote && part.isLastForm && frame.breaker !== undefined;
    frame.afterNote = keepsLineEnd || (isNote && (frame.afterNote || part.ownLine));
    if (!isNote && frame.breaker !== undefined) {
      const room = startsLine || hasEmptyLine ? undefined : page.width - out.column - 1 - closers;
      startsLine = !frame.breaker.staysOnLine(room, out.column) || startsLine;
    }
    startsLine ||= (!isNote && this.frames.length === 1) || this.wouldContinue(frame, part);

    if (this.isAtStart(frame)) return true;
    // Lispers write `(;; note`, with no blank.
    const isApart = isNote && page.style.table.rules === "generic";
    if (startsLine) out.startFreshLine(hasEmptyLine, this.styledColumn(frame, part));
    else if (next > 0 || isApart || this.wouldFuse(frame, part)) out.write(" ");
    return startsLine;
  }

  private isAtStart(frame: Frame): boolean {
    return frame.next === 0 && this.frames.length === 1;
  }

  /** Whether a part would be read as something else if it touched what was written last. */
  private wouldFuse({ box, next }: Frame, part: Part): boolean {
    const { dialect } = this.page.style;
    if (this.out.continuesAt(part.parsed, part.start)) return false;
    if (next === 0) {
      const mayRunOn = box.isPrefixed && part.space.kind !== "free";
      return (mayRunOn ? wouldFuse : extendsMarker)(box.text, part.text, dialect);
    }
    let last = box.parts[next - 1];
    while (last.type === "box" && last.isPrefixed) last = last.parts[last.parts.length - 1];
    if (last.type === "box") return false;
    return wouldFuse(last.type === "copy" ? last.written.spelling : last.text, part.text, dialect);
  }

  /** Whether the last atom took its line's end, and would take this part as its next line. */
  private wouldContinue({ box, next }: Frame, part: Part): boolean {
    if (this.out.column > 0 || next === 0) return false;
    const { text } = box.parts[next - 1];
    return text.endsWith("\n") && wouldFuse(text, part.text, this.page.style.dialect);
  }

  private styledColumn({ indenter }: Frame, part: Part): number {
    if (part.type !== "note") return indenter?.columnFor(part.text, part.isList) ?? 0;
    return this.page.style.commentColumn(part.text, indenter?.columnFor(undefined, false) ?? 0);
  }

  /** A second comment for the end of one line goes under the first. */
  private forcedColumn(frame: Frame, part: Part): number {
    const isSecond = part.type === "note" && !part.ownLine;
    return isSecond ? Math.min(this.noteColumn, CAP) : this.styledColumn(frame, part);
  }

  private columnAt(frame: Frame, part: Part, line: NewLine): number {
    const { style } = this.page;
    const column = line.column ?? keptColumn(frame, line);
    if (column === undefined) return this.styledColumn(frame, part);
    if (part.type !== "note") return column;
    const own = line.isOwn ? line.oldColumn : undefined;
    if (own === undefined) return style.commentColumn(part.text, column);
    return own === 0 || style.keepsColumn(part.text, own) ? own : column;
  }

  private shiftOf(frame: Frame, { shift, written, width }: Box | Copy): number {
    if (shift === "none" || written === undefined || width < Infinity) return 0;
    return shift === "with parent"
      ? frame.shift
      : this.out.column - columnOf(written, this.page.style);
  }

  private copy(frame: Frame, part: Copy, closers: number): void {
    const { out, page } = this;
    const { written, isFree } = part;
    const shift = isFree ? 0 : this.shiftOf(frame, part);
    const isCopied = shift === 0 && written.parsed === out.host && !mayPin(written.parsed);
    const isUnshifted = part.width < Infinity || isCopied;
    if (isFree ? this.staysFlat(frame, part, closers) : isUnshifted) {
      out.write(written.spelling, written.parsed, written.start);
    } else {
      this.open(frame, readParts(written, isFree, page), shift, closers);
    }
  }

  private staysFlat(parent: Frame, list: Box | Copy, closers: number): boolean {
    if (parent.indenter === undefined && this.frames.length > 1) return true;
    const { breakers, width, style } = this.page;
    const isLine = list.head !== undefined && list.head === style.table.oneLineHead;
    if (isLine && this.frames.length === 1 && list.width < Infinity) return true;
    const fits = !breakers.isFixed && this.out.column + list.width + closers <= width;
    return fits && !parent.breaker?.breaksElement?.();
  }

  private open(parent: Frame, box: Box, shift: number, closers: number): void {
    const { out, page } = this;
    const { style, breakers, spans } = page;
    if (this.staysFlat(parent, box, closers)) {
      this.push(box, undefined, undefined, shift, closers);
    } else {
      const indenter = style.indenter(
        box.text,
        box.isPrefixed,
        out.column,
        parent.indenter,
        box.height,
      );
      this.push(box, indenter, breakers.forList(box, parent.breaker), shift, closers);
    }
    if (box.node) spans?.begin(box.node, out.length, box.isPrefixed ? box.text : undefined);
    out.write(box.text, box.parsed, box.start);
  }

  private push(
    box: Box,
    indenter: Indenter | undefined,
    breaker: Breaker | undefined,
    shift: number,
    closers: number,
  ): void {
    this.frames.push({
      box,
      indenter,
      breaker,
      openerColumn: this.out.column,
      shift,
      closers: closers + box.closer.length,
      columns: indenter && [],
      next: 0,
      afterNote: false,
    });
  }

  private close(frame: Frame): void {
    const { out } = this;
    const { box, indenter, breaker } = frame;
    const { closerSpace: space, closer, written } = box;
    const afterComment = box.parts.at(-1)?.type === "note";
    const isBroken = breaker?.breaksCloser?.(afterComment) && space.kind === "free";
    if (space.kind === "new line") {
      out.startLine(
        space.blank,
        keptColumn(frame, space) ?? indenter?.closerColumn(afterComment) ?? 0,
      );
    } else if (closer !== "" && (out.inLineComment || isBroken)) {
      out.startFreshLine(false, indenter?.closerColumn(afterComment) ?? 0);
    } else if (space.kind === "same line" && !out.inLineComment) {
      out.writeBlank(space.blank);
    }
    out.write(closer, written?.parsed, written?.closerStart);
    if (box.node && this.frames.length > 1) this.page.spans?.end(out.length);
  }
}

/** The column that a line has from the old text or a template, if it has one. */
function keptColumn(frame: Frame, { under, offset, oldColumn }: NewLine): number | undefined {
  let column = under === undefined ? undefined : frame.columns?.at(under);
  if (offset !== undefined) column ??= frame.openerColumn + offset;
  if (oldColumn !== undefined) column ??= oldColumn + frame.shift;
  if (column === undefined) return undefined;
  // Without a cap, one long line could make all the old lines below it as long.
  return Math.max(0, Math.min(column, Math.max(oldColumn ?? 0, CAP)));
}
