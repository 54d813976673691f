import { Map as ImmutableMap } from "immutable";
import { describe, expect, it } from "vitest";
import { parseOne, SAtom, sexpr, SList, SourceLocation } from "../../src/index.js";

const [a, b, c] = SList.parse("a b c");

describe("building", () => {
  it("takes nodes, iterables and bare iterators", () => {
    const iterator = [a, b].values();
    expect(`${SList.copyOf({ next: () => iterator.next() })}`).toBe("(a b)");
    expect(`${SList.copyOf(new Set([a, c]))}`).toBe("(a c)");
    expect(
      SList.of(new SourceLocation("f", 2, 1), a)
        .location()
        .line(),
    ).toBe(2);
  });

  it("names what is not a node", () => {
    expect(() => SList.of(a, "b")).toThrow("nodes[1] must be an SAtom or an SList");
    expect(() => SList.copyOf(7)).toThrow("nodes must be an iterable");
    expect(() => SList.of().append(null)).toThrow("node must be");
    expect(() => SList.of(a).map(() => undefined)).toThrow("the result of fn must be");
    expect(() => SList.of(a).get("0")).toThrow(TypeError);
  });

  it("goes to and from maps", () => {
    expect(`${SList.fromMap(new Map([[a, b]]))}`).toBe("((a b))");
    expect(`${SList.fromMap(ImmutableMap([[a, b]]), SAtom.symbol("="))}`).toBe("((a = b))");
    expect(`${SList.fromMap(SList.parse("(b 1) (a 2) (b = 3)").asMap())}`).toBe("((b 3) (a 2))");
  });

  it("checks an opener", () => {
    expect(`${SList.of(a).withOpener("#u8(")}`).toBe("#u8(a)");
    for (const opener of ["", "<", "((", "#a b(", "#\\(", "#|(", " ("]) {
      expect(() => SList.of().withOpener(opener), opener).toThrow(RangeError);
    }
  });
});

describe("looking", () => {
  const list = SList.parse('a (n 1) b ("n" 2) a (n 3) ()');

  it("has strict and lenient accessors", () => {
    expect(list.get(1)).toBe(list.get(1));
    expect([list.at(-3), list.at(7), list.at(-8), list.at(0.5)]).toEqual([a, ...Array(3)]);
    for (const index of [-1, 7, 0.5, NaN]) expect(() => list.get(index)).toThrow(RangeError);
    expect(() => SList.of().last()).toThrow(RangeError);
    const empty = SList.of();
    expect(empty.tail()).toBe(empty);
  });

  it("searches the children by value", () => {
    expect([list.indexOf(a), list.lastIndexOf(a), list.indexOf(c)]).toEqual([0, 4, -1]);
    expect([list.containsAll([b, a]), list.containsAll([a, c])]).toEqual([true, false]);
    expect(list.find((child) => child.isList())).toBe(list.child("n"));
    expect(list.children("n").join()).toBe("(n 1),(n 3)");
  });

  it("searches the tree, and stops at the first hit", () => {
    const seen = [];
    const found = list.preorder((node) => seen.push(node) === 3);
    expect([found, seen.length, list.bfs(() => false)]).toEqual([true, 3, false]);
    expect(`${list.findNode((node) => node.isAtom() && node.isNumber())}`).toBe("1");
  });

  it("enters and leaves each node", () => {
    const log = [];
    parseOne("(a ())").traverse(
      (node) => log.push(`>${node}`),
      (node) => log.push(`<${node}`),
    );
    expect(log.join(" ")).toBe(">(a ()) >a <a >() <() <(a ())");
  });

  it("locates a wrong cast", () => {
    expect(() => list.get(1).asAtom()).toThrow(/^<input>:1:3: expected an atom/);
    expect(() => list.get(0).asList()).toThrow(TypeError);
  });
});

describe("the sexpr tag", () => {
  it("puts in nodes, arrays, numbers and strings", () => {
    const tree = sexpr`(+ ${a} ${[b, [c]]} ${1.5} ${2n} ${"x) (y"} '${a} $ "\n\`")`;
    expect(`${tree}`).toBe('(+ a b c 1.5 2 "x) (y" (quote a) $ "\\n`")');
    expect(tree.get(1)).toBe(a);
    expect(sexpr`${a}`).toBe(a);
  });

  it("refuses a value that does not stand alone", () => {
    expect(() => sexpr`("${a}")`).toThrow("stand alone");
    expect(() => sexpr`(x${a})`).toThrow("stand alone");
    expect(() => sexpr`(${a}${b})`).toThrow("stand alone");
    expect(() => sexpr`${[a, b]}`).toThrow("only into a list");
    expect(() => sexpr`(${undefined})`).toThrow(TypeError);
  });
});

describe.each([0, 1, 2, 3, 4, 5, 6])("a list of %i", (size) => {
  const words = Array.from({ length: size }, (_, index) => `a${index}`);
  const parsed = () => SList.parse(`(${words.join(" ")})`).first();
  const built = () => SList.copyOf(words.map((word) => SAtom.symbol(word)));

  it.each([parsed, built])("has just its children, and keeps them through an edit", (make) => {
    const list = make();
    const children = words.map((_, index) => list.get(index));
    const longer = list.append(SList.of());
    expect(children.map(String)).toEqual(words);
    for (const other of [list, longer, list.withOpener("[")]) {
      children.forEach((child, index) => expect(other.get(index)).toBe(child));
    }
    expect([list.size(), list.treeSize(), longer.treeSize()]).toEqual([size, size + 1, size + 2]);
    for (const index of [-1, 0.5, size, NaN]) expect(() => list.get(index)).toThrow(RangeError);
  });
});
