import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { codec } from "../../src/data/index.js";
import { parseOne, SList } from "../../src/index.js";
import { Reader, Writer } from "../../src/stream/index.js";
import { BOX, TO_DO } from "../support/box.js";
import { DIALECTS } from "../support/sources.js";
import { contents, thrownBy, toArrays } from "../support/trees.js";

describe("Writer", () => {
  it("writes the box", () => {
    const writer = new Writer({ dialect: "sx" })
      .expression("box")
      .string("my-box")
      .setCompact(false);
    writer.expression("dimensions").float(4.3).float(7).float(14).close();
    writer.expression("color").tag("red").close();
    writer.expressionExpanded("contents").int(42).string(TO_DO).done();
    expect(writer.toString()).toBe(BOX);
  });

  it.each([
    [
      (w) =>
        w
          .int(255, 16)
          .int(-(2n ** 70n))
          .boolean(true),
      "FF\n-1180591620717411303424\ntrue",
    ],
    [
      (w) => w.open().float(1e21).float(1.5e-7).float(-Infinity).done(),
      "(1000000000000000000000 0.00000015 -inf)",
    ],
    [
      (w) => w.open().string("").string("é").stringQuoted("a").tag("a_b-c").done(),
      '("" "é" "a" a-b_c)',
    ],
    [(w) => w.openExpanded().close().close(), "()"],
    [(w) => w.openExpanded().int(1).setCompact(true).int(2).close(), "(\n   1 2)"],
    [
      (w) => w.open().node(parseOne("'a")).object([1], codec.list(codec.integer)).done(),
      "('a (1))",
    ],
    [(w) => w.open().printRaw(" (0.50  x) ; c").done(), "((0.50  x))"],
  ])("writes %#", (write, expected) => {
    expect(write(new Writer()).toString()).toBe(expected);
  });

  it("sends text to a sink at once", () => {
    const parts = [];
    new Writer((text) => parts.push(text), { indent: 1 }).openExpanded().int(1);
    new Writer({ write: (text) => parts.push(text) }).int(2);
    expect(parts.join("")).toBe("(\n 12");
  });

  it("refuses what it would have to change", () => {
    expect(() => new Writer().int(2 ** 53)).toThrow(RangeError);
    expect(() => new Writer().printRaw("a) (b")).toThrow("no list is open");
  });

  it.each(DIALECTS)("lets no text add structure in %s", (dialect) => {
    const texts = fc.array(
      contents.filter((text) => !text.includes("\ud800")),
      { minLength: 1 },
    );
    fc.assert(
      fc.property(texts, fc.boolean(), (texts, isCompact) => {
        const writer = new Writer({ dialect }).string(texts[0]).expression(texts[0]);
        writer.setCompact(isCompact);
        for (const text of texts) writer.string(text).stringQuoted(text);
        const expected = [texts[0], [texts[0], ...texts.flatMap((text) => [text, text])]];
        expect(toArrays(SList.parse(writer.done().toString(), { dialect }))).toEqual(expected);
      }),
    );
  });
});

describe("Reader", () => {
  it.each([BOX, Buffer.from(BOX), [...BOX]].map((input) => [input]))(
    "reads the box %#",
    (input) => {
      const reader = new Reader(input, { dialect: "sx" });
      reader.requireExpression("box");
      expect([reader.isCompact(), reader.requireAnyString(), reader.isCompact()]).toEqual([
        true,
        "my-box",
        false,
      ]);
      expect(reader.requireAnyExpression()).toBe("dimensions");
      expect([reader.requireAnyFloat(), reader.anyInt(), reader.anyUnsigned()]).toEqual([
        4.3, 7, 14,
      ]);
      reader.requireClose();
      reader.requireOpen();
      reader.requireString("color");
      expect(reader.requireAnyEnum(["green", "red"])).toBe("red");
      expect([reader.close(), reader.expression("contents"), reader.requireAnyInt()]).toEqual([
        true,
        true,
        42,
      ]);
      expect(reader.requireAnyStringQuoted()).toBe(TO_DO);
      expect([reader.close(), reader.done(), reader.close(), reader.done()]).toEqual([
        true,
        false,
        true,
        true,
      ]);
    },
  );

  it.each([
    ["anyInt", '"12"', 12],
    ["anyInt", "-0x1_F", -31],
    ["anyInt", "z", 35, 36],
    ["anyInt", "12", undefined, 2],
    ["anyInt", "1__0", undefined],
    ["anyInt", "9007199254740993", undefined],
    ["anyBigInt", "9007199254740993", 9007199254740993n],
    ["anyUnsigned", "+1", undefined],
    ["anyFloat", "0x1.8p3", 12],
    ["anyFloat", "5.", 5],
    ["anyFloat", "-inf", -Infinity],
    ["anyFloat", "x", undefined],
    ["anyBoolean", "FALSE", false],
    ["anyBoolean", "yes", undefined],
    ["anyStringQuoted", "a", undefined],
    ["anyEnum", "dark-red", "dark_red", ["dark_red"]],
    ["mapEnum", "on", 1, { on: 1 }],
    ["mapEnum", "constructor", undefined, { on: 1 }],
    ["object", "(1 2)", [1, 2], codec.list(codec.integer)],
    ["object", "(1 x)", undefined, codec.list(codec.integer)],
  ])("%s of %s is %s, and consumes only a match", (method, text, expected, argument) => {
    const reader = new Reader(text);
    expect(reader[method](argument)).toEqual(expected);
    expect(reader.done()).toBe(expected !== undefined);
  });

  it("takes a name only from the opener's line", () => {
    const reader = new Reader("(\n a) '(b)");
    expect([reader.expression("a"), reader.anyExpression(), reader.anyString()]).toEqual([
      false,
      "",
      "a",
    ]);
    expect([reader.close(), reader.anyExpression(), reader.anyExpression()]).toEqual([
      true,
      "quote",
      "b",
    ]);
  });

  it("peeks, drops and skips", () => {
    const reader = new Reader("(a b (c (d)) e) f");
    reader.setPeek(true);
    expect([reader.anyExpression(), reader.anyExpression()]).toEqual(["a", "a"]);
    reader.setPeek(false);
    expect([reader.any(), reader.anyString()]).toEqual([true, "b"]);
    reader.ignoreRemainingExpression();
    expect([reader.anyString(), reader.any()]).toEqual(["f", false]);
  });

  it("says where, what was expected and what was found", () => {
    const reader = new Reader("(job\n  (retries many))", { source: "f" });
    expect(() => reader.requireExpression("task")).toThrow(
      'f:1:1: expected a list that starts with "task", but found a list that starts with job',
    );
    reader.any();
    reader.any();
    const error = thrownBy(() => reader.requireAnyInt());
    expect([error.code, error.location.offset(), error.location.endOffset()]).toEqual([
      "mismatch",
      16,
      20,
    ]);
    expect(error.message).toMatch(/^f:2:12: expected an integer.*, but found many\n/);
  });

  it("pulls no more chunks than it needs, and refuses unbalanced input", () => {
    const chunks = ["(a 1 ", "2 "].values();
    const reader = new Reader(chunks);
    expect([reader.anyExpression(), reader.anyInt(), chunks.next().value]).toEqual(["a", 1, "2 "]);
    expect(thrownBy(() => reader.done()).code).toBe("unclosed-list");
  });
});

it.each([
  ["requireOpen", [], "()", undefined, "x"],
  ["requireDone", [], " ", undefined, "x"],
  ["requireStringQuoted", ["a"], '"a"', undefined, "a"],
  ["requireAnyStringQuoted", [], '"a"', "a", "a"],
  ["requireAnyBoolean", [], "FALSE", false, "no"],
  ["requireAnyUnsigned", [16], "ff", 255, "-1"],
  ["requireAnyBigInt", [], "9007199254740993", 9007199254740993n, "1.5"],
  ["requireAnyFloat", [], "0", 0, "zero"],
  ["requireMapEnum", [{ off: 0 }], "off", 0, "constructor"],
])("%s gives its value, or throws where the mismatch is", (name, args, good, value, bad) => {
  expect(new Reader(good)[name](...args)).toBe(value);
  const error = thrownBy(() => new Reader(`  ${bad}`)[name](...args));
  expect([error.code, error.location.column()]).toEqual(["mismatch", 3]);
  expect(error.reason).toMatch(/^expected .+, but found /);
});
