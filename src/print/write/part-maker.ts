import type { Dialect } from "../../syntax/dialect.js";
import { cannotStartLine, readsAsLineComment } from "../../syntax/spelling.js";
import { SexprError } from "../../text/errors.js";
import { hasLineEnd, splitLines } from "../../text/line-ends.js";
import { locate, SourceLocation } from "../../text/location.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Comment } from "../comments/gap.js";
import { hasSpacedPrefix } from "../described-blanks.js";
import type { Spans } from "../spans.js";
import { commentLike, type Delimiters, lackOfComments } from "../spelling.js";
import type { Breakers, ListElement } from "../style/elements.js";
import type { Style } from "../style/style.js";
import { TemplateParts } from "../template-parts.js";
import { type ParsedText, Written } from "../written.js";
import {
  type Box,
  type Copy,
  FREE,
  type Note,
  ONE_SPACE,
  type Part,
  type Space,
  STYLED_LINE,
  TOUCHING,
  type Word,
} from "./parts.js";

/** All that a writer works with. */
export interface Page {
  readonly style: Style;
  readonly breakers: Breakers;
  readonly maker: PartMaker;
  readonly width: number;
  /** Whether braces of several lines may hold another language, and so are copied as they are. */
  readonly keepsBraces?: boolean | undefined;
  readonly spans?: Spans | undefined;
}

const FORM_FEED = 0x0c;

/** The delimiters of the box around a file's forms. */
export const NO_DELIMITERS: Delimiters = { open: "", close: "", prefixed: false };

function widthOf(text: string): number {
  return hasLineEnd(text) ? Infinity : text.length;
}

function widthOfSpace(space: Space, isBetween: boolean): number {
  if (space.kind === "free") return isBetween ? 1 : 0;
  return space.kind === "same line" ? space.blank.text.length : Infinity;
}

/** Makes and measures the parts of a text in one dialect. */
export class PartMaker {
  /** @param neverFlat - Whether a list takes several lines even if it would fit on one. */
  constructor(
    readonly dialect: Dialect,
    private readonly neverFlat?: (list: ListElement) => boolean,
  ) {}

  word(
    text: string,
    space: Space,
    parsed: ParsedText | undefined,
    start: number,
    node?: Sexpr,
  ): Word {
    const width = widthOf(text);
    return {
      type: "word",
      isList: false,
      text,
      head: undefined,
      width,
      space,
      parsed,
      start,
      node,
    };
  }

  /**
   * @param isFree - Whether it is laid out afresh.
   * @param width - Its width if it is free. Otherwise its text gives that.
   */
  copy(written: Written, space: Space, isFree: boolean, width = Infinity): Copy {
    const { parsed, start } = written;
    return {
      type: "copy",
      isList: true,
      text: written.opener,
      head: written.headSpelling,
      width: isFree ? width : widthOf(written.spelling),
      space,
      parsed,
      start,
      written,
      isFree,
      shift: "with opener",
    };
  }

  /** An empty box, to be filled and then finished. */
  box(delimiters: Delimiters, space: Space, height: number, written?: Written, node?: Sexpr): Box {
    const parts: Part[] = [];
    const isAsWritten = written?.parsed.text.startsWith(delimiters.open, written.start);
    return {
      type: "box",
      isList: true,
      text: delimiters.open,
      head: undefined,
      width: 0,
      space,
      parsed: isAsWritten ? written?.parsed : undefined,
      start: written?.start ?? 0,
      node,
      written,
      height,
      parts,
      elements: parts,
      isPrefixed: delimiters.prefixed,
      closer: delimiters.close,
      closerSpace: FREE,
      shift: "with opener",
    };
  }

  /** Adds a comment to a box. One from another dialect becomes line comments. */
  addComment({ parts }: Box, comment: Comment, space: Space): void {
    const { dialect } = this;
    const { kind, parsed, start } = comment;
    if (kind === "page" && !dialect.isBlank(FORM_FEED)) return;
    const isNative = parsed === undefined || parsed.dialect === dialect || kind === "page";
    const endsLine = !isNative || kind === "line";
    (isNative ? [comment.text] : asLineComments(comment, dialect)).forEach((text, line) => {
      const ownLine = comment.ownLine || line > 0 || (endsLine && dialect.hasLineStartComments);
      const next = space.kind === "free" ? FREE : STYLED_LINE;
      const note: Note = {
        type: "note",
        isList: false,
        text,
        head: undefined,
        width: ownLine || endsLine ? Infinity : widthOf(text),
        space: line > 0 ? next : space,
        parsed,
        start,
        ownLine,
        endsLine,
        isLastForm: kind === "form" && hasLineEnd(comment.after.text),
      };
      parts.push(note);
    });
  }

  /** Measures a box that has all its parts. */
  finish(box: Box): Box {
    const { parts } = box;
    if (this.dialect.hasLineStartComments) this.keepOffLineStarts(box);
    if (box.isPrefixed && this.dialect.table.described) keepBlankAfterPrefix(box);
    let width = box.text.length + widthOfSpace(box.closerSpace, false) + box.closer.length;
    let hasNotes = false;
    for (let index = 0; index < parts.length; index++) {
      width += widthOfSpace(parts[index].space, index > 0) + parts[index].width;
      hasNotes ||= parts[index].type === "note";
    }
    if (hasNotes) box.elements = parts.filter(({ type }) => type !== "note");
    const first = box.elements.at(0);
    if (!box.isPrefixed && first?.isList === false) box.head = first.text;
    box.width = width < Infinity && this.neverFlat?.(box) ? Infinity : width;
    return box;
  }

  /** Moves an atom that would read as a comment up to the line of the element before. */
  private keepOffLineStarts(box: Box): void {
    const { parts } = box;
    let firstNote = 0;
    parts.forEach((part, index) => {
      if (part.type === "note") return;
      const previous = index > 0 ? parts[index - 1] : undefined;
      const isAfterComment =
        previous === undefined || (previous.type === "note" && previous.endsLine);
      const mayStartLine = part.space.kind !== "same line" || isAfterComment;
      if (part.type === "word" && mayStartLine && cannotStartLine(part.text, this.dialect)) {
        if (firstNote === 0 && box.text === "") throw commentLike(part.node, this.dialect);
        if (firstNote < index || part.space.kind !== "same line") {
          part.space = firstNote === 0 ? TOUCHING : ONE_SPACE;
        }
        // The comments before it now follow it.
        parts.copyWithin(firstNote + 1, firstNote, index);
        parts[firstNote++] = part;
      } else {
        firstNote = index + 1;
      }
    });
  }
}

function keepBlankAfterPrefix({ parts: [first], node, written }: Box): void {
  const template = node && TemplateParts.of(node)?.template;
  const touches = first !== undefined && widthOfSpace(first.space, false) === 0;
  const model = template ? Written.of(template) : written;
  if (touches && hasSpacedPrefix(model)) first.space = ONE_SPACE;
}

function asLineComments({ text, kind, parsed, start }: Comment, dialect: Dialect): string[] {
  const marker = dialect.lineCommentMarker;
  if (marker === undefined) {
    const end = start + text.length;
    const location = parsed
      ? locate({ source: parsed.source, start, end })
      : SourceLocation.DEFAULT;
    const reason = `${lackOfComments(dialect)}; printForms leaves them out`;
    throw new SexprError("unprintable", reason, location);
  }
  return splitLines(text).map((line, index) => {
    if (kind !== "line" || index > 0) return `${marker} ${line}`;
    const content = withoutMarker(line, parsed?.dialect);
    const respelled = line.startsWith(marker) ? line : marker + content;
    return readsAsLineComment(respelled, dialect) ? respelled : `${marker} ${content}`;
  });
}

function withoutMarker(line: string, dialect: Dialect | undefined): string {
  const markers = Array.from(dialect?.table.described?.markers ?? []);
  const own = markers.find((marker) => line.startsWith(marker));
  return own ? line.slice(own.length).replace(/^;+/, "") : line.replace(/^(?:;+|#)/, "");
}
