// Finds the node at an offset of the parsed text. A character is in a node. A caret lies between two
// characters, and may trail a list that has no closer.
import { Shape, type TapeRecord } from "../../syntax/tape/tape.js";
import { countWhile } from "../../text/collections.js";
import { spanOf } from "../../text/location.js";
import { isUntouched, recordIndexOf, recordOf, tapeOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/** What these searches need of a cursor. */
interface Descends<Cursor> {
  node(): Sexpr;
  get(index: number): Cursor;
}

/** The cursor at the innermost node from `top` down that holds the character at `offset`. */
export function atCharacter<Cursor extends Descends<Cursor>>(
  top: Cursor,
  offset: number,
): Cursor | undefined {
  const source = spanOf(top.node().location())?.source;
  const holds = (node: Sexpr): boolean => {
    const location = node.location();
    // An offset means nothing in a node that came from another text.
    if (source !== undefined && spanOf(location)?.source !== source) return false;
    return location.offset() <= offset && offset < location.endOffset();
  };

  let found: Cursor | undefined;
  for (const pending = [top]; pending.length > 0;) {
    const cursor = pending.pop() as Cursor;
    const node = cursor.node();
    if (holds(node)) {
      found = cursor;
      pending.length = 0;
    }
    if (node.isAtom()) continue;
    // A list that was built by hand has no span, but may wrap parsed nodes.
    for (let index = node.size() - 1; index >= 0; index--) {
      const child = node.get(index);
      if (holds(child) || spanOf(child.location()) === undefined) pending.push(cursor.get(index));
    }
  }
  return found;
}

/** The cursor at the innermost list from `top` down that holds a caret at `offset`. */
export function aroundCaret<Cursor extends Descends<Cursor>>(
  top: Cursor,
  offset: number,
): Cursor | undefined {
  let tape = recordOf(top.node())?.tape;
  let found: Cursor | undefined;
  for (const pending = [top]; pending.length > 0;) {
    const cursor = pending.pop() as Cursor;
    const node = cursor.node();
    if (!node.isList()) continue;
    // A list that was built by hand has no record, but may wrap parsed nodes.
    const record = recordOf(node);
    if (record !== undefined) {
      tape ??= record.tape;
      if (record.tape !== tape || !holdsCaret(record, offset)) continue;
      found = cursor;
      pending.length = 0;
    }
    const end = isUntouched(node) ? countBefore(node, offset) : node.size();
    const start = isUntouched(node) ? Math.max(0, end - 1) : 0;
    for (let index = end - 1; index >= start; index--) pending.push(cursor.get(index));
  }
  return found;
}

/** Whether a caret lies between a list's opener and closer, or inside one written as a prefix. */
function holdsCaret({ tape, index }: TapeRecord, offset: number): boolean {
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
