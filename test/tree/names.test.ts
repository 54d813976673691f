import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, pretty, print, reprint, SAtom, SList } from "../../src/index.js";
import { Writer } from "../../src/stream/index.js";

const smtlib = { dialect: "smtlib" } as const;

describe("symbolIn", () => {
  it.each([
    ["standard", "nil", "|nil|"],
    ["scheme", "1+", "1+"],
    ["scheme", "#t", "|#t|"],
    ["scheme", ".", "|.|"],
    ["racket", "1+inf.0i", "|1+inf.0i|"],
    ["common-lisp", "CAR", "CAR"],
    ["common-lisp", "car", "|car|"],
    ["common-lisp", "A:B", "|A:B|"],
    ["elisp", "?a", "\\?a"],
    ["elisp", "#:a", "\\#:a"],
    ["clojure", "a/b", "a/b"],
    ["smtlib", "let", "|let|"],
    ["smtlib", "-3", "|-3|"],
    ["wat", "$a b", '$"a b"'],
  ] as const)("in %s spells %s as %s", (dialect, name, text) => {
    const atom = SAtom.symbolIn(dialect, name);
    expect([print(atom, { dialect }), pretty(atom, { dialect })]).toEqual([text, text]);
    expect(atom.equals(parseOne(text, { dialect }))).toBe(true);
    const root = SList.parse("(f x)", { dialect });
    expect(reprint(root, root.mutator().at([0, 1]).set(atom))).toBe(`(f ${text})`);
  });

  it.each([
    ["clojure", "nil"],
    ["clojure", "a b"],
    ["edn", "a:"],
    ["smtlib", "a|b"],
    ["smtlib", "as"],
    ["kicad", "12"],
  ] as const)("in %s refuses %s, at its location", (dialect, name) => {
    const location = parseOne("  x").location();
    expect(() => SAtom.symbolIn(location, dialect, name)).toThrow(
      expect.objectContaining({ code: "unprintable", location }),
    );
  });

  it.each(["standard", "scheme", "racket", "common-lisp", "elisp"] as const)(
    "spells every name in %s",
    (dialect) => {
      const check = fc.property(fc.string({ maxLength: 4 }), (name) => {
        const atom = SAtom.symbolIn(dialect, name);
        expect(atom.content()).toBe(name);
        expect(parseOne(print(atom, { dialect }), { dialect }).equals(atom)).toBe(true);
      });
      fc.assert(check, { seed: 1, numRuns: 200 });
    },
  );
});

describe("a built name that the real reader would refuse", () => {
  const name = SAtom.symbol("Set#size");

  it("gets bars", () => {
    expect([print(name, smtlib), pretty(name, smtlib)]).toEqual(["|Set#size|", "|Set#size|"]);
    const writer = new Writer(smtlib).expression("a#b").string("c#d").node(name).close();
    expect(writer.toString()).toBe("(|a#b| |c#d| |Set#size|)");
    expect(print(SAtom.symbol("a#b"), { dialect: "elisp" })).toBe("a\\#b");
  });

  it("is refused by reprint, which names symbolIn", () => {
    const root = SList.parse("(f x)", smtlib);
    expect(() => reprint(root, root.mutator().at([0, 1]).set(name))).toThrow(/symbolIn/);
    expect(() => reprint(root, SList.of(root.first(), name))).toThrow(/symbolIn/);
  });

  it("is neither a parsed atom nor another kind of token", () => {
    expect(print(parseOne("Set#size", smtlib), smtlib)).toBe("Set#size");
    for (const text of [":key", "#t", "#b101", "let", "-3", "1.5"]) {
      expect(print(SAtom.of("bare", text), smtlib)).toBe(text);
    }
    expect(print(SAtom.symbol("pkg:name"), { dialect: "common-lisp" })).toBe("pkg:name");
  });
});
