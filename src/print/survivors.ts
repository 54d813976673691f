import type { TapeRecord } from "../syntax/location.js";
import type { Tape } from "../syntax/tape.js";
import { recordOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import { Walker } from "../tree/walker.js";

/** The preorder positions that a node and its descendants take in an edited tree. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Where parsed nodes have ended up in an edited tree. It does not look inside untouched lists. */
export class Survivors {
  private tapes: Map<Tape, Map<number, Extent>> | undefined;

  constructor(private readonly root: Sexpr) {}

  /** The preorder position of the node that is, or was made from, the record. */
  positionOf({ tape, index }: TapeRecord): number | undefined {
    this.tapes ??= collect(this.root);
    return this.tapes.get(tape)?.get(index)?.start;
  }
}

function collect(root: Sexpr): Map<Tape, Map<number, Extent>> {
  const tapes = new Map<Tape, Map<number, Extent>>();
  let position = 0;
  for (const walker = new Walker(root); walker.step();) {
    if (!walker.entering) continue;
    const { node } = walker;
    const start = position;
    const isUntouched = tapeOf(node) !== undefined;
    if (isUntouched) walker.skipChildren();
    position += isUntouched ? node.treeSize() : 1;

    const record = recordOf(node);
    if (record === undefined) continue;
    const extents = tapes.get(record.tape) ?? new Map<number, Extent>();
    tapes.set(record.tape, extents);
    // A wrapper may have taken the location of what it wraps. The inner node has the better claim.
    const rival = extents.get(record.index);
    if (rival === undefined || start < rival.end) {
      extents.set(record.index, { start, end: start + node.treeSize() });
    }
  }
  return tapes;
}
