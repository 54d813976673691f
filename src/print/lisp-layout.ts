import type { Dialect } from "../syntax/dialect.js";
import { extendsMarker } from "../syntax/spelling.js";
import type { Box, Item } from "./document.js";
import { ListStyle } from "./lisp-style.js";
import type { Spans } from "./spans.js";

/** The measures that a document is fitted to. */
export interface Page {
  readonly width: number;
  readonly indent: number;
  readonly lineEnd: string;
}

/** Indentation stops growing at half the width, within these bounds, or depth would cost n². */
const LEAST_INDENT_CAP = 20;
const GREATEST_INDENT_CAP = 120;

/** A box that is being written. */
interface Frame {
  readonly box: Box;
  /** Unset for a box on one line, and for the document. */
  readonly style: ListStyle | undefined;
  readonly indent: number;
  /** The width of the closers that follow its last item. */
  readonly closers: number;
  next: number;
  /** Whether a comment on its own line came last, so that the next element starts a line too. */
  afterNote: boolean;
}

/** Fits a document to the page. Each item is visited once, and measured in constant time. */
export class LispLayout {
  private readonly parts: string[] = [];
  private readonly frames: Frame[] = [];
  private readonly indentCap: number;
  private column = 0;
  private inLineComment = false;

  constructor(
    private readonly page: Page,
    private readonly dialect: Dialect,
    private readonly spans: Spans | undefined,
  ) {
    spans?.follow(this.parts);
    this.indentCap = Math.min(Math.max(page.width >> 1, LEAST_INDENT_CAP), GREATEST_INDENT_CAP);
  }

  render(document: Box): string {
    const { frames } = this;
    frames.push({
      box: document,
      style: undefined,
      indent: 0,
      closers: 0,
      next: 0,
      afterNote: false,
    });
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const { items, close } = frame.box;
      if (frame.next === items.length) {
        if (this.inLineComment && close !== "") this.startLine(frame.indent, false);
        this.write(close);
        frames.pop();
        if (frames.length > 0) this.spans?.end();
        continue;
      }
      const item = items[frame.next];
      const closers = frame.next === items.length - 1 ? frame.closers : 0;
      this.separate(frame, item, closers);
      frame.next++;
      if (item.type !== "note") {
        this.spans?.begin(item.node, item.type === "box" ? item : undefined);
      }
      if (item.type === "box") this.open(item, closers, frame);
      else this.write(item.text);
      if (item.type === "word") this.spans?.end();
      if (item.type === "note") this.inLineComment = item.endsLine;
    }
    return this.parts.join("");
  }

  private separate(frame: Frame, item: Item, closers: number): void {
    const isFirst = frame.next === 0;
    const isDocument = this.frames.length === 1;
    const breaks = this.startsLine(frame, item, closers);
    if (isFirst && isDocument) return;
    if (breaks) return this.startLine(frame.indent, item.afterEmptyLine && !isFirst);

    const text = item.type === "box" ? item.open : item.text;
    const isApart = item.type === "note" || extendsMarker(frame.box.open, text, this.dialect);
    if (!isFirst || isApart) this.write(" ");
  }

  private startsLine(frame: Frame, item: Item, closers: number): boolean {
    if (item.type === "note") {
      frame.afterNote ||= item.ownLine;
      return item.ownLine || this.inLineComment;
    }
    const { style, afterNote } = frame;
    frame.afterNote = false;
    if (style === undefined) return this.frames.length === 1;
    const mustBreak = afterNote || this.inLineComment || (item.afterEmptyLine && frame.next > 0);
    const room = mustBreak ? undefined : this.page.width - this.column - 1 - closers;
    return !style.staysOnLine(room, this.column >= this.indentCap);
  }

  private open(box: Box, closers: number, parent: Frame): void {
    const isInFlatBox = parent.style === undefined && this.frames.length > 1;
    const fits = box.width < Infinity && this.column + box.width + closers <= this.page.width;
    const style = isInFlatBox || fits ? undefined : new ListStyle(box, this.dialect.name);
    const indent = this.column + (style?.isCall ? this.page.indent : box.open.length);
    this.frames.push({
      box,
      style,
      indent: Math.min(indent, this.indentCap),
      closers: closers + box.close.length,
      next: 0,
      afterNote: false,
    });
    this.write(box.open);
  }

  private startLine(indent: number, afterEmptyLine: boolean): void {
    this.parts.push(this.page.lineEnd.repeat(afterEmptyLine ? 2 : 1) + " ".repeat(indent));
    this.column = indent;
    this.inLineComment = false;
  }

  private write(text: string): void {
    this.parts.push(text);
    const lastBreak = text.length > 1 ? text.lastIndexOf("\n") : -1;
    this.column = lastBreak < 0 ? this.column + text.length : text.length - lastBreak - 1;
  }
}
