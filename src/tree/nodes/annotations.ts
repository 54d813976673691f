import { requireString, wrongType } from "../../text/arguments.js";

declare const VALUE: unique symbol;

/** Names an annotation whose values have the type `T`. Two keys with one name are still two. */
export interface MetaKey<T> {
  /** What it was called, for debugging. */
  readonly name: string;
  /** @internal Only carries the type. */
  readonly [VALUE]?: T;
}

/** A node's annotations. */
export type Annotations = ReadonlyMap<MetaKey<unknown>, unknown>;

const keys = new WeakSet<object>();

/**
 * Makes a key for a node's `meta` and `withMeta`.
 * @example
 * ```ts
 * import { metaKey, parseOne } from "immutable-sexpr";
 *
 * const UNIT = metaKey<"mm" | "mil">("unit");
 * console.log(parseOne("(width 2)").withMeta(UNIT, "mm").meta(UNIT)); // => mm
 * ```
 */
export function metaKey<T>(name: string): MetaKey<T> {
  const key = Object.freeze({ name: requireString("name", name) });
  keys.add(key);
  return key;
}

const layoutKeys = new WeakSet<object>();

/** A key for what tells the printers how one node was written, and so passes to no other. */
export function layoutKey<T>(name: string): MetaKey<T> {
  const key = metaKey<T>(name);
  layoutKeys.add(key);
  return key;
}

/** The annotations of a node that has only one, for its layout. Every list that a template makes has them. */
export class Layout<T> extends Map<MetaKey<unknown>, unknown> {
  constructor(key: MetaKey<T>, value: T) {
    super();
    this.set(key, value);
  }
}

const NO_MEANINGS: readonly never[] = [];

/** The annotations that say something about what a node means. */
export function meaningsOf(
  annotations: Annotations | undefined,
): readonly [MetaKey<unknown>, unknown][] {
  if (annotations === undefined || annotations instanceof Layout) return NO_MEANINGS;
  return [...annotations].filter(([key]) => !layoutKeys.has(key));
}

/** Returns `key` if {@link metaKey} made it. */
export function requireKey<T>(key: MetaKey<T>): MetaKey<T> {
  if (keys.has(key)) return key;
  throw wrongType("key", "the result of metaKey()", key);
}
