// The parser's fast path. Nearly all of any file is blanks, brackets and ASCII atoms with nothing
// to decode. One loop that keeps its state in locals writes those twice as fast as the scanner and
// the builder can together. It stops before anything else, and so never has to report an error.
import { NOT_ASCII } from "../ascii-codes.js";
import { WORD_ID } from "../dialect.js";
import { countChild, writeClosedList, writeOpenList } from "./list-records.js";
import { Shortcut, type Shortcuts } from "./shortcuts.js";
import { Cell, RecordSize, Shape, Tag } from "./tape.js";

/** The state of a tape that is being built. */
export interface Progress {
  readonly cells: Int32Array;
  readonly maxDepth: number;
  used: number;
  open: number;
  depth: number;
  leaves: number;
}

const PLAIN_BARE = Shape.PlainBare | (WORD_ID << Tag.ShapeBits);
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const DELETE = NOT_ASCII - 1;

/** Where the string at `start` ends, or 0 if it holds anything but printable ASCII or may go on. */
function plainStringEnd(codes: Uint8Array, start: number): number {
  const quote = codes[start];
  let end = start + 1;
  for (let code = codes[end]; code !== quote; code = codes[++end]) {
    if (code < SPACE || code >= DELETE || code === BACKSLASH) return 0;
  }
  end++;
  return codes[end] === quote || codes[end] === NOT_ASCII ? 0 : end;
}

/**
 * Adds records inside the open list, which has brackets, and returns where it stopped.
 * @param base - The offset in the source of `codes[0]`.
 */
export function addPlainRecords(
  progress: Progress,
  { kinds, ruleIds, closers }: Shortcuts,
  codes: Uint8Array,
  position: number,
  base: number,
): number {
  const { cells, maxDepth } = progress;
  const lastStart = cells.length - RecordSize.List;
  let { used, open, depth, leaves } = progress;
  let start = position;

  while (used <= lastStart) {
    let kind = kinds[codes[start]];
    while (kind === Shortcut.Blank) kind = kinds[codes[++start]];
    let end = start + 1;
    let height = 1;

    if (kind === Shortcut.Word || kind === Shortcut.Quote || kind === Shortcut.QuoteInWord) {
      if (kind === Shortcut.Word) {
        while ((kind = kinds[codes[end]]) >= Shortcut.InWord) end++;
        if (kind === Shortcut.Unknown) break;
        cells[used] = PLAIN_BARE;
      } else {
        end = plainStringEnd(codes, start);
        if (end === 0) break;
        cells[used] = Shape.PlainString | (ruleIds[codes[start]] << Tag.ShapeBits);
      }
      cells[used + Cell.Start] = base + start;
      cells[used + Cell.End] = base + end;
      used += RecordSize.Atom;
      leaves++;
    } else if (kind === Shortcut.Open) {
      if (depth >= maxDepth || kinds[codes[end]] === Shortcut.Unknown) break;
      writeOpenList(
        cells,
        used,
        Shape.List | (ruleIds[codes[start]] << Tag.ShapeBits),
        open,
        leaves,
      );
      cells[used + Cell.Start] = base + start;
      cells[used + Cell.End] = base + end;
      open = used;
      used += RecordSize.List;
      depth++;
      start = end;
      continue;
    } else {
      const parent = open - cells[open + Cell.Extent];
      const closes =
        kind === Shortcut.Close && closers[cells[open] >> Tag.ShapeBits] === codes[start];
      if (!closes || parent === open || (cells[parent] & Tag.ShapeMask) !== Shape.List) break;
      height = writeClosedList(cells, open, base + end, used, leaves);
      open = parent;
      depth--;
    }
    countChild(cells, open, height);
    start = end;
  }

  progress.used = used;
  progress.open = open;
  progress.depth = depth;
  progress.leaves = leaves;
  return start;
}
