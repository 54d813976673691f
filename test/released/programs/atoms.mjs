import { parseOne, SAtom, sexpr, SourceLocation } from "immutable-sexpr";
import { fails, is } from "../check.mjs";

is([SAtom.of("bare", "a"), SAtom.of("string", "a"), SAtom.of("quoted", "a")], ["a", '"a"', "|a|"]);
is([SAtom.fromString("a"), SAtom.fromString("a b"), SAtom.fromString("")], ["a", '"a b"', '""']);
is(
  [SAtom.string('say "hi"\n'), SAtom.symbol("a"), SAtom.symbol("12")],
  ['"say \\"hi\\"\\n"', "a", "|12|"],
);
is(
  [SAtom.fromBoolean(true), SAtom.fromChar("x"), SAtom.fromByte(-128), SAtom.fromShort(300)],
  ["true", "120", "-128", "300"],
);
is(
  [SAtom.fromInt(7), SAtom.fromLong(9007199254740993n), SAtom.fromLong(5)],
  ["7", "9007199254740993", "5"],
);
is([SAtom.fromFloat(0.1), SAtom.fromDouble(2), SAtom.fromDouble(1e21)], ["0.1", "2.0", "1e+21"]);
fails(() => SAtom.fromByte(128), "RangeError");
fails(() => SAtom.string(1), "TypeError");

const place = new SourceLocation("made", 3, 4);
is(
  [SAtom.fromInt(place, 1).location(), SAtom.of(place, "bare", "a").location()],
  ["made:3:4", "made:3:4"],
);
is(
  [place.source(), place.line(), place.column(), place.message(), place.toJSON()],
  ["made", 3, 4, "Line: 3, Column: 4, Source: made", "made:3:4"],
);
is(SAtom.symbol("a").location() === SourceLocation.DEFAULT, true);

const text = parseOne('"é\\n"');
is(
  [text.kind(), text.content(), text.escaped(), text.bytes()],
  ["string", "é\n", "\\u00E9\\n", [195, 169, 10]],
);
is(
  [text.isAtom(), text.isList(), text.isNumber(), text.isSymbol(), text.asAtom() === text],
  [true, false, false, false, true],
);
is([text.treeSize(), text.treeHeight(), text.treeLeafCount()], [1, 1, 1]);
is(
  [parseOne("0xFF").isNumber(), parseOne("name").isSymbol(), parseOne("|a b|").kind()],
  [true, true, "quoted"],
);
fails(() => text.asList(), "TypeError");

const number = parseOne("300");
is(
  [number.asByte(), number.asShort(), number.asInt(), number.asLong()],
  [undefined, 300, 300, 300n],
);
is(
  [parseOne("0.50").asInt(), parseOne("0.50").asFloat(), parseOne("0.1").asDouble()],
  [undefined, 0.5, 0.1],
);
is(
  [parseOne("true").asBoolean(), number.asBoolean(), parseOne("x").asChar()],
  [true, undefined, undefined],
);

is(
  sexpr`(part ${"R1) (x"} ${[1, 2n, [true]]} ${number} 'q)`,
  '(part "R1) (x" 1 2 true 300 (quote q))',
);
