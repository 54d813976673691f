// Finds code that went into a new form or came out of a removed one, as when a function is extracted.
import { preorder } from "../../align/spots.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { linkEqual } from "./link-nodes.js";
import { type Move, moveOf } from "./moves.js";
import { type Tokens, UNLINKED } from "./tokens.js";

/** A smaller list is in two places by chance, or is as quickly read twice. */
const [FEWEST_NODES, FEWEST_LINES] = [16, 4];
/** Each level is hashed anew, so this keeps the time linear. */
const TALLEST = 32;

/** The large lists without a linked token that occur once, by their hashes and in preorder. */
function looseLists(tokens: Tokens): Map<number, Sexpr | undefined> {
  const lists = new Map<number, Sexpr | undefined>();
  const looseBefore = new Int32Array(tokens.count + 1);
  tokens.links.forEach(
    (link, at) => (looseBefore[at + 1] = looseBefore[at] + Number(link === UNLINKED)),
  );
  preorder<Sexpr | undefined>(tokens.root, (node) => {
    if (!node?.isList() || node.treeSize() < FEWEST_NODES) return undefined;
    const { first, last } = tokens.rangeOf(node);
    const loose = looseBefore[last + 1] - looseBefore[first];
    if (loose === 0 || tokens.lines[last] - tokens.lines[first] + 1 < FEWEST_LINES) {
      return undefined;
    }
    if (loose > last - first && node !== tokens.root && node.treeHeight() <= TALLEST) {
      lists.set(node.hashCode(), lists.has(node.hashCode()) ? undefined : node);
    }
    return node.toArray();
  });
  return lists;
}

/** Links the large lists that are both removed and added, and gives their moves. */
export function linkExtracted(old: Tokens, current: Tokens): Move[] {
  const moves: Move[] = [];
  const olds = looseLists(old);
  let takenUntil = -1;
  for (const [hash, after] of looseLists(current)) {
    const before = olds.get(hash);
    if (!before || !after || current.rangeOf(after).first <= takenUntil) continue;
    const move = before.equals(after) ? moveOf(old, [before], current, [after]) : undefined;
    if (move === undefined) continue;
    linkEqual(old, before, current, after);
    moves.push(move);
    takenUntil = move.to.last;
  }
  return moves;
}
