import { longestAscending } from "../../align/sequences/ascending.js";
import { endsWithHereString, mayHoldHereString } from "../../syntax/spelling.js";
import { hasLineEnd } from "../../text/line-ends.js";
import { TextBuffer } from "../../tree/to-string/text-buffer.js";
import type { Blank } from "../comments/gap.js";
import type { Style } from "../style/style.js";
import type { ParsedText } from "../written.js";
import { indentationOf, lastLineOf } from "./old-columns.js";

/** One change to a text: replace from `start` up to `end`, in UTF-16 offsets, by `text`. */
export interface TextEdit {
  /** Where the old text starts. */
  readonly start: number;
  /** Just past the old text. Equal to `start` for an insertion. */
  readonly end: number;
  /** The new text. */
  readonly text: string;
}

/** An offset in the text being edited, and the one in the output that stands for it. */
export interface Anchor {
  readonly from: number;
  readonly to: number;
}

/** A stretch of the output that is a stretch of the text being edited. */
interface Copied extends Anchor {
  length: number;
}

const LINE_ENDS = /\r\n?|\n/g;

/** The text that is being written. It knows its column, and which of it is copied from the host. */
export class Output {
  column = 0;
  length = 0;
  /** Whether the last thing written is a comment, or a here string, that only a line end can end. */
  inLineComment = false;
  /** Whether not even a blank or a CR may stand before that line end. */
  private needsLineFeed = false;
  private readonly text = new TextBuffer();
  private readonly copies: Copied[] = [];
  /** A line end and its indentation, by column. */
  private readonly freshLines: string[] = [];

  /** @param host - The text that is being edited, if there is one. */
  constructor(
    private readonly style: Style,
    readonly lineEnd: string,
    readonly host?: ParsedText,
  ) {}

  /** Writes text, which may stand at `start` in a parsed text. */
  write(text: string, parsed?: ParsedText, start = 0): void {
    if (text === "") return;
    if (this.needsLineFeed && !text.startsWith("\n")) {
      this.write("\n");
      const skipped = /^[ \t]*\r?\n/.exec(text)?.[0].length ?? 0;
      return this.write(text.slice(skipped), parsed, start + skipped);
    }
    this.needsLineFeed = endsWithHereString(text, this.style.dialect);
    this.inLineComment ||= this.needsLineFeed;
    if (parsed !== undefined && parsed === this.host && parsed.text.startsWith(text, start)) {
      const last = this.copies.at(-1);
      if (last !== undefined && this.continuesAt(parsed, start)) last.length += text.length;
      else this.copies.push({ from: start, to: this.length, length: text.length });
    }
    this.text.add(text);
    this.length += text.length;
    this.column = this.style.advance(this.column, text);
  }

  /** Whether what was written last is what stands before `start` in the host. */
  continuesAt(parsed: ParsedText | undefined, start: number): boolean {
    const last = parsed === this.host ? this.copies.at(-1) : undefined;
    return (
      last !== undefined &&
      last.to + last.length === this.length &&
      last.from + last.length === start
    );
  }

  /** Writes blanks, or a comment's text, with this text's line ends. */
  writeFitted(text: string, parsed: ParsedText | undefined, start: number): void {
    const isHost = parsed !== undefined && parsed === this.host;
    const isFitted = isHost || !hasLineEnd(text) || mayHoldHereString(text, this.style.dialect);
    this.write(isFitted ? text : text.replace(/\r?\n/g, this.lineEnd), parsed, start);
  }

  /** Writes blanks as they are, but for any that this dialect lacks. */
  writeBlank({ text, parsed, start }: Blank, from = 0, to = text.length): void {
    const part = text.slice(from, to);
    const isNative = parsed?.dialect === this.style.dialect;
    this.writeFitted(isNative ? part : part.replace(/[^ \t\r\n]/g, " "), parsed, start + from);
  }

  /** Ends the line as `blank` does, and indents the next to `column`. */
  startLine(blank: Blank, column: number, isVerbatim = false): void {
    const [lineStart, indentEnd] = lastLineOf(blank);
    if (this.inLineComment && !this.endsComment(blank.text)) {
      this.write(this.lineEnd.repeat(blank.text.match(LINE_ENDS)?.length ?? 1));
    } else {
      this.writeBlank(blank, 0, lineStart);
    }
    this.inLineComment = false;
    const isOwn = isVerbatim || (this.host !== undefined && blank.parsed === this.host);
    if (isOwn && indentationOf(blank, this.style) === column) {
      this.writeBlank(blank, lineStart, indentEnd);
    } else this.write(this.style.indentation(column));
    this.writeBlank(blank, indentEnd);
  }

  /** Starts a line, perhaps after an empty one. */
  startFreshLine(afterEmptyLine: boolean, column: number): void {
    if (afterEmptyLine) this.write(this.lineEnd);
    this.write((this.freshLines[column] ??= this.lineEnd + this.style.indentation(column)));
    this.inLineComment = false;
  }

  toString(): string {
    return this.text.toString();
  }

  /**
   * How the output differs from the host, in ascending order. Text that moved is written anew.
   * @param first - Where the two start to correspond, if not at their starts.
   * @param last - Where they cease to, if not at their ends.
   */
  edits(first: Anchor = { from: 0, to: 0 }, last?: Anchor): TextEdit[] {
    const [text, old] = [this.toString(), this.host?.text ?? ""];
    const limit = last ?? { from: old.length, to: text.length };
    const edits: TextEdit[] = [];
    let { from: start, to: written } = first;
    const changeUpTo = (from: number, to: number): void => {
      const inserted = text.slice(written, to);
      if (inserted !== old.slice(start, from)) edits.push({ start, end: from, text: inserted });
    };
    for (const at of longestAscending(this.copies.map(({ from }) => from))) {
      const { from, to, length } = this.copies[at];
      // A gap that a new node has imitated is copied twice, and only that much is lost to a run.
      const skipped = Math.max(0, start - from, written - to);
      const kept = Math.min(length, limit.from - from, limit.to - to);
      if (skipped >= kept) continue;
      changeUpTo(from + skipped, to + skipped);
      [start, written] = [from + kept, to + kept];
    }
    changeUpTo(limit.from, limit.to);
    return edits;
  }

  /** The places in the output to which a character of the host was copied. */
  copiesOf(offset: number): Anchor[] {
    return this.copies
      .filter(({ from, length }) => from <= offset && offset < from + length)
      .map(({ from, to }) => ({ from: offset, to: to + offset - from }));
  }

  /** Anything before the line end would join the comment, where only spaces do no harm. */
  private endsComment(blanks: string): boolean {
    const needsLineFeed = this.style.dialect.table.commentsNeedLineFeed;
    return (needsLineFeed ? /^[ \t]*\r?\n/ : /^[ \t]*[\r\n]/).test(blanks);
  }
}
