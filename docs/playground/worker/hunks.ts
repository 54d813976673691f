import type { TextEdit } from "immutable-sexpr";
import { clip } from "./spans.js";

/** How much of a line is shown on each side of an edit. A whole file may be one line. */
const MAX_CONTEXT = 120;
const MAX_PIECE = 2000;

/** A stretch of a hunk. Its two sides are equal where no edit touches it. */
export interface Piece {
  readonly before: string;
  readonly after: string;
  readonly changed: boolean;
}

/** Neighbouring lines that edits touch, starting at the offset `from`. */
export interface Hunk {
  readonly from: number;
  readonly pieces: Piece[];
}

/** Groups edits, which are in the order of the text, with the rest of their lines. */
export function hunksOf(text: string, edits: readonly TextEdit[]): Hunk[] {
  const hunks: Hunk[] = [];
  let pieces: Piece[] = [];
  let done = 0;
  const keepUntil = (end: number): void => {
    const kept = text.slice(done, end);
    pieces.push({ before: kept, after: kept, changed: false });
  };

  for (const edit of edits) {
    const from = lineStart(text, edit.start);
    if (hunks.length === 0 || from > lineEnd(text, done) + 1) {
      keepUntil(lineEnd(text, done));
      pieces = [];
      hunks.push({ from, pieces });
      done = from;
    }
    keepUntil(edit.start);
    const before = clip(text.slice(edit.start, edit.end), MAX_PIECE);
    pieces.push({ before, after: clip(edit.text, MAX_PIECE), changed: true });
    done = edit.end;
  }
  keepUntil(lineEnd(text, done));
  return hunks;
}

function lineStart(text: string, offset: number): number {
  const limit = Math.max(0, offset - MAX_CONTEXT);
  return limit + text.slice(limit, offset).lastIndexOf("\n") + 1;
}

function lineEnd(text: string, offset: number): number {
  const [rest] = text.slice(offset, offset + MAX_CONTEXT).split("\n");
  return offset + rest.length;
}
