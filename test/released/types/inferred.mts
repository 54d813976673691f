// Types that a program does not name: those that narrowing gives it, and those of its generic code.
import { SexprError, type SexprErrorCode, SourceLocation } from "immutable-sexpr";
import { codec, type Codec, type Infer } from "immutable-sexpr/data";
import type { Change } from "immutable-sexpr/diff";

declare const advice: Record<SexprErrorCode, string>;
export const advise = (error: unknown) => (error instanceof SexprError ? advice[error.code] : "");

export let last = new SexprError("mismatch", "first", SourceLocation.DEFAULT);
last = new SexprError("conflict", "second", SourceLocation.DEFAULT);

// A declaration file must be able to spell these.
export const asInsert = (change: Change) => (change.type === "insert" ? change : undefined);
export const asReplace = (change: Change) => (change.type === "replace" ? change : undefined);

export function pair<Item extends Codec<unknown>>(item: Item): Codec<[Infer<Item>, Infer<Item>]> {
  return codec.tuple(item, item);
}
