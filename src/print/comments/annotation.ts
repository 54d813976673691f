// Comments as users see them: texts without markers, read from a node or set on it.
import { OriginFinder } from "../../align/history/origin-finder.js";
import type { OldSpot } from "../../align/history/spots.js";
import { Token } from "../../syntax/rules.js";
import { requireObject, requireString, wrongType } from "../../text/arguments.js";
import { metaKey } from "../../tree/nodes/annotations.js";
import { requireNode } from "../../tree/nodes/node-checks.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { type ParsedText, Written } from "../written.js";
import type { Comment } from "./gap.js";
import { OldGaps } from "./owners.js";

/** The comments that belong to a node, as texts without their markers. */
export interface Comments {
  /** Those on the lines just above it. */
  readonly leading: readonly string[];
  /** Those that end its line. */
  readonly trailing: readonly string[];
}

/** The annotation that {@link withComments} sets. */
export const GIVEN_COMMENTS = metaKey<Partial<Comments>>("comments");

/** Kept for each text, so that asking about every node of a file takes linear time. */
const texts = new WeakMap<ParsedText, { finder: OriginFinder; gaps: OldGaps }>();

/** The old spot of the parsed node that `node` is or was made from, and its text's gaps. */
export function findInText(node: Sexpr): { spot: OldSpot; gaps: OldGaps } | undefined {
  const parsed = Written.behind(node)?.parsed;
  if (parsed === undefined) return undefined;
  const known = texts.get(parsed) ?? { finder: new OriginFinder(), gaps: new OldGaps() };
  texts.set(parsed, known);
  return { spot: known.finder.find(node) as OldSpot, gaps: known.gaps };
}

/** A comment's text without its markers. */
export function contentOf({ kind, text, parsed }: Comment): string {
  const rule = parsed?.dialect.rules.find(
    ({ token, marker }) =>
      (token === Token.Comment || token === Token.Discard) && text.startsWith(marker),
  );
  const { marker = "", closer = "" } = rule ?? {};
  if (kind !== "line") return text.slice(marker.length, text.length - closer.length).trim();
  let start = marker.length;
  while (start > 0 && text[start] === marker.at(-1)) start++;
  return text.slice(text[start] === " " ? start + 1 : start).trimEnd();
}

/**
 * The comments that belong to a parsed node or to an edit of one, or that `withComments` gave it.
 * @example
 * ```ts
 * import { commentsOf, SList } from "immutable-sexpr";
 *
 * const port = SList.parse(";; Needs root.\n(port 80) ; public").first();
 * console.log(commentsOf(port)); // => { leading: [ 'Needs root.' ], trailing: [ 'public' ] }
 * ```
 */
export function commentsOf(node: Sexpr): Comments {
  const given = requireNode("node", node).meta(GIVEN_COMMENTS);
  const found = findInText(node);
  const leading = found?.gaps.before(found.spot)?.leading ?? [];
  const trailing = found?.gaps.trailingOf(found.spot) ?? [];
  return {
    leading: given?.leading ?? leading.map(contentOf),
    trailing: given?.trailing ?? trailing.map(contentOf),
  };
}

/**
 * An equal node that `reprint` and `pretty` write with these comments in place of its own. A side
 * that is left out stays as it is. Any text is safe: each of its lines becomes a line comment.
 * @example
 * ```ts
 * import { reprint, SList, withComments } from "immutable-sexpr";
 *
 * const root = SList.parse("(port 80)");
 * const edited = root.map((form) => withComments(form, { leading: ["Needs root."] }));
 * console.log(reprint(root, edited));
 * // => ;; Needs root.
 * // => (port 80)
 * ```
 */
export function withComments<Node extends Sexpr>(node: Node, comments: Partial<Comments>): Node {
  requireObject("comments", comments);
  const given = { ...requireNode("node", node).meta(GIVEN_COMMENTS) };
  for (const side of ["leading", "trailing"] as const) {
    const list = comments[side];
    if (list === undefined) continue;
    if (!Array.isArray(list)) throw wrongType(side, "an array of strings", list);
    given[side] = Object.freeze(Array.from(list, (text) => requireString(`each of ${side}`, text)));
  }
  return node.withMeta(GIVEN_COMMENTS, given) as Node;
}
