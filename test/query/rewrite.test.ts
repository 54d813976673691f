import { describe, expect, it } from "vitest";
import { parseOne, pretty, print, reprint, SAtom, sexpr, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { nestedText, thrownBy } from "../support/trees.js";

describe("templates", () => {
  it.each([
    ["(f ?xs...)", "[?xs... ?xs]", "(f 1 2)", "[1 2 (1 2)]"],
    ["(f ?x)", "(g ?x...)", "(f (1 2))", "(g 1 2)"],
    [
      "(let ((?each (?k ?v))) ?b...)",
      "((fn (?k...) ?b...) ?v...)",
      "(let ((a 1) (b 2)) c)",
      "((fn (a b) c) 1 2)",
    ],
    ["(?f (?each (?k ?v...)))", "((?each (?f ?k ?v...)))", "(f (a 1 2) (b))", "((f a 1 2) (f b))"],
    ["((?each (?k ?v...)))", "((?each (?each (?k ?v))))", "((a 1 2) (b 3))", "((a 1) (a 2) (b 3))"],
    ["((?a...) (?b...))", "((?each (?a (?each ?b))))", "((x y) (1 2 3))", "((x 1 2 3) (y 1 2 3))"],
    ["a", "(?quote (?x ...))", "a", "(?x ...)"],
  ])("%s to %s", (from, to, subject, expected) => {
    expect(`${rule(from, to).apply(parseOne(subject))}`).toBe(expected);
  });

  it.each([
    ["(f ?x)", "(g ?y)", "does not capture ?y"],
    ["(?or ?x b)", "?x", "only some branches"],
    ["(?not ?x)", "?x", "does not capture ?x"],
    ["(f ?x)", "((?each ?x))", "a capture of a run"],
    ["(...)", "(...)", "expected ?name"],
    ["?x", "(?or ?x)", "no meaning in a template"],
  ])("refuses %s to %s when the rule is made", (from, to, reason) => {
    const error = thrownBy(() => rule(from, to));
    expect([error.code, error.location.source()]).toEqual(["bad-pattern", "<template>"]);
    expect(error.message).toContain(reason);
  });

  it("does not cut runs of different lengths to fit", () => {
    const zip = rule("((?a...) (?b...))", "((?each (?a ?b)))");
    expect(() => zip.apply(parseOne("((1) (2 3))"))).toThrow("?a has 1 and ?b has 2");
  });
});

describe("rewrite", () => {
  const rules = [rule("(a ?x)", "(b (a2 ?x))"), rule("(a2 ?x)", "(c ?x)"), rule("(b ?x)", "?x")];

  it.each([
    [undefined, "(b (a2 1))"],
    ["top-down", "(b (c 1))"],
    ["fixpoint", "(c 1)"],
  ])("by the strategy %s", (strategy, expected) => {
    expect(`${rewrite(parseOne("(a (b 1))"), rules, { strategy })}`).toBe(expected);
  });

  it("goes on to the next rule when one declines", () => {
    const declining = rule(pattern("a"), () => undefined);
    expect(`${rewrite(parseOne("(a)"), [declining, rule("a", "b")])}`).toBe("(b)");
  });

  it("shares what it does not change, and returns its input if that is all", () => {
    const root = SList.parse("(keep) (f (deep))");
    const result = rewrite(root, rule("(f ?x)", "(g ?x)"), { forms: true });
    expect(result.first()).toBe(root.first());
    expect(result.last().last()).toBe(root.last().last());
    expect(rewrite(root, rule("(f ?x)", "(f ?x)"), { strategy: "fixpoint" })).toBe(root);
    expect(`${rewrite(root, rule("(?a ?b)", "x"), { forms: true })}`).toBe("((keep) x)");
  });

  it("puts new nodes where the old ones were", () => {
    const tree = parseOne("(top\n  (f 1))");
    for (const replacement of ["(g (h))", () => sexpr`(g)`, () => SAtom.fromInt(2)]) {
      const result = rewrite(tree, rule("(f 1)", replacement));
      expect(result.last().location()).toEqual(tree.last().location());
    }
  });

  it.each([
    ["(w 1)", "(w 2)", "(s ; c\n  (w   1) ; d\n)", "(s ; c\n  (w   2) ; d\n)"],
    [
      "(s ?a... (w 1) ?b...)",
      "(s ?a... (w 2) ?b...)",
      "(s\n\tx\n\t(w  1)\n\ty\n)",
      "(s\n\tx\n\t(w  2)\n\ty\n)",
    ],
    ["(?and ?x (f ...))", "(not ?x)", "(f  a ; c\n b) ; d", "(not (f  a ; c\n      b)) ; d"],
    [
      "(let ((?each (?k ?v))))",
      "(f ?v...)",
      "(let ((x 1) ; one\n      (y 2) ; two\n))",
      "(f 1 ; one\n  2) ; two",
    ],
    [
      "(f (g ?x...))",
      "(h ?x...)",
      "(f (g a ; ca\n      b ; cb\n      c))",
      "(h a ; ca\n  b ; cb\n  c)",
    ],
    ["(> ?a ?b)", "(< ?b ?a)", "(> (f  1) ; one\n   2 ; two\n)", "(< 2 ; two\n   (f  1) ; one\n)"],
  ])("keeps comments and layout from %s to %s", (from, to, text, expected) => {
    const root = SList.parse(text);
    expect(reprint(root, rewrite(root, rule(from, to), { forms: true }))).toBe(expected);
  });

  it.each([
    ["(f ?a ?b)", "(f ?b ?a)", "fixpoint"],
    ["(f ?a ?b)", "(f (?a ?a) ?b)", "fixpoint"],
    ["(f ?xs...)", "(f ?xs... ?xs...)", "fixpoint"],
    ["(f ?xs...)", "(f x ?xs...)", "fixpoint"],
    ["1", "(g 1)", "fixpoint"],
    ["1", "(g 1)", "top-down"],
  ])("stops %s to %s by %s, and names it", { tags: "huge" }, (from, to, strategy) => {
    const error = thrownBy(() =>
      rewrite(parseOne("(f 1 2)"), [rule("z", "y"), rule(from, to)], { strategy }),
    );
    expect(error.code).toBe("too-many-steps");
    expect(error.message).toContain(`the rule for "${from}"`);
  });

  it.each(["bottom-up", "top-down", "fixpoint"])(
    "works %s at depth 100,000",
    { tags: "huge" },
    (strategy) => {
      const result = rewrite(parseOne(nestedText(100_000)), rule("(?x)", "[?x]"), { strategy });
      expect(`${result}` === `${"[".repeat(100_000)}x${"]".repeat(100_000)}`).toBe(true);
    },
  );

  it("does not stop a rule that shrinks a wide list", () => {
    const drop = rule("(?a... nop ?b...)", "(?a... ?b...)");
    const tree = parseOne(`(${"a nop ".repeat(300)})`);
    expect(rewrite(tree, drop, { strategy: "fixpoint", maxSteps: 300 }).size()).toBe(300);
  });

  it("may share its way to a tree that the printers refuse at once", () => {
    const root = SList.parse(nestedText(40));
    const huge = rewrite(root, rule("(?x)", "(?x ?x)"), { forms: true });
    for (const write of [String, print, pretty, (tree) => reprint(root, tree)]) {
      expect(thrownBy(() => write(huge)).code).toBe("too-large");
    }
  });

  it("names a wrong argument", () => {
    expect(() => rewrite(parseOne("a"), ["a"])).toThrow("rules must be");
    expect(() => rewrite(parseOne("a"), [], { strategy: "up" })).toThrow("strategy must be");
    expect(() =>
      rewrite(
        parseOne("a"),
        rule("a", () => "b"),
      ),
    ).toThrow("the rule's result must be");
  });
});
