// Each change here can be told in only one way. How other nodes are paired is free to change.
import { parseOne, reprint, SList } from "immutable-sexpr";
import { diff, patch } from "immutable-sexpr/diff";
import { fails, is } from "../check.mjs";

const changes = (before, after) => diff(parseOne(before), parseOne(after));
is(changes("(a  b) ; c", "(a b)"), []);
is(changes("(a (w 1))", "(a (w 2))"), [
  { type: "replace", before: "1", path: [1, 1], after: "2", newPath: [1, 1] },
]);
is(changes("(a b)", "(a b c)"), [
  { type: "insert", parent: "(a b)", to: [2], after: "c", newPath: [2] },
]);
is(changes("(a b c)", "(a c)"), [{ type: "remove", before: "b", path: [1] }]);
is(changes("(a (v 1) b c d)", "(a b c d (v 1))"), [
  {
    type: "move",
    before: "(v 1)",
    path: [1],
    parent: "(a (v 1) b c d)",
    to: [5],
    after: "(v 1)",
    newPath: [4],
  },
]);

const [before, after] = ["(a (b 1 2) [c] {k v} d)", "(z {k w} (b 2 (1)) d [c] e)"].map((text) =>
  parseOne(text),
);
is([patch(before, diff(before, after)).equals(after), patch(before, []) === before], [true, true]);
is(patch(parseOne("(a (w 1) more)"), changes("(a (w 1))", "(a (w 2))").values()), "(a (w 2) more)");
is(
  patch(
    parseOne("(a 1 b 2)"),
    changes("(a 1 b 2)", "(a 3 b 4)").filter(({ path }) => path[0] === 3),
  ),
  "(a 1 b 4)",
);
fails(() => patch(parseOne("(a 9)"), changes("(a 1)", "(a 2)")), "SexprError mismatch <input>:1:4");
fails(
  () => patch(parseOne("(a 1)"), [...changes("(a 1)", "(a 2)"), ...changes("(a 1)", "(a 3)")]),
  "SexprError conflict <input>:1:4",
);

const kept = SList.parse("(port    80) ; why\n");
is(reprint(kept, patch(kept, diff(kept, SList.parse("(port 8080)")))), "(port    8080) ; why\n");
