// Where in a tree a search may match, by its options `skip`, `inside` and `parent`.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { SList } from "../../tree/nodes/slist.js";
import type { View } from "../match/view.js";

/** Whether a node is one that a selector picks. */
export type Test = (node: Sexpr) => boolean;

/** A node is not yet below an `inside`, or is but has the wrong `parent`, or may be matched. */
export type Standing = "outside" | "barred" | "inside";

/** The nodes that one search may match. */
export class Region {
  /** The standing of the tree, or of a file's forms. They count as children of an empty list. */
  readonly top: Standing;

  constructor(
    private readonly view: View | undefined,
    readonly skips: Test | undefined,
    private readonly opens: Test | undefined,
    private readonly isParent: Test | undefined,
  ) {
    this.top = opens ? "outside" : this.below(SList.of(), "inside");
  }

  /** Whether every node may be matched. */
  get isEverywhere(): boolean {
    return !this.skips && !this.opens && !this.isParent;
  }

  /** The standing of a list's children. */
  below(list: Sexpr, standing: Standing): Standing {
    if (standing === "outside" && !this.opens?.(list)) return "outside";
    if (this.isParent === undefined) return "inside";
    // To a programmer, the form under metadata is in the list around both.
    if (standing !== "outside" && this.view?.underMetadata(list)) return standing;
    return this.isParent(list) ? "inside" : "barred";
  }
}
