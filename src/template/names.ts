import { Map as PersistentMap } from "immutable";
import type { Value } from "./values.js";

/** Where a name's value is kept. It is unset until its definition has run. */
export interface Cell {
  value: Value | undefined;
}

interface Link {
  readonly name: string;
  readonly cell: Cell;
  readonly previous: Link | undefined;
}

/**
 * The names that are visible at one point. A later definition does not change them. The latest
 * are in a chain, so that a call does not copy part of a large map for each of its parameters.
 */
export class Names {
  static readonly NONE = new Names(PersistentMap(), undefined, 0);

  private constructor(
    private readonly older: PersistentMap<string, Cell>,
    private readonly latest: Link | undefined,
    readonly chainLength: number,
  ) {}

  get(name: string): Cell | undefined {
    for (let link = this.latest; link !== undefined; link = link.previous) {
      if (link.name === name) return link.cell;
    }
    return this.older.get(name);
  }

  with(name: string, cell: Cell): Names {
    return new Names(this.older, { name, cell, previous: this.latest }, this.chainLength + 1);
  }

  /** The same names, with an empty chain. */
  compacted(): Names {
    const entries: [string, Cell][] = [];
    for (let link = this.latest; link !== undefined; link = link.previous) {
      entries.push([link.name, link.cell]);
    }
    return new Names(this.older.merge(entries.reverse()), undefined, 0);
  }

  list(): string[] {
    return [...this.compacted().older.keys()];
  }
}
