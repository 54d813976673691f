import { buildSync } from "esbuild";
import * as Immutable from "immutable";
import assert from "node:assert";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseOne, SAtom, Sexpr, SList, SourceLocation } from "../../src/index.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { rebuilt } from "../support/trees.js";

describe("deep-equality assertions", () => {
  it.each([
    ["a", "b"],
    ["a", '"a"'],
    ["(a)", "[a]"],
    ["(a (b))", "(a (c))"],
    ["()", "(())"],
    ["Array", "()"],
    ["(())", "([])"],
  ])("tell %s from %s", (left, right) => {
    expect(parseOne(left)).not.toEqual(parseOne(right));
    expect({ nested: [parseOne(left)] }).not.toStrictEqual({ nested: [parseOne(right)] });
    expect(() => assert.deepStrictEqual(parseOne(left), parseOne(right))).toThrow();
  });

  it("pass equal trees, wherever they came from", () => {
    const parsed = parseOne('(a  \'b "c")');
    const edited = parseOne("(x (quote b))").set(0, SAtom.symbol("a")).append(SAtom.string("c"));
    for (const twin of [rebuilt(parsed), edited]) {
      expect(twin).toEqual(parsed);
      expect(twin).toStrictEqual(parsed);
      assert.deepStrictEqual(twin, parsed);
    }
  });

  it("tell long trees apart that differ only at their end, or share a hash code", () => {
    const long = (last) => parseOne(`(${"item ".repeat(40)}${last})`);
    const seen = new Map();
    let collision;
    for (let n = 0; collision === undefined; n++) {
      const name = (Math.imul(n, 2654435761) >>> 0).toString(36);
      const hash = SAtom.of("bare", name).hashCode();
      if (seen.has(hash)) collision = [seen.get(hash), name];
      seen.set(hash, name);
    }
    const [left, right] = collision.map(long);
    expect(left.hashCode()).toBe(right.hashCode());
    expect(() => assert.deepStrictEqual(left, right)).toThrow();
    expect(() => assert.deepStrictEqual(long("a"), long("b"))).toThrow();
    assert.deepStrictEqual(rebuilt(left), left);
    expect(left[Symbol.toStringTag].length).toBeLessThan(100);
  });

  it("tell locations and cursors apart", () => {
    expect(new SourceLocation("f", 1, 2)).toEqual(new SourceLocation("f", 1, 2));
    expect(new SourceLocation("f", 1, 2)).not.toEqual(new SourceLocation("f", 1, 3));
    const cursor = SList.parse("a a").mutator();
    expect(cursor.first()).not.toEqual(cursor.last());
  });
});

describe("Immutable.js", () => {
  it("takes nodes for value objects", () => {
    expect(Immutable.is(parseOne("(a b)"), parseOne("( a b )"))).toBe(true);
    expect(Immutable.is(parseOne("a"), "a")).toBe(false);
    expect(Immutable.Set(SList.parse("a (b) a (b) c")).size).toBe(3);
  });

  it.each([0, 1, 3, 40])("reads a list of %i", (width) => {
    const list = SList.parse("x ".repeat(width));
    expect(Immutable.List(list).size).toBe(width);
    expect(Immutable.List(list).toArray()).toEqual(list.toArray());
    expect(Immutable.Seq.Indexed(list).toArray()).toEqual(list.toArray());
    expect(Immutable.Seq(list).size).toBe(width);
    expect(Immutable.Seq(list.toList()).size).toBe(width);
  });

  it("reads a list of pairs as entries", () => {
    const map = Immutable.Map(SList.parse("(a 1) (b 2)"));
    expect([map.size, String(map.get(parseOne("b")))]).toEqual([2, "2"]);
  });

  it("does not lend its list's habits to a wide list", () => {
    const wide = SList.copyOf(SList.parse("x ".repeat(40)));
    const pair = parseOne("(a b)");
    expect(() => wide.set(40, pair)).toThrow(RangeError);
    expect(() => wide.set(-1, pair)).toThrow(RangeError);
    expect(wide.concat([pair]).last()).toBe(pair);
  });
});

it("shows a node as its text", () => {
  const tree = parseOne("(a 'b)");
  expect(inspect({ tree })).toBe("{ tree: (a (quote b)) }");
  expect(JSON.stringify({ tree })).toBe('{"tree":"(a (quote b))"}');
  expect([tree, tree.first(), {}].map((x) => x instanceof Sexpr)).toEqual([true, true, false]);
});

it("says when a node is from another copy of the package", () => {
  const outfile = join(scratchFolder(), "copy.cjs");
  const entryPoints = [join(projectRoot, "src/index.ts")];
  buildSync({ entryPoints, outfile, bundle: true, format: "cjs" });
  const other = createRequire(import.meta.url)(outfile);
  expect(() => SList.of(other.parseOne("(a)"))).toThrow(/a node from another copy/);
  expect(() => SList.of({})).toThrow(/but got an object/);
  for (const text of ["(a)", "a"]) {
    const [own, foreign] = [parseOne(text), other.parseOne(text)];
    expect(() => own.equals(foreign)).toThrow(/a node from another copy/);
    expect(() => foreign.equals(own)).toThrow(/a node from another copy/);
    for (const value of [{}, [], text, null, undefined]) expect(own.equals(value)).toBe(false);
  }
});

it("makes toMatchObject tell nodes apart, with the manual's equality tester", () => {
  // A tester cannot be removed, and the worker goes on to other files.
  let isOn = true;
  onTestFinished(() => void (isOn = false));
  expect.addEqualityTesters([(a, b) => (isOn && a instanceof Sexpr ? a.equals(b) : undefined)]);
  expect({ node: parseOne("a") }).not.toMatchObject({ node: parseOne("b") });
  expect({ node: parseOne("(a)"), n: 1 }).toMatchObject({ node: parseOne("( a )") });
});
