// Editing a faulty text. What a repair supplied is not in the text, so an edit near it may read back
// as another tree. Rather than foresee each way, this reads the result, and closes what is nearest.
import { spellAtom } from "../syntax/spelling.js";
import { SexprError } from "../text/errors.js";
import { locate } from "../text/location.js";
import type { Mutator } from "../tree/edit/mutator.js";
import { SPELLED } from "../tree/nodes/origin.js";
import { reparse } from "../tree/parse/parse-tolerant.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { CLOSED } from "./spelling.js";
import { type ParsedText, Written } from "./written.js";

/** A round closes one fault, or this share of those so far, which keeps the rounds few. */
const SHARE = 0.25;

/** The first text, as more and more faults of `edited` get their closers, that reads back as it. */
export function closeFaults<T>(parsed: ParsedText, edited: SList, write: (tree: SList) => T): T {
  for (let tree = edited, closed = 0; ;) {
    const result = write(tree);
    const reread = reparse(String(result), parsed.dialect);
    if (reread.equals(edited)) return result;

    const cursors = nearestFirst(tree.mutator(), firstDifference(tree, reread));
    const goal = closed + Math.max(1, closed * SHARE);
    const before = tree;
    for (const cursor of cursors) {
      if (withCloser(cursor.node(), parsed) === cursor.node()) continue;
      tree = tree
        .mutator()
        .at(cursor.path())
        .update((node) => withCloser(node, parsed));
      if (++closed >= goal) break;
    }
    if (tree === before) throw refusal(cursors, parsed);
  }
}

/** A list or a string that was left open, marked to be written whole. Any other node as it is. */
function withCloser(node: Sexpr, parsed: ParsedText): Sexpr {
  const written = Written.behind(node);
  if (!written?.isFaulty) return node;
  if (node.isList()) return node.withMeta(CLOSED, true);
  if (node.kind() !== "string" || node.meta(SPELLED) !== undefined) return node;
  const { dialect } = parsed;
  const text = spellAtom({ kind: "string", content: node.content() }, dialect);
  return text === undefined ? node : node.withMeta(SPELLED, { dialect, text });
}

/** The path to the deepest node of `tree` that holds its first difference from `other`. */
function firstDifference(tree: Sexpr, other: Sexpr): number[] {
  const path: number[] = [];
  let [own, theirs]: (Sexpr | undefined)[] = [tree, other];
  while (own?.isList() && theirs?.isList()) {
    const siblings: SList = theirs;
    const index: number = own.findIndex((child, at) => !child.equals(siblings.at(at)));
    if (index < 0) break;
    path.push(index);
    [own, theirs] = [own.get(index), siblings.at(index)];
  }
  return path;
}

/** The cursors of a tree in preorder: backwards from the one at `path`, and then those after it. */
function nearestFirst(root: Mutator, path: readonly number[]): Mutator[] {
  const cursors: Mutator[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const cursor = pending.pop() as Mutator;
    const node = cursor.node();
    cursors.push(cursor);
    const size = node.isList() ? node.size() : 0;
    for (let index = size - 1; index >= 0; index--) pending.push(cursor.get(index));
  }
  let place = 0;
  for (const index of path) {
    place++;
    for (let passed = 0; passed < index; passed++) place += cursors[place].node().treeSize();
  }
  // What comes before a difference is the likelier cause, so it goes first.
  return cursors
    .slice(0, place + 1)
    .reverse()
    .concat(cursors.slice(place + 1));
}

/** Blames the fault that no closer mends and that is nearest to the first of `cursors`. */
function refusal(cursors: readonly Mutator[], parsed: ParsedText): SexprError {
  const nodes = cursors.flatMap((cursor) => {
    const written = Written.behind(cursor.node());
    return written?.parsed === parsed ? [written] : [];
  });
  const near = nodes.at(0)?.end ?? 0;
  const faults = nodes
    .filter(({ isFaulty, isList }) => isFaulty && !isList)
    .map(({ start, end }): [number, number] => [start, end])
    .concat(Array.from(parsed.skipped ?? []))
    .sort(([left], [right]) => Math.abs(left - near) - Math.abs(right - near));
  const [start, end] = faults.at(0) ?? [near, near];
  const reason = "this fault would make the edited text read as another tree; mend it first";
  return new SexprError("unprintable", reason, locate({ source: parsed.source, start, end }));
}
