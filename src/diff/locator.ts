// Gives changes their paths, and the keys on those.
import { SpotUnits } from "../align/content/by-key.js";
import { BeforeSpot } from "../align/content/spots.js";
import { type DefinedDialect, handleFor } from "../dialects/define/defined-dialect.js";
import { DIALECT_NAMES, type DialectName, dialectNamed } from "../dialects/registry.js";
import type { Dialect } from "../syntax/dialect.js";
import { type Position, wayTo, withBasis } from "./basis.js";
import type { KeyedStep } from "./change.js";

/** Longer paths are made when first read: a change at every depth would otherwise cost the square. */
const LONGEST_EAGER_PATH = 32;
/** The fields that hold the keys of the paths in the old tree. */
const KEY_FIELDS = new Map([
  ["path", "keys"],
  ["to", "toKeys"],
]);

/** Locates the changes of one diff. */
export class Locator {
  private readonly units: SpotUnits;
  private readonly dialect: DialectName | DefinedDialect;

  constructor(dialect: Dialect) {
    this.units = new SpotUnits(dialect.units);
    const name = DIALECT_NAMES.find((each) => each === dialect.name);
    this.dialect = name && dialectNamed(name) === dialect ? name : handleFor(dialect);
  }

  /** Adds a path to `fields` for each position, and the keys for those in the old tree. */
  locate<Fields extends object, Name extends string>(
    fields: Fields,
    positions: Record<Name, Position>,
  ): Fields & Record<Name, number[]> {
    const basis = { ...positions, dialect: this.dialect };
    for (const [name, position] of Object.entries<Position>(positions)) {
      const isEager = wayTo(position, LONGEST_EAGER_PATH + 1).length <= LONGEST_EAGER_PATH;
      const keyField = KEY_FIELDS.get(name);
      define(fields, name, isEager, () => {
        const path = wayTo(position).map(({ index }) => index);
        return withBasis(path, basis);
      });
      if (keyField === undefined) continue;
      define(fields, keyField, isEager, () => {
        const keys = this.keysTo(position);
        return keys && withBasis(keys, basis);
      });
      if (keyField in fields) Object.assign(fields, { dialect: this.dialect });
    }
    return fields as Fields & Record<Name, number[]>;
  }

  private keysTo(position: Position): KeyedStep[] | undefined {
    const keys: KeyedStep[] = [];
    wayTo(position).forEach((spot, step) => {
      if (!(spot instanceof BeforeSpot)) return;
      const key = this.units.keyOf(spot);
      if (key === undefined) return;
      keys.push({ step, key, offset: spot.index - this.units.unitOf(spot).start });
    });
    return keys.length > 0 ? keys : undefined;
  }
}

function define(fields: object, name: string, isEager: boolean, make: () => unknown): void {
  let value = isEager ? make() : undefined;
  if (isEager && value === undefined) return;
  const access = isEager ? { value } : { get: () => (value ??= make()) };
  Object.defineProperty(fields, name, { enumerable: true, ...access });
}
