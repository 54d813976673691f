import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, print, SAtom, SexprError, SList } from "../../src/index.js";
import { DIALECTS, sources } from "../support/sources.js";
import { rebuilt, thrownBy, toArrays, trees, withSmtlibBars } from "../support/trees.js";

describe.each(DIALECTS)("in %s", (dialect) => {
  const asBuilt = (tree) => (dialect === "smtlib" ? withSmtlibBars(tree) : tree);

  it("a tree that was read prints and reads back equal, and so does its toString", () => {
    fc.assert(
      fc.property(sources(dialect), (text) => {
        const root = SList.parse(text, { dialect });
        expect(parseOne(root.toString())).toEqual(root);
        expect(parseOne(print(root, { dialect }), { dialect })).toEqual(root);
        expect(parseOne(print(rebuilt(root), { dialect }), { dialect })).toEqual(asBuilt(root));
      }),
    );
  });

  it("any tree reads back equal, or is refused", () => {
    const comparable = dialect === "java" ? toArrays : String;
    fc.assert(
      fc.property(trees, (tree) => {
        let text;
        try {
          text = print(tree, { dialect });
        } catch (error) {
          expect([error.code, dialect === "standard"]).toEqual(["unprintable", false]);
          return;
        }
        expect(comparable(parseOne(text, { dialect }))).toEqual(comparable(asBuilt(tree)));
      }),
    );
  });
});

it("writes a parsed list as it was written, and any other with a prefix", () => {
  const tree = parseOne("('a (quote b) , @c)");
  expect(print(tree)).toBe("('a (quote b) , @c)");
  expect(print(rebuilt(tree))).toBe("('a 'b , @c)");
  expect(print(tree, { dialect: "kicad" })).toBe("((quote a) (quote b) (unquote @c))");
  expect(print(tree.first().first())).toBe("quote");
  expect(print(tree.first().append(SAtom.symbol("z")))).toBe("(quote a z)");
});

it("keeps an atom's spelling, but not a line break that can be escaped", () => {
  expect(print(parseOne('("\\u0041" "a\nb")'))).toBe('("\\u0041" "a\\nb")');
});

it("quotes what Java would misread", () => {
  expect(print(SAtom.fromString("a#b"), { dialect: "java" })).toBe("'a#b'");
});

it("locates what a dialect cannot spell", () => {
  const error = thrownBy(() => print(parseOne("(a [b])"), { dialect: "kicad" }));
  expect(error).toBeInstanceOf(SexprError);
  expect([error.code, error.location.column()]).toEqual(["unprintable", 4]);
  expect(() => print(SAtom.symbol("#PWR"), { dialect: "kicad" })).toThrow("start of a line");
});
