import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, print, SAtom, sexpr, SKIP, SList } from "../../src/index.js";
import { doubled, metrics, nestedText, thrownBy } from "../support/trees.js";

describe("a visitor", () => {
  it("carries a context, skips, deletes and splices", () => {
    const seen = [];
    const result = parseOne("(f '(drop) (drop) (both a b) (g c))").transform({
      context: 0,
      enter(node, depth, parent, index) {
        if (String(node) === "c") seen.push(depth, String(parent), index);
        return node.isList() && node.head() === "quote" ? SKIP : depth + 1;
      },
      leave(node, depth) {
        if (node.isAtom()) return node.content() === "c" ? SAtom.fromInt(depth) : undefined;
        return ["drop", "both"].includes(node.head()) ? node.tail().toArray() : undefined;
      },
    });
    expect([print(result), seen]).toEqual(["(f '(drop) a b (g 2))", [2, "(g c)", 1]]);
  });

  it("cannot delete the root, or return what is no node", () => {
    const tree = parseOne("(a)");
    expect(thrownBy(() => tree.transform({ leave: () => [] })).code).toBe("mismatch");
    expect(() => tree.transform({ leave: () => ["a"] })).toThrow(/the result of leave\[0\]/);
    expect(() => tree.transform({})).toThrow(/enter or leave must be a function/);
  });

  it("needs no stack", { tags: "huge" }, () => {
    const leave = (node, depth) => (node.isAtom() ? SAtom.fromInt(depth) : undefined);
    const tree = parseOne(nestedText(100_000));
    const result = tree.transform({ context: 0, enter: (_, depth) => depth + 1, leave });
    expect(String(result)).toBe(nestedText(100_000, "100000"));
  });
});

describe("a list that is doubled 60 times", () => {
  const tree = doubled(60, "a");
  const shared = { shared: true };

  it.each(["preorder", "postorder", "bfs"])("has 61 objects in %s", (order) => {
    expect([...tree.nodes(order, shared)]).toHaveLength(61);
  });

  it("is transformed and folded once for each object, and stays shared", () => {
    const renamed = tree.transform((node) => (node.isAtom() ? sexpr`b` : node), shared);
    expect(renamed.equals(doubled(60, "b"))).toBe(true);
    expect([...renamed.nodes(shared)]).toHaveLength(61);
    expect(tree.fold((_, [left = 0n, right = 0n]) => left + right || 1n, shared)).toBe(2n ** 60n);
  });

  it("is cut short on the console, and has rounded metrics", () => {
    expect(inspect(tree)).toMatch(/^\(.{9999}\.\.\. \(\d+ nodes in all\)$/);
    expect(metrics(tree)).toEqual([2 ** 61, 61, 2 ** 60]);
    const wide = SList.parse("x ".repeat(40)).append(tree);
    expect(metrics(wide.remove(40))).toEqual([41, 2, 40]);
  });
});

it("handles a shared node once in each context", () => {
  const name = sexpr`x`;
  const leave = (node, depth) => (node.isAtom() ? SAtom.fromInt(depth) : undefined);
  const visitor = { context: 0, enter: (_, depth) => depth + 1, leave };
  const result = sexpr`(${name} (${name}) ${name})`.transform(visitor, { shared: true });
  expect([String(result), result.first() === result.last()]).toEqual(["(1 (2) 1)", true]);
});

it("refuses a list of 2^31 children", () => {
  const grow = () => Array.from({ length: 31 }).reduce((l) => l.concat(l), parseOne("(a)"));
  expect(thrownBy(grow).code).toBe("too-large");
});

describe("annotations", () => {
  const type = metaKey("type");
  const list = parseOne("(+ 1 (f 2))").withMeta(type, "int");

  it.each([
    (node) => node.set(1, sexpr`9`),
    (node) => node.tail(),
    (node) => node.subList(1, 2),
    (node) => node.filter((child) => child.isAtom()),
    (node) => node.concat(node),
    (node) => node.withOpener("["),
    (node) => node.withLocation(node.last().location()),
    (node) => node.withMeta(metaKey("type"), "other"),
    (node) => node.mutator().last().last().remove(),
    (node) => node.edit((e) => e.remove([2, 0])),
    (node) => node.transform((each) => (each.isAtom() ? sexpr`a` : each)),
  ])("outlive %s", (edit) => {
    expect(edit(list).meta(type)).toBe("int");
  });

  it("take no part in equality, and can be removed", () => {
    const atom = list.get(1).withMeta(type, "int");
    expect([atom.equals(list.get(1)), String(atom.location())]).toEqual([true, "<input>:1:4"]);
    expect([list.get(1).meta(type), atom.withMeta(type, undefined).meta(type)]).toEqual([
      undefined,
      undefined,
    ]);
    expect(atom.withMeta(type, "int")).toBe(atom);
    expect(() => atom.meta("type")).toThrow(/the result of metaKey/);
  });
});

describe("keys", () => {
  const edn = sexpr.in("edn");

  it("are never confused with values", () => {
    const map = edn`{:sort-by :port, :port 80 "port" 1}`;
    expect([map.value(":port"), map.value(sexpr`"port"`), map.value("port")].join()).toBe("80,1,");
    expect(String(map.withValue(":port", edn`81`).without(":sort-by"))).toBe('{:port 81 "port" 1}');
    expect(String(map.mutator().value(":port").path())).toBe("3");
    expect(map.without(":none")).toBe(map);
  });

  it("follow a head", () => {
    const call = parseOne("(serve :port 80 :port 1)");
    expect(call.pairs().join(" ")).toBe(":port,80 :port,1");
    expect(String(call.without(":port").withValue(":tls", sexpr`t`))).toBe("(serve :tls t)");
  });

  it("need values", () => {
    for (const text of ["{a 1 b}", "(:a 1 :b)"]) {
      expect(thrownBy(() => parseOne(text).value("a")).message).toMatch(/1:[67]: expected a value/);
    }
    expect(thrownBy(() => parseOne("{}").mutator().value(":a")).code).toBe("no-such-node");
  });
});

it("finds a cursor's ancestors, and the node before a caret", () => {
  const root = SList.parse("(loop (call f))").mutator();
  const name = root.atOffset(13, { side: "before" });
  expect([name, root.atOffset(13)].map((cursor) => cursor.node()).join()).toBe("f,(call f)");
  expect(name.ancestors().map((up) => up.path())).toEqual([[0, 1], [0], []]);
  expect(name.closest((node) => node.isList() && node.head() === "loop").path()).toEqual([0]);
  expect([name.closest(() => true), name.closest(() => false)]).toEqual([name, undefined]);
});

it.each([
  ["0xFF", 255],
  ["-0x10", -16],
  ["#x-1f", -31],
  ["-3/4", -0.75],
  [`1${"0".repeat(400)}/4${"0".repeat(400)}`, 0.25],
  ["1e-2", 0.01],
  ['"1"', undefined],
  ["nan", undefined],
])("gives the number of %#", (text, value) => {
  expect(parseOne(text).asNumber()).toBe(value);
});
