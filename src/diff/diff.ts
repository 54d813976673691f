// Reads the changes off an alignment.
import { alignTrees } from "../align/content/align-trees.js";
import { AfterSpot, type BeforeSpot } from "../align/content/spots.js";
import { preorder } from "../align/spots.js";
import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../dialects/registry.js";
import { requireObject } from "../text/arguments.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import { dialectOfTree } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Change, Survivor } from "./change.js";
import { Locator } from "./locator.js";

/** How `diff` reads two trees. */
export interface DiffOptions {
  /** The dialect whose units and keys count. By default it is that in which the trees were read. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
}

/** A change, or a list that has changes inside. */
type Item = Change | AfterSpot;

/**
 * The changes that make `after` of `before`, in the order of the text. Layout and comments are no
 * change, and subtrees that are the same object are not entered.
 * @param options - A number is ignored, since `map` passes an index here.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { diff } from "immutable-sexpr/diff";
 *
 * const [change] = diff(parseOne("(at 1 2)"), parseOne("(at 1 3)"));
 * if (change.type === "replace") console.log(change.path, change.after); // => [ 2 ] 3
 * ```
 */
export function diff(before: Sexpr, after: Sexpr, options: DiffOptions | number = {}): Change[] {
  if (typeof options === "number") return diff(before, after);
  requireNode("before", before);
  requireNode("after", after);
  requireObject("options", options);
  const dialect =
    options.dialect === undefined
      ? dialectOfTree(before, dialectOfTree(after))
      : dialectNamed(options.dialect);
  return new ChangeReader(new Locator(dialect)).read(alignTrees(before, after, dialect.units));
}

class ChangeReader {
  /** The arrays that are yet to be filled, since wraps may nest to any depth. */
  private readonly pending: { items: Item[]; changes: Change[] }[] = [];

  constructor(private readonly locator: Locator) {}

  read(root: AfterSpot): Change[] {
    const all = this.later(this.edits(root));
    for (const { items, changes } of this.pending) {
      const inside = (item: Item): Item[] | undefined =>
        item instanceof AfterSpot && item.model ? this.itemsIn(item, item.model) : undefined;
      for (const item of items.flatMap((top) => preorder(top, inside))) {
        if (!(item instanceof AfterSpot)) changes.push(item);
      }
    }
    return all;
  }

  private later(items: Item[]): Change[] {
    const changes: Change[] = [];
    this.pending.push({ items, changes });
    return changes;
  }

  private itemsIn(list: AfterSpot, model: BeforeSpot): Item[] {
    const items: Item[] = [];
    const olds = model.children;
    let next = 0;
    const passUnsucceeded = (): void => {
      for (; next < olds.length && olds[next].successor === undefined; next++) {
        const old = olds[next];
        const hasMoved = old.counterpart !== undefined;
        if (hasMoved) continue;
        const fields = { type: "remove", before: old.node, ...survival(old) } as const;
        items.push(this.locator.locate(fields, { path: old }));
      }
    };

    passUnsucceeded();
    for (const spot of list.children) {
      if (spot.predecessor === undefined) items.push(this.arrival(spot, model, next));
      if (spot.counterpart !== undefined) items.push(...this.edits(spot));
      if (spot.predecessor === undefined) continue;
      next++;
      passUnsucceeded();
    }
    return items;
  }

  private arrival(spot: AfterSpot, model: BeforeSpot, index: number): Change {
    const { counterpart, node: after } = spot;
    const parent = model.node.asList();
    const positions = { to: model.children.at(index) ?? { parent: model, index }, newPath: spot };
    if (counterpart === undefined) {
      const fields = { type: "insert", parent, after, ...survival(spot) } as const;
      return this.locator.locate(fields, positions);
    }
    const fields = { type: "move", before: counterpart.node, parent, after } as const;
    return this.locator.locate(fields, { path: counterpart, ...positions });
  }

  /** What makes a spot of its counterpart. */
  private edits(spot: AfterSpot): Item[] {
    if (spot.survivors === undefined && spot.partner !== undefined) return spot.model ? [spot] : [];
    const old = spot.counterpart as BeforeSpot;
    const survivors = spot.survivors && {
      survivors: spot.survivors.map((each) => this.survivor(each)),
    };
    const fields = { type: "replace", before: old.node, after: spot.node, ...survivors } as const;
    return [this.locator.locate(fields, { path: old, newPath: spot })];
  }

  private survivor(spot: AfterSpot): Survivor {
    const old = spot.partner as BeforeSpot;
    const fields = { before: old.node, after: spot.node, changes: this.later([spot]) };
    return this.locator.locate(fields, { path: old, newPath: spot });
  }
}

function survival({ partner }: BeforeSpot | AfterSpot): { survives?: true } {
  return partner === undefined ? {} : { survives: true };
}
