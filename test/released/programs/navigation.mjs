import { parseOne, SAtom, sexpr, SList } from "immutable-sexpr";
import { fails, is } from "../check.mjs";

const [x, y] = [sexpr`x`, sexpr`y`];
const list = parseOne("(a b c d)");
is([list.head(), parseOne('("a")').head(), SList.of().head()], ["a", undefined, undefined]);
is([list.findIndex((_, index) => index > 1), list.findIndex((node) => node.isList())], [2, -1]);
is(
  [list.splice(1, 2, x, [y, y]), list.splice(-1), list.splice(1, 0, x)],
  ["(a x y y d)", "(a b c)", "(a x b c d)"],
);
is(
  list.flatMap((node, index) => [[node, node], x, [], node][index]),
  "(a a x d)",
);
is(
  parseOne('(0xFF 1/2 -1.5e3 a "1")')
    .toArray()
    .map((atom) => atom.asNumber()),
  [255, 0.5, -1500, undefined, undefined],
);

const server = parseOne("(server :host a :port 80 :host b)");
is(server.pairs(), [
  [":host", "a"],
  [":port", "80"],
  [":host", "b"],
]);
is(
  [server.value(":host"), server.value(sexpr`:port`), server.value(":tls")],
  ["a", "80", undefined],
);
is(
  [server.withValue(":host", x), server.without(":host").withValue(":tls", y)],
  ["(server :host x :port 80 :host b)", "(server :port 80 :tls y)"],
);
fails(() => parseOne("{:a 1 :b}").pairs(), "SexprError mismatch <input>:1:7");

const top = parseOne("{:db {:port 1}}").mutator();
const port = top.value(":db").value(":port");
is([port.set(x), port.ancestors().map((cursor) => cursor.path())], ["{:db {:port x}}", [[1], []]]);
is(
  [
    port.closest((node) => node.isList()).path(),
    port.closest(() => true).path(),
    port.closest(() => false),
  ],
  [[1], [1, 1], undefined],
);
is(
  ["before", "after"].map((side) => top.atOffset(4, { side }).path()),
  [[0], []],
);
fails(() => top.value(":none"), "SexprError no-such-node <input>:1:1");

const steps = [];
for (const walker = parseOne(`(f "s" '(b))`).walk(); walker.next();) {
  steps.push([
    walker.depth(),
    walker.offset(),
    walker.isAtom(),
    walker.kind(),
    walker.content(),
    walker.head(),
    walker.node(),
  ]);
  if (walker.head() === "quote") walker.skip();
}
is(steps, [
  [0, 0, false, undefined, undefined, "f", '(f "s" (quote (b)))'],
  [1, 1, true, "bare", "f", undefined, "f"],
  [1, 3, true, "string", "s", undefined, '"s"'],
  [1, 7, false, undefined, undefined, "quote", "(quote (b))"],
]);

is(sexpr`(f ${x} ${"a b"} ${1.5} ${2n} ${true} ${[y, [3]]})`, '(f x "a b" 1.5 2 true y 3)');
is(
  [sexpr.in("scheme")`(${true} ${false})`, sexpr.in("clojure")`{:a @${SAtom.symbol("b")}, :c 2}`],
  ["(#t #f)", "{:a (deref b) :c 2}"],
);
