// The one module of the aligner that knows records: it finds the parsed node that a node came from.
import type { Tape, TapeRecord } from "../syntax/tape/tape.js";
import { indexOf, recordOf, tapeOf } from "../tree/nodes/origin.js";
import { originalOf } from "../tree/parse/parse-one.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { parsedNode } from "../tree/nodes/slist.js";
import { OldSpot } from "./spots.js";

/** Finds old spots in any number of texts, and opens only the lists on the way to them. */
export class OriginFinder {
  /** The top of each old tree. */
  readonly roots: OldSpot[] = [];
  /** The last spot that was found in each text. The next one is nearly always beside it. */
  private readonly latest = new Map<Tape, OldSpot>();
  /** The same for the tree that was given, which is searched before any other. */
  private latestInMain: OldSpot | undefined;

  /** @param main - A node whose parsed original is the top of an old tree, even if it is no root. */
  constructor(main?: Sexpr) {
    const original = main && originalOf(main);
    this.latestInMain = original && this.addRoot(original);
  }

  /** The spot of the parsed node that `node` is, or whose location it has taken. */
  find(node: Sexpr): OldSpot | undefined {
    const record = recordOf(node);
    if (record === undefined) return undefined;
    if (this.latestInMain !== undefined && holds(this.latestInMain.root, record)) {
      return (this.latestInMain = walkTo(this.latestInMain, record));
    }
    const { tape, index } = record;
    let start = this.latest.get(tape);
    // A stream's forms have no root above them.
    if (start === undefined || !holds(start.root, record)) {
      start = this.addRoot(parsedNode(tape, tape.isWhole() ? 0 : index));
    }
    const found = walkTo(start, record);
    this.latest.set(tape, found);
    return found;
  }

  private addRoot(node: Sexpr): OldSpot {
    const root = new OldSpot(node);
    this.roots.push(root);
    return root;
  }
}

/** Whether an old spot is the list that wraps a text's forms. */
export function isFile({ node }: OldSpot): boolean {
  return tapeOf(node)?.isRoot(indexOf(node)) ?? false;
}

function holds({ node }: OldSpot, { tape, index }: TapeRecord): boolean {
  return tapeOf(node) === tape && index >= indexOf(node) && index < tape.after(indexOf(node));
}

function walkTo(start: OldSpot, record: TapeRecord): OldSpot {
  let spot = start;
  while (!holds(spot, record)) {
    const siblings = (spot.parent as OldSpot).children;
    const next = siblings.at(spot.index + 1);
    spot = next && holds(next, record) ? next : (spot.parent as OldSpot);
  }
  while (indexOf(spot.node) !== record.index) {
    const { children } = spot;
    let low = 0;
    for (let high = children.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (indexOf(children[middle].node) <= record.index) low = middle;
      else high = middle - 1;
    }
    spot = children[low];
  }
  return spot;
}
