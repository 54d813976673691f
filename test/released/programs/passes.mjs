import {
  metaKey,
  parseOne,
  pretty,
  prettyForms,
  print,
  printForms,
  sexpr,
  SKIP,
  SList,
} from "immutable-sexpr";
import { pattern } from "immutable-sexpr/query";
import { fails, is } from "../check.mjs";

const [x, y] = [sexpr`x`, sexpr`y`];

const calls = [];
const visited = parseOne("(a (b) 'c)").transform({
  context: 0,
  enter(node, depth, parent, index) {
    calls.push(parent ? `enter ${node} ${depth}, ${index} of ${parent.head()}` : "enter the root");
    if (node.isList()) return node.head() === "quote" ? SKIP : depth + 1;
  },
  leave(node, depth) {
    calls.push(`leave ${node} ${depth}`);
    if (depth === 2) return x;
  },
});
is(visited, "(a (x) (quote c))");
is(calls, [
  "enter the root",
  "enter a 1, 0 of a",
  "leave a 1",
  "enter (b) 1, 1 of a",
  "enter b 2, 0 of b",
  "leave b 2",
  "leave (x) 1",
  "enter (quote c) 1, 2 of a",
  "leave (a (x) (quote c)) 0",
]);
const unwrap = (node) =>
  node.isList() && node.head() === "do" ? node.tail().toArray() : undefined;
is(SList.parse("(do a (do) (do b c)) d").transform({ leave: unwrap }), "(a b c d)");
is(visited.transform({ enter() {} }) === visited, true);

const board = SList.parse("(board (via 1) (via 2) (pad 3) (hole 4))");
is(
  board.edit((editor) => {
    for (const via of pattern("(via ?_)").findAll(board)) editor.remove(via);
    editor.remove([0, 1]);
    editor.insertBefore([0, 3], x);
    editor.insertAfter(board.mutator().child("board").child("pad"), y, [x]);
    editor.append([0, 3], x);
    editor.append([0, 3], y);
    editor.prepend([], y);
    editor.replace([0, 4, 1], [x, y]);
  }),
  "(y (board x (pad 3 x y) y x (hole x y)))",
);
fails(() => board.edit((editor) => editor.remove([0, 9])), "SexprError no-such-node <input>:1:1");
fails(
  () => board.edit((editor) => [x, y].forEach((node) => editor.replace([0, 1], node))),
  "SexprError conflict <input>:1:8",
);

const unit = metaKey("unit");
const size = parseOne("(size 1)").withMeta(unit, "mm");
is(
  [unit.name, size.meta(unit), size.append(x).meta(unit), size.meta(metaKey("unit"))],
  ["unit", "mm", "mm", undefined],
);
is(
  [size.equals(parseOne("(size 1)")), print(size), x.withMeta(unit, 1).meta(unit)],
  [true, "(size 1)", 1],
);
is(
  [
    x.withLocation(size.last().location()).location(),
    board.withLocation(size.last().location()).location(),
  ],
  ["<input>:1:7", "<input>:1:7"],
);
is(size.withMeta(unit, undefined).meta(unit), undefined);

let term = x;
for (let level = 0; level < 40; level++) term = sexpr`(+ ${term} ${term})`;
const shared = { shared: true };
const swap = (node) => (node.equals(x) ? y : node);
const lists = (nodes) => [...nodes].filter((node) => node.isList()).length;
is([lists(term.nodes(shared)), lists(term.nodes("postorder", shared))], [40, 40]);
is(
  [term.transform(swap, shared).treeSize(), term.transform({ leave: swap }, shared).treeSize()],
  [3298534883326, 3298534883326],
);
is(
  term.fold((_, heights) => 1 + Math.max(-1, ...heights), shared),
  40,
);

function spans(printer, tree) {
  const found = [];
  printer(tree, { onNode: (node, start, end) => found.push(`${start}-${end} ${node}`) });
  return found;
}
const expected = ["1-2 f", "3-4 quote", "4-5 a", "3-5 (quote a)", "0-6 (f (quote a))"];
for (const printer of [print, pretty]) is(spans(printer, parseOne("(f  'a)")), expected);
for (const printer of [printForms, prettyForms]) {
  is(spans(printer, SList.parse("(f  'a)")), expected);
}
