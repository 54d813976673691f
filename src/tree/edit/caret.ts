// Where a caret stands. Unlike a character, it lies between two, and may trail an unclosed list.
import { Shape, type TapeRecord } from "../../syntax/tape/tape.js";
import { countWhile } from "../../text/collections.js";
import { recordIndexOf, tapeOf } from "../nodes/origin.js";
import type { SList } from "../nodes/slist.js";

/** Whether a caret lies between a list's opener and closer, or inside one written as a prefix. */
export function holdsCaret({ tape, index }: TapeRecord, offset: number): boolean {
  let list = index;
  if (tape.isRoot(list)) return offset >= 0 && offset <= tape.text.length;
  while (tape.shape(list) === Shape.Prefixed) {
    if (offset < tape.end(list)) return offset >= tape.end(tape.following(list));
    list = tape.children(list).at(-1) as number;
  }
  if (!tape.isList(list) || offset < tape.openerEnd(list)) return false;
  if (offset <= tape.closerStart(list)) return true;
  if (tape.closerStart(list) < tape.end(list)) return false;
  // With no closer, it also has the gap up to the next node.
  const next = tape.after(list);
  return next < tape.after(0) ? offset < tape.start(next) : offset <= tape.text.length;
}

/** How many children of a list that is exactly as it was parsed start before an offset. */
export function countBefore(list: SList, offset: number): number {
  const tape = tapeOf(list);
  if (tape === undefined) return 0;
  return countWhile(list.size(), (index) => tape.start(recordIndexOf(list.get(index))) < offset);
}
