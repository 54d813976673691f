import { parseOne, reprint, sexpr, SList } from "immutable-sexpr";
import { codec, reencode } from "immutable-sexpr/data";
import { fails, is } from "../check.mjs";

const {
  atom,
  boolean,
  flag,
  list,
  nullable,
  number,
  optional,
  plist,
  record,
  repeated,
  string,
  tuple,
  union,
} = codec;
const over = (type, text, value) => reencode(type, parseOne(text), value);

const at = tuple(number, number, optional(number));
is(
  [at.decode(parseOne("(1 2)")), at.decode(parseOne("(1 2 3)"))],
  [
    [1, 2],
    [1, 2, 3],
  ],
);
is([at.encode([1, 2]), at.encode([1, 2, 3])], ["(1 2)", "(1 2 3)"]);
is(tuple(number, optional(number, 7)).decode(parseOne("(1)")), [1, 7]);

const pin = record({ name: atom, at, hidden: flag("hide") }, { positional: ["name"] });
is(pin.decode(parseOne("(A hide (at 1 2))")), { name: "A", at: [1, 2], hidden: true });
is(pin.decode(parseOne("(A (at 1 2))")).hidden, false);
is(pin.encode({ name: "A", at: [1, 2], hidden: true }), "(A (at 1 2) hide)");
is(pin.encode({ name: "A", at: [1, 2], hidden: false }), "(A (at 1 2))");
is([nullable(atom).encode("nil"), nullable(boolean).encode(false)], ['"nil"', "false"]);

const part = record({ pin: repeated(pin) }, { head: "part", unknown: "keep" });
const root = SList.parse(`(part
  (pin "A" (at 1.270 0)) ; anode
  (pin "K" (at 2.540 0) hide) ; cathode
  (rev 02))`);
const value = part.decode(root.first());
is(reencode(part, root.first(), value) === root.first(), true);
value.pin.reverse();
value.pin[0].hidden = false;
value.pin[1].at[2] = 90;
is(
  reprint(root, root.set(0, reencode(part, root.first(), value))),
  `(part
  (pin "K" (at 2.540 0)) ; cathode
  (pin "A" (at 1.270 0 90)) ; anode
  (rev 02))`,
);

is(over(list(number), "(1.270 2)", [1.27, 1e-7]), "(1.270 0.0000001)");
is(over(tuple(atom, atom, boolean), '("a" b #t)', ["c", "d", false]), '("c" d #f)');
is(over(union(number, string), "1.0", "a"), '"a"');

const fields = { a: optional(number), b: optional(number), c: number, d: optional(number, 4) };
is(over(record(fields), "((c 3.0) (a 1))", { a: 1, b: 2, c: 3, d: 4 }), "((c 3.0) (a 1) (b 2))");
is(over(record(fields), "((c 3.0))", { b: 2, c: 3, d: 4 }), "((b 2) (c 3.0))");
is(over(plist({ a: number }, { unknown: number }), "(:a 1.0)", { z: 2, a: 1 }), "(:a 1.0 :z 2)");

const point = {
  decode: (node) => ({ x: node.get(1).asNumber(), y: node.get(2).asNumber() }),
  encode: ({ x, y }) => sexpr`(xy ${x} ${y})`,
};
is(over(point, "(xy 1.50 2)", { x: 1.5, y: 3 }), "(xy 1.50 3)");

fails(() => over(list(number), "(1 a)", [1]), "SexprError mismatch <input>:1:4");
fails(() => over(list(number), "(1)", ["a"]), "TypeError");
