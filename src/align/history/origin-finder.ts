// The one module of the aligner that knows records: it finds the parsed node that a node came from.
import type { Tape, TapeRecord } from "../../syntax/tape/tape.js";
import { countWhile } from "../../text/collections.js";
import { recordIndexOf, isFileRoot, recordOf, tapeOf } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { parsedNode } from "../../tree/nodes/slist.js";
import { OldSpot } from "./spots.js";

/** Finds old spots in any number of texts, and opens only the lists on the way to them. */
export class OriginFinder {
  /** The top of each old tree. */
  readonly roots: OldSpot[] = [];
  /** The last spot that was found in each text. The next one is nearly always beside it. */
  private readonly latest = new Map<Tape, OldSpot>();
  /** The same for the tree that was given, which is searched before any other. */
  private latestInMain: OldSpot | undefined;

  /** Whether a node came from where this finder was not to look. */
  hasMissed = false;

  /**
   * @param main - The top of an old tree: a parsed node, or one with only some of its children.
   * @param mostNodes - If set, the rest of `main`'s text is not searched, nor any larger text.
   */
  constructor(
    main?: Sexpr,
    private readonly mostNodes = Infinity,
  ) {
    this.latestInMain = main && this.addRoot(main);
  }

  /** The spot of the parsed node that `node` is, or whose location it has taken. */
  find(node: Sexpr): OldSpot | undefined {
    const record = recordOf(node);
    if (record === undefined) return undefined;
    const inMain = this.latestInMain && walkTo(this.latestInMain, record);
    if (inMain !== undefined) return (this.latestInMain = inMain);
    const { tape, index } = record;
    const top = tape.isWhole() ? 0 : index;
    if (this.mostNodes < Infinity && !this.maySearch(tape, top)) {
      this.hasMissed = true;
      return undefined;
    }
    let start = this.latest.get(tape);
    // A stream's forms have no root above them.
    if (start === undefined || !holds(start.root, record)) {
      start = this.addRoot(parsedNode(tape, top));
    }
    const found = walkTo(start, record) as OldSpot;
    this.latest.set(tape, found);
    return found;
  }

  private maySearch(tape: Tape, top: number): boolean {
    const isSmall = !tape.isList(top) || tape.size(top) <= this.mostNodes;
    return isSmall && tape !== recordOf(this.roots[0].node)?.tape;
  }

  private addRoot(node: Sexpr): OldSpot {
    const root = new OldSpot(node);
    this.roots.push(root);
    return root;
  }
}

/** Whether an old spot is the list that wraps a text's forms. */
export function isFile({ node, parent }: OldSpot): boolean {
  return parent === undefined && isFileRoot(node);
}

/** A top may be an excerpt, which has only the location of a parsed list. */
function indexAt({ node, parent }: OldSpot): number {
  return parent === undefined ? (recordOf(node) as TapeRecord).index : recordIndexOf(node);
}

function holds(spot: OldSpot, { tape, index }: TapeRecord): boolean {
  const own = indexAt(spot);
  const ownTape = tapeOf(spot.node) ?? recordOf(spot.node)?.tape;
  return ownTape === tape && index >= own && index < tape.after(own);
}

/** The spot of a record, if it is in the tree of `start`. */
function walkTo(start: OldSpot, record: TapeRecord): OldSpot | undefined {
  if (!holds(start.root, record)) return undefined;
  let spot = start;
  while (!holds(spot, record)) {
    const siblings = (spot.parent as OldSpot).children;
    const next = siblings.at(spot.index + 1);
    spot = next && holds(next, record) ? next : (spot.parent as OldSpot);
  }
  while (indexAt(spot) !== record.index) {
    const { children } = spot;
    const startsEarlier = (index: number): boolean =>
      recordIndexOf(children[index].node) <= record.index;
    spot = children[Math.max(0, countWhile(children.length, startsEarlier) - 1)];
    if (!holds(spot, record)) return undefined;
  }
  return spot;
}
