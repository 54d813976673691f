// How schemas, codecs and readers say that a tree is not what they wanted.
import { shortened } from "../../text/arguments.js";
import { locate, type SourceLocation, spanOf } from "../../text/location.js";
import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";

const LONGEST_SHOWN = 40;

/** A node in a few words, to follow "but found". */
export function describeNode(node: Sexpr): string {
  if (node.isAtom()) return shortened(node.toString(), LONGEST_SHOWN);
  const head = node.at(0);
  if (head === undefined) return "an empty list";
  return head.isAtom() ? `a list that starts with ${describeNode(head)}` : "a list";
}

/** `a, b or c`. */
export function listChoices(choices: readonly string[]): string {
  if (choices.length <= 1) return choices.join("");
  return `${choices.slice(0, -1).join(", ")} or ${choices[choices.length - 1]}`;
}

/** The location of a list's last character, where an element was found missing. */
export function endOf(list: SList): SourceLocation {
  const span = spanOf(list.location());
  if (span === undefined) return list.location();
  return locate({ source: span.source, start: Math.max(span.start, span.end - 1), end: span.end });
}
