import { List, OrderedMap, Set } from "immutable";
import { Mutator, parseOne, SAtom, Sexpr, SList, SourceLocation } from "immutable-sexpr";
import { fails, is } from "../check.mjs";

const [a, b, x] = SList.parse("a b x");
const list = parseOne("(a (b 1) a (b 2))");

is(
  [SList.of(), SList.of(a, b), SList.copyOf([a, b]), SList.copyOf([a].values())],
  ["()", "(a b)", "(a b)", "(a)"],
);
is([SList.fromMap(new Map([[a, b]])), SList.fromMap([[a, b]], x)], ["((a b))", "((a x b))"]);
is(SList.of(new SourceLocation("made", 1, 2), a).location(), "made:1:2");
is(
  [list instanceof Sexpr, a instanceof Sexpr, list instanceof SList, a instanceof SAtom],
  [true, true, true, true],
);
is(
  [list.isList(), list.isAtom(), list.asList() === list, JSON.stringify([list])],
  [true, false, true, '["(a (b 1) a (b 2))"]'],
);
is([list.size(), list.length, list.isEmpty()], [4, 4, false]);
is([list.treeSize(), list.treeHeight(), list.treeLeafCount()], [9, 3, 6]);
is(
  [list.get(1), list.at(-1), list.at(9), list.first(), list.last(), list.tail()],
  ["(b 1)", "(b 2)", undefined, "a", "(b 2)", "((b 1) a (b 2))"],
);
is([list.indexOf(a), list.lastIndexOf(a), list.indexOf(b), list.contains(a)], [0, 2, -1, true]);
is(
  [list.containsAll([a]), list.containsAll([a, b]), list.find((_, index) => index === 3)],
  [true, false, "(b 2)"],
);
is(
  [list.child("b"), list.child("c"), list.children("b"), list.subList(2), list.subList(1, 2)],
  ["(b 1)", undefined, ["(b 1)", "(b 2)"], "(a (b 2))", "((b 1))"],
);
is(
  [list.toArray(), [...list].length, List.isList(list.toList()), list.toList().size],
  [["a", "(b 1)", "a", "(b 2)"], 4, true, 4],
);
is([parseOne("((a 1) (b 2))").asMap().get(b), list.asMap()], ["2", undefined]);
is(OrderedMap.isOrderedMap(parseOne("((a 1))").asMap()), true);
fails(() => list.get(4), "RangeError");
fails(() => list.append("text"), "TypeError");
fails(() => list.asAtom(), "TypeError");

is(
  [list.set(0, x), list.append(x), list.prepend(x), list.insert(2, x), list.remove(1)],
  [
    "(x (b 1) a (b 2))",
    "(a (b 1) a (b 2) x)",
    "(x a (b 1) a (b 2))",
    "(a (b 1) x a (b 2))",
    "(a a (b 2))",
  ],
);
is(
  [list.concat([x], SList.of(b)), list.filter((node) => node.isAtom())],
  ["(a (b 1) a (b 2) x b)", "(a a)"],
);
is(
  list.map((node, index) => (node.isAtom() ? SAtom.fromInt(index) : node)),
  "(0 (b 1) 2 (b 2))",
);
is(
  [list.opener(), list.withOpener("["), list.withOpener("#u8(").append(x).opener()],
  ["(", "[a (b 1) a (b 2)]", "#u8("],
);
is([list.set(0, list.get(0)) === list, list.append(x).get(1) === list.get(1)], [true, true]);
is(list.append(x).location(), "<input>:1:1");

const wide = SList.copyOf(Array.from({ length: 100 }, (_, index) => SAtom.fromInt(index)));
is(wide.insert(50, list).remove(0).concat(wide).subList(47, 52), "(48 49 (a (b 1) a (b 2)) 50 51)");

/** The arguments of each call that `run` makes to its callback. */
function calls(run) {
  const seen = [];
  run((...args) => void seen.push(args.join(":")));
  return seen.join(" | ");
}
const tree = parseOne("((a) b)");
is(
  calls((note) => tree.forEach(note)),
  "(a):0 | b:1",
);
is(
  calls((note) => tree.bfs(note)),
  "((a) b) | (a) | b | a",
);
is(
  calls((note) => tree.dfs(note)),
  "((a) b) | (a) | a | b",
);
is(
  calls((note) => tree.preorder(note)),
  "((a) b) | (a) | a | b",
);
is(
  calls((note) => tree.postorder(note)),
  "a | (a) | b | ((a) b)",
);
is(
  calls((note) => tree.traverse(note, () => note("up"))),
  "((a) b) | (a) | a | up | up | b | up | up",
);
is([tree.preorder((node) => node.equals(a)), tree.bfs((node) => node.equals(x))], [true, false]);
is(
  [tree.nodes(), tree.nodes("preorder"), tree.nodes("dfs")],
  [
    ["((a) b)", "(a)", "a", "b"],
    ["((a) b)", "(a)", "a", "b"],
    ["((a) b)", "(a)", "a", "b"],
  ],
);
is(
  [tree.nodes("postorder"), tree.nodes("bfs")],
  [
    ["a", "(a)", "b", "((a) b)"],
    ["((a) b)", "(a)", "b", "a"],
  ],
);
is(
  tree.findNode((node) => node.isAtom()),
  "a",
);
is(
  list.transform((node) => (node.equals(b) ? x : node)),
  "(a (x 1) a (x 2))",
);
is(list.transform((node) => node) === list, true);
is(
  tree.fold((node, children) => (node.isAtom() ? node.content() : `<${children}>`)),
  "<<a>,b>",
);

is(
  [tree.equals(parseOne("( (a)  b ) ; c")), tree.equals(tree.withOpener("[")), a.equals("a")],
  [true, false, false],
);
is(
  [...SList.parse('b (a) "a" [a] 10 9 a')].sort((left, right) => left.compareTo(right)),
  ['"a"', "(a)", "10", "9", "[a]", "a", "b"],
);
is(Set(SList.parse("(a) ( a ) [a]")).size, 2);

const top = SList.parse("(job (n 3) z)").mutator();
const cursor = top.child("job").child("n");
is(
  [cursor instanceof Mutator, SList.Mutator === Mutator, cursor.node(), cursor.path()],
  [true, true, "(n 3)", [0, 1]],
);
is(
  [cursor.get(1).node(), cursor.first().node(), cursor.last().path(), top.at([0, 2]).node()],
  ["3", "n", [0, 1, 1], "z"],
);
is(
  [cursor.parent().path(), top.parent(), cursor.previous().node(), cursor.next().next()],
  [[0], undefined, "job", undefined],
);
is([top.atOffset(8).path(), top.atOffset(99)], [[0, 1, 1], undefined]);
is(
  [cursor.set(x), cursor.update((node) => node.tail()), cursor.remove()],
  ["((job x z))", "((job (3) z))", "((job z))"],
);
is(
  [cursor.append(x), cursor.prepend(x), cursor.insertBefore(x), cursor.insertAfter(x)],
  ["((job (n 3 x) z))", "((job (x n 3) z))", "((job x (n 3) z))", "((job (n 3) x z))"],
);
fails(() => cursor.child("missing"), "SexprError no-such-node <input>:1:6");
