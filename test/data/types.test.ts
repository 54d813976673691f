// `test/types.test.ts` runs the compiler over this file, which is what checks the types.
import { expect, expectTypeOf, it } from "vitest";
import { codec, type Infer } from "../../src/data/index.js";
import { notmuchCodecs } from "../../src/data/notmuch.js";
import { parseOne } from "../../src/index.js";

it("infers a record's type", () => {
  const part = codec.record({
    at: codec.tuple(codec.number, codec.bigint),
    side: codec.optional(codec.enum(["top", "bottom"]), "top"),
    note: codec.optional(codec.nullable(codec.string)),
    pad: codec.repeated(codec.variant({ smd: codec.boolean, hole: codec.integer })),
  });
  expectTypeOf<Infer<typeof part>>().toEqualTypeOf<{
    at: [number, bigint];
    side: "top" | "bottom";
    note?: string | null;
    pad: ({ tag: "smd"; value: boolean } | { tag: "hole"; value: number })[];
  }>();
  expect(part.decode(parseOne("((at 1 2))"))).toEqual({ at: [1, 2n], side: "top", pad: [] });
});

it("types notmuch's results by version", () => {
  const [v2, v5] = [notmuchCodecs(2), notmuchCodecs(5)];
  expectTypeOf<Infer<typeof v2.message>["filename"]>().toEqualTypeOf<string>();
  expectTypeOf<Infer<typeof v5.message>["filename"]>().toEqualTypeOf<string[]>();
  expect(v2.address.decode(parseOne("()"))).toEqual([]);
  expect(v5.searchStrings.decode(parseOne('("a")'))).toEqual(["a"]);
});

it("infers flags and optional tails", () => {
  const at = codec.tuple(codec.number, codec.optional(codec.atom), codec.optional(codec.number));
  const text = codec.record({ at, hidden: codec.flag("hide") });
  expectTypeOf<Infer<typeof text>>().toEqualTypeOf<{
    at: [number, string?, number?];
    hidden: boolean;
  }>();
  expect(text.decode(parseOne("((at 1) hide)"))).toEqual({ at: [1], hidden: true });
});
