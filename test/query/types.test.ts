// `test/types.test.ts` runs the compiler over this file, which is what checks the types.
import { expect, expectTypeOf, it } from "vitest";
import { parseOne, type SAtom, type Sexpr, SList } from "../../src/index.js";
import { type Captures, pattern, rewrite, rule } from "../../src/query/index.js";

it("infers captures from a literal", () => {
  const captures = pattern("(call ?f ?args...)").match(parseOne("(call g 1)"));
  expectTypeOf(captures).toEqualTypeOf<{ f: Sexpr; args: SList } | undefined>();
  expect(captures?.args.size()).toBe(1);
  // @ts-expect-error The name is misspelt.
  expect(captures?.arg).toBeUndefined();
});

it("follows guards, operators, strings and comments", () => {
  const text = `(?n:number '?l:list [?ns:number...] ?_ "?no \\" ?no;" ; ?no "
    (?each (?k ?v:atom)) (?not ?no) (?quote ?no) (?or (?both ?one) (?has ?both)))`;
  const captures = pattern(text).match(parseOne('(1 \'() [] _ "?no \\" ?no;" () ?no (b))'));
  expectTypeOf<Captures<typeof text>>().toEqualTypeOf<{
    n: SAtom;
    l: SList;
    ns: SList;
    k: SList;
    v: SList;
    both: Sexpr;
    one?: Sexpr;
  }>();
  // `(?not ?no)` can never match, since `?no` matches anything.
  expect(captures).toBeUndefined();
});

it("takes neither a character nor a literal ?1 for more than it is", () => {
  const captures = pattern('(#\\" ?1 ?x)').match(parseOne('(#\\" ?1 a)'));
  expectTypeOf(captures).toEqualTypeOf<{ x: Sexpr } | undefined>();
  expect(Object.keys(captures ?? {})).toEqual(["x"]);
});

it("falls back to a record for a pattern built at run time", () => {
  const captures = pattern(["?x"].join()).match(parseOne("a"));
  expectTypeOf(captures).toEqualTypeOf<Record<string, Sexpr> | undefined>();
  expectTypeOf<Captures<`(${string} ?x)`>>().toEqualTypeOf<Record<string, Sexpr>>();
  expect(Object.keys(captures ?? {})).toEqual(["x"]);
});

it("types a rule's function, and the result for a file", () => {
  const unwrap = rule("(id ?x:atom)", ({ x }) => (x.content() === "a" ? x : undefined));
  const result = rewrite(SList.parse("(id a)"), [unwrap], { forms: true });
  expectTypeOf(result).toEqualTypeOf<SList>();
  expect(`${result}`).toBe("(a)");
});

it("types the captures of ?has*, ?entry? and ?matches?", () => {
  const deep = pattern('(?has* (?entry? ?k:symbol (?and ?v (?matches? "(x) ?no|x"))))');
  expectTypeOf(deep.match(parseOne("a"))).toEqualTypeOf<{ k: SAtom; v: Sexpr } | undefined>();
  expect(Object.keys(deep.match(parseOne("((a x))")) ?? {})).toEqual(["k", "v"]);
});

it("types groups, `when`, and a pattern that is a node", () => {
  const groups = pattern("(f (?optional? ?doc:string ?more...) (?each ?k (?optional? ?v)))", {
    when: ({ doc, k }) => doc?.content() === "d" && k.size() === 1,
  });
  const captures = groups.match(parseOne('(f "d" a)'));
  expectTypeOf(captures).toEqualTypeOf<
    { doc?: SAtom; more?: SList; k: SList; v: SList } | undefined
  >();
  expect(`${captures?.k}`).toBe("(a)");
  // @ts-expect-error The name is misspelt.
  rule("(f ?x)", "?x", { when: ({ y }) => y });
  const given = pattern(parseOne("?x"), { when: ({ x }) => x.isAtom() }).match(parseOne("a"));
  expectTypeOf(given).toEqualTypeOf<Record<string, Sexpr> | undefined>();
});
