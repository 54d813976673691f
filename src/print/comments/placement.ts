// The comments of an edited tree, by the node and the side at which they stand.
import type { NewSpot } from "../../align/history/spots.js";
import type { Dialect } from "../../syntax/dialect.js";
import type { Destination } from "./destinations.js";
import type { Comment } from "./gap.js";

/** The comments around one new node. */
export interface Placed {
  /** Before its leading comments, and no part of it. */
  loose: Comment[];
  leading: Comment[];
  trailing: Comment[];
  /** Inside a list, after its last child. */
  closing: Comment[];
}

/** The comments on all sides of a node. */
export function allOf(placed: Placed | undefined): Comment[] {
  return placed?.loose.concat(placed.leading, placed.trailing, placed.closing) ?? [];
}

/** The comments of an edited tree. Those inside a subtree that is whole stay in its text. */
export class Placement extends Map<NewSpot, Placed> {
  /** The comments around a spot, to add to. */
  at(spot: NewSpot): Placed {
    const placed = this.get(spot) ?? { loose: [], leading: [], trailing: [], closing: [] };
    this.set(spot, placed);
    return placed;
  }

  /** Adds comments at a destination. With none, they are dropped. */
  send(comments: readonly Comment[], destination: Destination | undefined): void {
    if (destination === undefined) return;
    for (const comment of comments) this.at(destination.spot)[destination.side].push(comment);
  }

  /** Drops the comments that were written in any other dialect. */
  keepOnly(dialect: Dialect): void {
    this.update((comments) => comments.filter(({ parsed }) => parsed?.dialect === dialect));
  }

  /** Changes each list of comments. */
  update(change: (comments: Comment[]) => Comment[]): void {
    for (const placed of this.values()) {
      for (const side of Object.keys(placed) as (keyof Placed)[]) {
        placed[side] = change(placed[side]);
      }
    }
  }
}
