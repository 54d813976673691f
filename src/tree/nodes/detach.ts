// Copies a tree so that nothing in it leads to a parsed text.
import { FaultyDialect } from "../../syntax/recovery/faulty-dialect.js";
import { detachLocation, spanOf } from "../../text/location.js";
import { meaningsOf } from "./annotations.js";
import {
  Annotated,
  annotationsOf,
  Detached,
  dialectOfTree,
  type Located,
  type Origin,
  type PlainOrigin,
  plainOriginOf,
} from "./origin.js";

/** The key of a node's method that gives an equal one with another origin, and with these children. */
export const DETACH: unique symbol = Symbol("detach");

/** V8 makes a shorter slice of a string a copy, and any other a view that keeps the whole. */
const SHORTEST_VIEW = 13;

/** An equal string that is no view of a longer one. */
export function detachString(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** A node's location and annotations. Those of its layout go, since they lead to its text. */
export function detachedOriginOf(node: Located): Origin {
  const meanings = meaningsOf(annotationsOf(node));
  const plain = withoutText(node);
  return meanings.length === 0 ? plain : new Annotated(plain, new Map(meanings));
}

function withoutText(node: Located): PlainOrigin {
  const location = node.location();
  if (spanOf(location) === undefined) return plainOriginOf(node);
  return new Detached(detachLocation(location), FaultyDialect.baseOf(dialectOfTree(node)));
}
