// Each stage of printing, on its own.
import { expect, it } from "vitest";
import { alignEdit } from "../../src/align/history/align-edit.js";
import { preorder } from "../../src/align/spots.js";
import { SList } from "../../src/index.js";
import { OldGaps, ownedGaps } from "../../src/print/comments/owners.js";
import { placeComments } from "../../src/print/comments/place-comments.js";
import { breakersOf } from "../../src/print/style/breakers.js";
import { Style } from "../../src/print/style/style.js";
import { Output } from "../../src/print/write/output.js";
import { NO_DELIMITERS, PartMaker } from "../../src/print/write/part-maker.js";
import { FREE, ONE_SPACE, STYLED_LINE } from "../../src/print/write/parts.js";
import { PartWriter } from "../../src/print/write/writer.js";
import { Written } from "../../src/print/written.js";
import { rewrite, rule } from "../../src/query/index.js";
import { dialectNamed } from "../../src/dialects/registry.js";

const original = SList.parse("(if c\n  (begin ; why\n    (a)\n    (b))) ; last");
const edited = rewrite(original, rule("(if ?c (begin ?x...))", "(when ?c ?x...)"));
const isWhole = (node) => node.isList() && Written.of(node) !== undefined;
const align = () => alignEdit(edited, { original, isFile: true, isWhole, keepsText: () => false });
const texts = (comments) => comments.map(({ text }) => text);

it("aligns each node with its partner and its place", () => {
  const spots = preorder(align().root, ({ visited }) => visited).slice(2);
  expect(
    spots.map(({ node, partner, predecessor }) => [node, partner?.node, predecessor?.index].join()),
  ).toEqual(["when,if,0", "c,c,1", "(a),(a),2", "(b),(b),"]);
});

it("divides a gap by owner", () => {
  const [, gap] = ownedGaps(SList.parse("a ; 1\n; 2\n\n;;; Heading\n; 3\nb"));
  expect([gap.trailing, gap.loose, gap.leading].map(texts)).toEqual([
    ["; 1"],
    ["; 2", ";;; Heading"],
    ["; 3"],
  ]);
});

it("places each comment once", () => {
  const placed = Array.from(placeComments(align(), new OldGaps()), ([spot, sides]) => [
    String(spot.node),
    texts(sides.leading),
    texts(sides.trailing),
  ]);
  expect(placed.sort()).toEqual([
    ["(a)", ["; why"], []],
    ["(b)", [], ["; last"]],
  ]);
});

it("writes parts, and shifts the text that it copies", () => {
  const dialect = dialectNamed("scheme");
  const [style, maker] = [new Style(dialect, {}), new PartMaker(dialect)];
  const list = maker.box({ open: "(", close: ")", prefixed: false }, FREE, 3);
  list.parts.push(
    maker.word("when", FREE, undefined, 0),
    maker.copy(
      Written.of(SList.parse("(f a\n   b)", { dialect: "scheme" }).first()),
      ONE_SPACE,
      false,
    ),
    maker.word("x", STYLED_LINE, undefined, 0),
  );
  const file = maker.box(NO_DELIMITERS, FREE, 4);
  file.parts.push(maker.finish(list));
  const out = new Output(style, "\n");
  new PartWriter(out, { style, maker, width: 80, breakers: breakersOf(style, 80, false) }).write(
    file,
  );
  expect(String(out)).toBe("(when (f a\n         b)\n  x)");
});
