// The units of a list that is being aligned, and the pairs that their keys show.
import type { UnitTable } from "../../syntax/unit-table.js";
import { keyOf } from "../../units/names.js";
import { placeAt } from "../../units/place.js";
import type { Unit } from "../../units/units.js";
import type { AfterSpot, BeforeSpot } from "./spots.js";
import type { Spot } from "../spots.js";

/** Answers about the units that spots are in, and remembers what it has worked out. */
export class SpotUnits {
  private readonly keys = new Map<Spot, string | undefined>();

  constructor(readonly table: UnitTable) {}

  /** The unit of a spot that has a parent. */
  unitOf({ parent, index }: Spot): Unit {
    return placeAt(parent as Spot, this.table).units.at(index);
  }

  /** The key of a spot's unit. */
  keyOf(spot: Spot): string | undefined {
    if (spot.parent === undefined) return undefined;
    if (!this.keys.has(spot)) {
      this.keys.set(spot, keyOf(spot.parent.node.asList(), this.unitOf(spot), this.table));
    }
    return this.keys.get(spot);
  }

  /** What stands before a value in its unit, nearest first: its key, and any word between them. */
  leadersOf<Kind extends Spot>(spot: Kind): Kind[] {
    const { kind, start } = this.unitOf(spot);
    const siblings = (spot.parent as Kind).children;
    return isPair(kind) ? siblings.slice(start, spot.index).reverse() : [];
  }

  /** Whether a spot speaks for its unit. A value does so for its key, which then follows it. */
  speaksForUnit(spot: Spot): boolean {
    const { kind, end } = this.unitOf(spot);
    return !isPair(kind) || spot.index === end - 1;
  }

  /** The pairs of spots that have a key which no other on either side has. */
  withOneKey(olds: readonly BeforeSpot[], spots: readonly AfterSpot[]): [BeforeSpot, AfterSpot][] {
    if (olds.length === 0 || spots.length === 0) return [];
    const owners = this.byKey(olds);
    return Array.from(this.byKey(spots)).flatMap(([key, spot]): [BeforeSpot, AfterSpot][] => {
      const old = owners.get(key);
      return old && spot ? [[old, spot]] : [];
    });
  }

  /** A key that is repeated has no spot. */
  private byKey<Kind extends Spot>(spots: readonly Kind[]): Map<string, Kind | undefined> {
    const owners = new Map<string, Kind | undefined>();
    for (const spot of spots) {
      const key = this.keyOf(spot);
      if (key !== undefined) owners.set(key, owners.has(key) ? undefined : spot);
    }
    return owners;
  }
}

function isPair(kind: Unit["kind"]): boolean {
  return kind === "entry" || kind === "option";
}
