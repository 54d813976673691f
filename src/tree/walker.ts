import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";

/** Steps through a tree, entering and then leaving each node, on a stack of its own. */
export class Walker {
  /** The node that was just entered or left. */
  node: Sexpr;
  entering = true;

  private started = false;
  private descend = true;
  private readonly lists: SList[] = [];
  private readonly indexes: number[] = [];

  constructor(root: Sexpr) {
    this.node = root;
  }

  /** The index of the current node in its parent; 0 for the root. */
  get index(): number {
    return this.indexes.at(-1) ?? 0;
  }

  /** Makes the next step leave the node that was just entered, without visiting its children. */
  skipChildren(): void {
    this.descend = false;
  }

  /** Moves on, and tells whether there was anywhere to go. */
  step(): boolean {
    const { node, lists, indexes } = this;
    if (!this.started) {
      this.started = true;
    } else if (this.entering) {
      if (this.descend && node.isList() && !node.isEmpty()) {
        lists.push(node);
        indexes.push(0);
        this.node = node.get(0);
      } else {
        this.entering = false;
        this.descend = true;
      }
    } else {
      const top = lists.length - 1;
      if (top < 0) return false;
      const parent = lists[top];
      if (++indexes[top] < parent.size()) {
        this.node = parent.get(indexes[top]);
        this.entering = true;
      } else {
        this.node = parent;
        lists.pop();
        indexes.pop();
      }
    }
    return true;
  }
}
