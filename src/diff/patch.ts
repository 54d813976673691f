// Applies changes in batches of edits: one for the tree, and one for each node that it carries off.
import { AfterSpot } from "../align/content/spots.js";
import { isIterable, requireChoice, requireObject, wrongType } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import type { Editor } from "../tree/edit/batch.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import { finished, runTask, type Task } from "../tree/traverse/recursion.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { SList } from "../tree/nodes/slist.js";
import { basisOf, wayTo } from "./basis.js";
import type { Change, Survivor } from "./change.js";
import { Finder, requirePath, type Target, targetAt } from "./target.js";

type Replace = Extract<Change, { type: "replace" }>;

/** One edit of a batch. */
interface Edit {
  /** The node that is replaced, or with `index` the list that gets a child. */
  readonly target: Target;
  readonly index?: number;
  /** Makes the node that goes there, unless none does. */
  readonly make?: () => Task<Sexpr>;
  /** Set where a node moves off, which is an edit of the list that it leaves. */
  readonly isDeparture?: boolean;
}

const TYPES = ["insert", "remove", "replace", "move"];

/**
 * Applies changes to the tree that they were found in, or to the counterparts of their nodes in
 * another. All else is shared, and a move or a wrap carries this tree's own nodes.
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
  const root = new AfterSpot(requireNode("tree", tree));
  if (!isIterable(changes)) throw wrongType("changes", "an iterable of changes", changes);
  return runTask(new Patcher(root, 0).apply(changes));
}

/** Patches the tree, or a survivor in it. */
class Patcher {
  /** The edits of `top`, and of each node that moves. */
  private readonly batches = new Map<Target, Edit[]>();
  /** The survivors that an unwrap lets out beside its first, by their new paths. */
  private readonly unwrapped = new Map<string, { after: Sexpr; make: () => Task<Sexpr> }>();
  private readonly finder: Finder;

  /** @param depth - The length of the path of `top` in the changes. */
  constructor(
    private readonly top: Target,
    depth: number,
  ) {
    this.finder = new Finder(top, depth);
    this.batches.set(top, []);
  }

  *apply(changes: Iterable<Change>): Task<Sexpr> {
    const edits = Array.from(changes).flatMap((change) => this.editsFor(change));
    for (const edit of edits) {
      let owner = (edit.isDeparture ? edit.target.parent : edit.target) as Target;
      while (!this.batches.has(owner)) owner = owner.parent as Target;
      this.batches.get(owner)?.push(edit);
    }
    const result = yield this.edited(this.top);
    // A batch that was never run belongs to a node that the tree no longer reaches.
    const [lost] = this.batches.keys();
    if (lost !== undefined) throw conflict("this node moves into itself", lost.node);
    return result;
  }

  private editsFor(change: Change): Edit[] {
    requireObject("each of changes", change);
    requireChoice("a change's type", change.type, TYPES);
    if (change.type === "insert") {
      const after = requireNode("a change's after", change.after);
      const [target, index] = this.finder.findGap(change);
      const make = (): Task<Sexpr> => {
        const survivor = change.survives && this.unwrapped.get(String(change.newPath));
        const isKept = survivor && survivor.after.equals(after) && hasOwnAfter(change);
        return isKept ? survivor.make() : finished(after);
      };
      return [{ target, index, make }];
    }
    const target = this.finder.find(change, change.type);
    if (change.type === "remove") return [{ target, isDeparture: true }];
    if (change.type === "replace") return [{ target, make: this.replacement(change) }];

    if (this.batches.has(target)) throw conflict("two changes move this node", target.node);
    this.batches.set(target, []);
    const [list, index] = this.finder.findGap(change);
    return [
      { target, isDeparture: true },
      { target: list, index, make: () => this.edited(target) },
    ];
  }

  /** The node `after`, with this tree's nodes for its survivors. */
  private replacement(change: Replace): () => Task<Sexpr> {
    const after = requireNode("a change's after", change.after);
    const edits: Edit[] = [];
    const top = new AfterSpot(after);
    for (const survivor of survivorsOf(change)) {
      const make = this.survivor(survivor);
      const { length } = requirePath("newPath", change.newPath, 0);
      const path = requirePath("newPath", survivor.newPath, 0);
      const kept = requireNode("a survivor's after", survivor.after);
      if (path[length - 1] !== change.newPath[length - 1]) {
        this.unwrapped.set(String(path), { after: kept, make });
        continue;
      }
      const target = targetAt(top, path.slice(length));
      if (target?.node.equals(kept)) edits.push({ target, make });
    }
    return () => withEdits(top, edits);
  }

  private survivor(survivor: Survivor): () => Task<Sexpr> {
    requireObject("each survivor", survivor);
    const target = this.finder.find(survivor, "keep");
    return () => new Patcher(target, survivor.path.length).apply(survivor.changes);
  }

  private edited(target: Target): Task<Sexpr> {
    const edits = this.batches.get(target) ?? [];
    this.batches.delete(target);
    return withEdits(target, edits);
  }
}

/** Whether `after` is the node that `diff` gave, as far as is known. */
function hasOwnAfter({ after, newPath }: Pick<Replace, "after" | "newPath">): boolean {
  return (basisOf(newPath)?.newPath?.node ?? after) === after;
}

/** Survivors describe a change as `diff` made it, and say nothing of one that was altered. */
function survivorsOf(change: Replace): readonly Survivor[] {
  if (change.survivors === undefined || !hasOwnAfter(change)) return [];
  const old = basisOf(change.path, change.newPath)?.path;
  if (old === undefined) return change.survivors;
  const isInPlace = String(wayTo(old).map(({ index }) => index)) === String(change.path);
  return isInPlace && old.node?.equals(change.before) ? change.survivors : [];
}

function* withEdits(top: Target, edits: readonly Edit[]): Task<Sexpr> {
  if (edits.length === 0) return top.node;
  const made: Sexpr[][] = [];
  for (const { make } of edits) made.push(make ? [yield make()] : []);
  // In a list of its own, the top is replaced as any other node is.
  const holder = SList.of(top.node);
  return holder
    .edit((editor) => edits.forEach((edit, at) => put(made[at], edit, top, editor)))
    .first();
}

function put(nodes: Sexpr[], { target, index }: Edit, top: Target, editor: Editor): void {
  const path: number[] = [];
  for (let at = target; at !== top; at = at.parent as Target) path.push(at.index);
  path.push(0);
  path.reverse();
  if (index === undefined) editor.replace(path, nodes);
  else if (index === target.node.asList().size()) editor.append(path, nodes);
  else editor.insertBefore([...path, index], nodes);
}

function conflict(reason: string, node: Sexpr): SexprError {
  return new SexprError("conflict", reason, node);
}
