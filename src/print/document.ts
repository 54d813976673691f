// What the pretty-printers lay out: a tree of spelled tokens and comments, with their widths.
import type { Dialect } from "../syntax/dialect.js";
import { cannotStartLine } from "../syntax/spelling.js";
import type { Tape } from "../syntax/tape/tape.js";
import { SexprError } from "../text/errors.js";
import { locate } from "../text/location.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { type Arrangement, Arranger } from "./arrange.js";
import { type Gap, piecesOf } from "./gaps.js";
import type { Entry } from "./placement.js";
import { type Delimiters, delimitersOf, freshSpelling, writtenSpelling } from "./spelling.js";
import { breaksIn, isComment, type Trivia } from "./trivia.js";

interface Measured {
  /** Its length on one line, or `Infinity` if it cannot stand on one. */
  width: number;
  /** Whether an empty line stood before it. */
  readonly afterEmptyLine: boolean;
}

/** An atom. */
export interface Word extends Measured {
  readonly type: "word";
  readonly node: Sexpr;
  readonly text: string;
  /** Whether it would be taken for a comment at the start of a line. */
  readonly cannotStartLine: boolean;
}

/** A comment. */
export interface Note extends Measured {
  readonly type: "note";
  readonly text: string;
  readonly ownLine: boolean;
  readonly endsLine: boolean;
}

/** A list. Its items leave out a head that a prefix stands for. */
export interface Box extends Measured, Delimiters {
  readonly type: "box";
  readonly node: Sexpr;
  readonly items: Item[];
}

/** One part of a document. */
export type Item = Word | Note | Box;

/** A box that is being filled. */
interface Frame extends Arrangement {
  readonly box: Box;
  next: number;
}

const NO_DELIMITERS: Delimiters = { open: "", close: "", prefixed: false };
const LINE_END = /\r\n?|\n/;

/** A box with no delimiters around `root`, or with `asForms` around its elements. */
export function buildDocument(root: Sexpr, dialect: Dialect, asForms: boolean): Box {
  const arranger = new Arranger(root, dialect);
  const top: Entry = { node: root, position: 0, replaces: undefined };
  const open = (list: SList, entry: Entry, box: Box, isFile: boolean): Frame => {
    const model = arranger.modelFor(list, entry) ?? (isFile ? arranger.rootOf(list) : undefined);
    const { entries, gaps } = arranger.arrange(list, entry.position, model, isFile);
    return { entries, gaps, box, next: 0 };
  };

  const document = emptyBox(root, NO_DELIMITERS, false);
  const frames: Frame[] = asForms
    ? [open(root.asList(), top, document, true)]
    : [{ entries: [top], gaps: [[], []], box: document, next: 0 }];
  while (frames.length > 0) {
    const frame = frames[frames.length - 1];
    const { box } = frame;
    const index = frame.next++;
    const afterEmptyLine = addNotes(box, frame.gaps[index], dialect);
    const entry = frame.entries.at(index);
    if (entry === undefined) {
      frames.pop();
      box.width = box.items.reduce((width, item) => width + item.width + 1, box.width);
      if (box.items.length > 0) box.width--;
    } else if (entry.node.isList()) {
      const inner = emptyBox(entry.node, delimitersOf(entry.node, dialect), afterEmptyLine);
      box.items.push(inner);
      frames.push(open(entry.node, entry, inner, false));
    } else if (index > 0 || !box.prefixed) {
      const text = writtenSpelling(entry.node, dialect) ?? freshSpelling(entry.node, dialect);
      const width = widthOf(text);
      const isCommentLike = cannotStartLine(text, dialect);
      box.items.push({
        type: "word",
        node: entry.node,
        text,
        width,
        afterEmptyLine,
        cannotStartLine: isCommentLike,
      });
    }
  }
  return document;
}

function emptyBox(
  node: Sexpr,
  { open, close, prefixed }: Delimiters,
  afterEmptyLine: boolean,
): Box {
  const width = open.length + close.length;
  return { type: "box", node, open, close, prefixed, items: [], width, afterEmptyLine };
}

function widthOf(text: string): number {
  return LINE_END.test(text) ? Infinity : text.length;
}

/** Adds a gap's comments to a box, and tells whether the gap ends with an empty line. */
function addNotes(box: Box, gap: Gap, dialect: Dialect): boolean {
  let afterEmptyLine = false;
  for (const piece of piecesOf(gap)) {
    if (!isComment(piece)) {
      afterEmptyLine = breaksIn(piece) > 1;
      continue;
    }
    const isNative = piece.tape?.dialect === dialect;
    const endsLine = !isNative || piece.kind === "line";
    let ownLine = piece.ownLine || dialect.hasLineStartComments;
    for (const text of isNative ? [piece.text] : asLineComments(piece, dialect)) {
      const width = ownLine || endsLine ? Infinity : widthOf(text);
      box.items.push({ type: "note", text, width, afterEmptyLine, ownLine, endsLine });
      afterEmptyLine = false;
      ownLine = true;
    }
  }
  return afterEmptyLine;
}

/** Respells a comment from another dialect. */
function asLineComments({ text, kind, tape, start }: Trivia, dialect: Dialect): string[] {
  const marker = dialect.lineCommentMarker;
  if (marker === undefined) {
    const location = locate({ source: (tape as Tape).source, start, end: start + text.length });
    const reason = `the ${dialect.name} dialect has no comments; printForms leaves them out`;
    throw new SexprError("unprintable", reason, location);
  }
  return text.split(LINE_END).map((line, index) => {
    if (kind === "block" || index > 0) return `${marker} ${line}`;
    return line.startsWith(marker) ? line : marker + line.replace(/^(?:;+|#)/, "");
  });
}
