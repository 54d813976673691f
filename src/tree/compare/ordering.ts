import { closerOf } from "../../syntax/rules.js";
import { equalTrees, PairSet } from "./equality.js";
import { tapeOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/** Parsed trees up to this height are first compared on their tapes, which makes no nodes. */
const TALLEST_COMPARED_WHOLE = 16;

/** Two lists with one opener, whose children before `index` are equal. */
interface Frame {
  readonly left: SList;
  readonly right: SList;
  index: number;
}

/** Orders two trees as their texts are ordered, and reads only up to their first difference. */
export function compareTrees(first: Sexpr, second: Sexpr): number {
  const frames: Frame[] = [];
  const met = new PairSet();
  /** Tells whether two nodes start alike. If their children must decide, it pushes a frame. */
  const enter = (left: Sexpr, right: Sexpr): boolean => {
    if (left === right || !met.add(left, right)) return true;
    if (left.isAtom() || right.isAtom()) return equalTrees(left, right);
    const isLow = tapeOf(left) && tapeOf(right) && left.treeHeight() <= TALLEST_COMPARED_WHOLE;
    if (left.opener() !== right.opener()) return false;
    if (!isLow || !equalTrees(left, right)) frames.push({ left, right, index: 0 });
    return true;
  };

  if (!enter(first, second)) return order(firstToken(first), firstToken(second));
  while (frames.length > 0) {
    const frame = frames[frames.length - 1];
    const { left, right } = frame;
    const index = frame.index++;
    const bothGoOn = index < left.size() && index < right.size();
    if (bothGoOn && enter(left.get(index), right.get(index))) continue;
    if (bothGoOn || left.size() !== right.size()) {
      return order(textAt(left, index), textAt(right, index));
    }
    frames.pop();
  }
  return 0;
}

function order(left: string, right: string): number {
  return left < right ? -1 : 1;
}

function firstToken(node: Sexpr): string {
  return node.isAtom() ? node.toString() : node.opener();
}

/** A list's text from the child at `index` on, as far as the character that ends its first token. */
function textAt(list: SList, index: number): string {
  const closer = closerOf(list.opener());
  if (index === list.size()) return closer;
  const following = index + 1 < list.size() ? " " : closer;
  return (index > 0 ? " " : "") + firstToken(list.get(index)) + following;
}
