// The comments that an edit brings: those of templates, and those that `withComments` gave.
import type { NewSpot } from "../../align/history/spots.js";
import type { Dialect } from "../../syntax/dialect.js";
import { readsAsLineComment } from "../../syntax/spelling.js";
import { SexprError } from "../../text/errors.js";
import { splitLines } from "../../text/line-ends.js";
import { annotationsOf } from "../../tree/nodes/origin.js";
import type { SList } from "../../tree/nodes/slist.js";
import { MADE_BESIDE_COMMENTS } from "../../tree/parse/template-layout.js";
import { lackOfComments } from "../spelling.js";
import { TemplateParts } from "../template-parts.js";
import { contentOf, findInText, GIVEN_COMMENTS } from "./annotation.js";
import { blank, type Comment } from "./gap.js";
import type { OldGaps } from "./owners.js";
import type { Placement } from "./placement.js";

/** Adds to a placement the comments that one spot's annotations ask for. */
export function addComments(
  spot: NewSpot,
  placement: Placement,
  gaps: OldGaps,
  dialect: Dialect,
): void {
  if (annotationsOf(spot.node) === undefined) return;
  if (dialect.lineCommentMarker !== undefined) {
    addBesideTemplate(spot, placement);
    addInsideTemplate(spot, placement, gaps);
  }
  const given = spot.node.meta(GIVEN_COMMENTS);
  for (const side of ["leading", "trailing"] as const) {
    const texts = given?.[side];
    if (texts === undefined) continue;
    // A text that the node had already keeps its spelling.
    const placed = placement.at(spot);
    const own = new Map(placed[side].map((comment) => [contentOf(comment), comment]));
    placed[side] = texts.flatMap(
      (text) => own.get(text) ?? lineComments(text, side, spot, dialect),
    );
  }
}

function addBesideTemplate(spot: NewSpot, placement: Placement): void {
  const form = spot.node.meta(MADE_BESIDE_COMMENTS);
  const found = form && findInText(form);
  if (found?.spot.parent === undefined) return;
  const { parent, index } = found.spot;
  const [before, after] = found.gaps.of(parent.node as SList).slice(index);
  const isLast = index === parent.children.length - 1;
  const placed = placement.at(spot);
  placed.leading = placed.leading.concat(before.loose, before.leading);
  placed.trailing = placed.trailing.concat(isLast ? after.comments : after.trailing);
}

function addInsideTemplate(spot: NewSpot, placement: Placement, gaps: OldGaps): void {
  const parts = TemplateParts.of(spot.node);
  if (parts === undefined) return;
  gaps.of(parts.template).forEach(({ comments, trailing }, part) => {
    if (comments.length === 0) return;
    const index = parts.firstChildFrom(part);
    const [before, after] = [spot.children[index - 1], spot.children.at(index)];
    const rest = before ? comments.slice(trailing.length) : comments;
    if (before) placement.at(before).trailing = placement.at(before).trailing.concat(trailing);
    if (after) placement.at(after).leading = rest.concat(placement.at(after).leading);
    else placement.at(spot).closing = placement.at(spot).closing.concat(rest);
  });
}

function lineComments(
  text: string,
  side: "leading" | "trailing",
  { node }: NewSpot,
  dialect: Dialect,
): Comment[] {
  const { lineCommentMarker } = dialect;
  if (lineCommentMarker === undefined) {
    throw new SexprError("unprintable", lackOfComments(dialect), node);
  }
  const ownLine = side === "leading";
  // Lispers write two semicolons above code, and one beside it.
  const isDoubled = ownLine && lineCommentMarker === ";" && readsAsLineComment(";;", dialect);
  const marker = isDoubled ? ";;" : lineCommentMarker;
  return splitLines(text).map((line) => ({
    kind: "line",
    text: `${marker} ${line}`.trimEnd(),
    parsed: undefined,
    start: 0,
    ownLine,
    before: blank(ownLine ? "\n" : " "),
    after: blank("\n"),
  }));
}
