// What is given to those that space a list.
import type { NewSpot } from "../../align/history/spots.js";
import type { Twin } from "../../align/history/twins.js";
import type { Place } from "../../units/place.js";
import type { OldGaps } from "../comments/owners.js";
import type { Style } from "../style/style.js";
import type { Part } from "../write/parts.js";
import type { Precedents } from "./precedents.js";

/** What the spacing of every list depends on. */
export interface SpacingContext {
  readonly style: Style;
  readonly width: number;
  readonly gaps: OldGaps;
  /** Whether lines follow the elements that they were aligned with. */
  readonly realigns: boolean;
  readonly twins: ReadonlyMap<NewSpot, Twin>;
  readonly precedents: Precedents | undefined;
  /** The places that have been worked out. A weak map of so many would slow the collector. */
  readonly places: Map<NewSpot, Place>;
}

/** One list, with the parts of its children. */
export interface ListToSpace {
  readonly spot: NewSpot;
  readonly parts: readonly Part[];
  /** The first child that is written: 1 after a prefix, and otherwise 0. */
  readonly first: number;
  readonly isFile: boolean;
  /** Whether a template's line breaks count. */
  readonly usesTemplate: boolean;
}
