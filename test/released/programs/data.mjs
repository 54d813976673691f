import { parseOne } from "immutable-sexpr";
import { codec, fromJs, toJs } from "immutable-sexpr/data";
import { fails, is } from "../check.mjs";

is(toJs(parseOne('(:tags ("a" b 0402) :flags (t nil #f true) :n (0.5 9007199254740993))')), {
  tags: ["a", "b", "0402"],
  flags: [true, null, false, true],
  n: [0.5, 9007199254740993n],
});
is(toJs(parseOne("((host . 1) {:a 1} ())")), [["host", ".", 1], { a: 1 }, []]);
is(
  fromJs({ id: 7n, on: true, off: false, none: null, list: ["a", 0.5], empty: {} }),
  '(:id 7 :on t :off nil :none nil :list ("a" 0.5) :empty ())',
);
fails(() => toJs(parseOne("(:a 1 :a 2)")), "SexprError mismatch <input>:1:7");

/** The decoded value, and the tree that it encodes to. */
function both(type, text) {
  const value = type.decode(parseOne(text));
  return [value, type.encode(value)];
}
const { atom, bigint, boolean, integer, node, number, string } = codec;
is(both(codec.tuple(string, atom, node, boolean), '(a "b" (c) #t)'), [
  ["a", "b", "(c)", true],
  '("a" b (c) t)',
]);
is(both(codec.tuple(integer, bigint, number), "(0x1F 1_000 0.50)"), [
  [31, 1000n, 0.5],
  "(31 1000 0.5)",
]);
is(both(codec.list(codec.nullable(codec.union(integer, string))), '(1 nil "nil")'), [
  [1, null, "nil"],
  '(1 nil "nil")',
]);
is(both(codec.enum(["red", "green"]), "red"), ["red", "red"]);
is(both(codec.enum({ yes: true, no: false }, { quoted: true }), '"no"'), [false, '"no"']);
is(both(codec.variant({ at: codec.tuple(number, number), name: string }), "(at 1 2)"), [
  { tag: "at", value: [1, 2] },
  "(at 1 2)",
]);
is(
  both(
    codec.recursive((self) => codec.union(integer, codec.list(self))),
    "(1 (2 ()))",
  ),
  [[1, [2, []]], "(1 (2 ()))"],
);
is(
  both(
    codec.map(
      integer,
      (n) => n / 10,
      (n) => n * 10,
    ),
    "25",
  ),
  [2.5, "25"],
);

const fields = { a: integer, b: codec.optional(string), c: codec.optional(integer, 9) };
is(both(codec.plist(fields), "(:a 1)"), [{ a: 1, c: 9 }, "(:a 1 :c 9)"]);
is(both(codec.plist(fields, { unknown: "keep" }), "(:z (0.50) :a 1)"), [
  { z: "(0.50)", a: 1, c: 9 },
  "(:z (0.50) :a 1 :c 9)",
]);
is(both(codec.plist(fields, { unknown: number }), "(:z 0.50 :a 1)"), [
  { z: 0.5, a: 1, c: 9 },
  "(:z 0.5 :a 1 :c 9)",
]);
is(both(codec.record(fields, { unknown: "keep" }), "((a 1) (z 0.50))"), [
  { a: 1, z: ["(z 0.50)"], c: 9 },
  "((a 1) (z 0.50) (c 9))",
]);
const box = codec.record(
  { name: atom, pin: codec.repeated(integer) },
  { head: "box", positional: ["name"] },
);
is(both(box, "(box crate (pin 1) (pin 2))"), [
  { name: "crate", pin: [1, 2] },
  "(box crate (pin 1) (pin 2))",
]);
fails(
  () => both(codec.plist(fields, { unknown: "refuse" }), "(:a 1 :z 2)"),
  "SexprError mismatch <input>:1:7",
);
fails(() => both(box, "(box crate (pin wide))"), "SexprError mismatch <input>:1:17");
fails(() => box.encode({ name: 1 }), "TypeError");
