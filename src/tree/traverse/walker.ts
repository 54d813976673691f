import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/** Steps through a tree, entering and then leaving each node, on a stack of its own. */
export class Walker {
  /** The node that was just entered or left. */
  node: Sexpr;
  entering = true;

  /** The index of the current node in its parent; 0 for the root. */
  index = 0;

  private started = false;
  private descend = true;
  /** The current node's parent and its size, kept out of the stacks since most steps need only these. */
  private parent: SList | undefined;
  private size = 0;
  private readonly outerParents: (SList | undefined)[] = [];
  private readonly outerIndexes: number[] = [];

  constructor(root: Sexpr) {
    this.node = root;
  }

  /** Makes the next step leave the node that was just entered, without visiting its children. */
  skipChildren(): void {
    this.descend = false;
  }

  /** Moves on, and tells whether there was anywhere to go. */
  step(): boolean {
    const { node, parent } = this;
    if (!this.started) {
      this.started = true;
    } else if (this.entering) {
      if (this.descend && node.isList() && !node.isEmpty()) this.moveDown(node);
      else this.entering = false;
      this.descend = true;
    } else if (parent === undefined) {
      return false;
    } else if (++this.index < this.size) {
      this.node = parent.get(this.index);
      this.entering = true;
    } else {
      this.moveUp(parent);
    }
    return true;
  }

  private moveDown(list: SList): void {
    this.outerParents.push(this.parent);
    this.outerIndexes.push(this.index);
    this.node = list.get(0);
    this.parent = list;
    this.size = list.size();
    this.index = 0;
  }

  private moveUp(list: SList): void {
    this.node = list;
    this.parent = this.outerParents.pop();
    this.size = this.parent?.size() ?? 0;
    this.index = this.outerIndexes.pop() as number;
  }
}
