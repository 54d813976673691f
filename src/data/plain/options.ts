import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../../dialects/registry.js";
import type { Dialect } from "../../syntax/dialect.js";
import { requireObject } from "../../text/arguments.js";

/** How to convert between trees and plain values. */
export interface ConversionOptions {
  /** Whose booleans, null, objects and arrays to use. By default notmuch's, as in `"standard"`. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
}

/** The dialect that the options name. */
export function conversionDialect(options: ConversionOptions | number = {}): Dialect {
  // `nodes.map(toJs)` passes an index here.
  if (typeof options === "number") return dialectNamed("standard");
  requireObject("options", options);
  return dialectNamed(options.dialect ?? "standard");
}
