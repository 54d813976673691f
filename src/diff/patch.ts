// Applies changes as one batch of edits, after checking each against the tree.
import { isIterable, requireChoice, requireObject, wrongType } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import type { Editor } from "../tree/batch.js";
import { requireList, requireNode } from "../tree/node-checks.js";
import type { Sexpr } from "../tree/sexpr.js";
import { SList } from "../tree/slist.js";
import { textStart } from "../tree/text.js";
import type { Change } from "./change.js";

type Arrival = Extract<Change, { type: "insert" | "move" }>;

const TYPES = ["insert", "remove", "replace", "move"];
const LONGEST_SHOWN = 60;

/**
 * Applies changes to the tree that they were found in, or to one that has equal nodes at their
 * paths. All else is shared, and a `move` carries this tree's own node.
 * @throws `SexprError` if a change does not fit the tree, or two contradict each other.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { diff, patch } from "immutable-sexpr/diff";
 *
 * const changes = diff(parseOne("(at 1 2)"), parseOne("(at 1 3)"));
 * console.log(patch(parseOne("(at 9 2)"), changes)); // => (at 9 3)
 * ```
 */
export function patch(tree: Sexpr, changes: Iterable<Change>): Sexpr {
  // In a list of its own, the root is replaced as any other node is.
  const holder = SList.of(requireNode("tree", tree));
  if (!isIterable(changes)) throw wrongType("changes", "an iterable of changes", changes);
  const edited = holder.edit((editor) => {
    for (const change of changes) apply(change, tree, editor);
  });
  return edited.first();
}

function apply(change: Change, tree: Sexpr, editor: Editor): void {
  requireObject("each of changes", change);
  requireChoice("a change's type", change.type, TYPES);
  if (change.type === "insert") {
    return put(requireNode("a change's after", change.after), change, tree, editor);
  }
  const path = requirePath("path", change.path, change.type === "replace" ? 0 : 1);
  const found = nodeAt(tree, path);
  if (!found.equals(requireNode("a change's before", change.before))) {
    throw misfit(`expected ${shown(change.before)} to ${change.type}`, found);
  }
  const nodes = change.type === "replace" ? [requireNode("a change's after", change.after)] : [];
  editor.replace([0, ...path], nodes);
  if (change.type === "move") put(found, change, tree, editor);
}

function put(node: Sexpr, change: Arrival, tree: Sexpr, editor: Editor): void {
  const to = requirePath("to", change.to, 1);
  const [path, index] = [to.slice(0, -1), to[to.length - 1]];
  const list = nodeAt(tree, path);
  const parent = requireList("a change's parent", change.parent);
  if (list.isAtom() || list.opener() !== parent.opener() || list.head() !== parent.head()) {
    throw misfit(`expected a list like ${shown(parent)} to add to`, list);
  }
  if (index > list.size()) throw misfit(`expected a list of at least ${index} to add to`, list);
  if (index === list.size()) editor.append([0, ...path], node);
  else editor.insertBefore([0, ...to], node);
}

function requirePath(name: string, path: readonly number[], shortest: number): readonly number[] {
  const isPath = Array.isArray(path) && path.every((at) => Number.isInteger(at) && at >= 0);
  if (!isPath) throw wrongType(`a change's ${name}`, "an array of indexes", path);
  if (path.length < shortest) throw new RangeError(`this change's ${name} must not be empty`);
  return path;
}

function nodeAt(tree: Sexpr, path: readonly number[]): Sexpr {
  return path.reduce((node, index) => {
    const child = node.isList() ? node.at(index) : undefined;
    if (child === undefined) throw misfit(`expected a list with the index ${index}`, node);
    return child;
  }, tree);
}

function shown(node: Sexpr): string {
  const text = textStart(node, LONGEST_SHOWN + 1);
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
}

function misfit(expectation: string, found: Sexpr): SexprError {
  return new SexprError("mismatch", `${expectation}, but found ${shown(found)}`, found);
}
