import { Readable } from "node:stream";
import { parseOne } from "immutable-sexpr";
import { codec } from "immutable-sexpr/data";
import {
  END,
  IncrementalParser,
  Reader,
  readForms,
  RETRY,
  StructuredPrinter,
  Writer,
} from "immutable-sexpr/stream";
import { fails, is } from "../check.mjs";

async function read(source, options) {
  const seen = [];
  try {
    for await (const form of readForms(source, options)) seen.push(`${form.location()} ${form}`);
  } catch (error) {
    seen.push(error.code);
  }
  return seen;
}
is(await read(["((id 1)\n (i", "d 2))"], { depth: 1, source: "pipe" }), [
  "pipe:1:2 (id 1)",
  "pipe:2:2 (id 2)",
]);
is(await read(Readable.from([Uint8Array.of(0xc3), Uint8Array.of(0xa9)])), ["<input>:1:1 é"]);
is(await read(new Blob(["[a, b] c"]).stream(), { dialect: "edn" }), [
  "<input>:1:1 [a b]",
  "<input>:1:8 c",
]);
is(await read("(a) (b"), ["<input>:1:1 (a)", "unclosed-list"]);
is(await read(["(a) (long", " long", " long)"], { maxLength: 8 }), ["<input>:1:1 (a)", "too-long"]);

const parser = new IncrementalParser({ dialect: "edn" });
is(parser.beginList() === RETRY, true);
parser.push("[12");
is([parser.beginList(), parser.read() === RETRY], [true, true]);
fails(() => parser.eof(), "ParseError unclosed-list <input>:1:1");
parser.push("3,] x");
parser.end();
is(
  [parser.read(), parser.read() === END, parser.read(), parser.read() === END, parser.eof()],
  ["123", true, "x", true, undefined],
);

const numbers = codec.list(codec.integer);
const text = '(job (sub (a b "c" "d" true -ff 7 9007199254740993 0.5 dark-red on (1 2))))';
const r = new Reader(text, { dialect: "sx" });
is(
  [r.close(), r.expression("other"), r.expression("job"), r.anyExpression(), r.open()],
  [false, false, true, "sub", true],
);
is(
  [r.string("a"), r.anyString(), r.stringQuoted("c"), r.anyStringQuoted(), r.anyBoolean()],
  [true, "b", true, "d", true],
);
is(
  [r.anyUnsigned(16), r.anyInt(16), r.anyUnsigned(), r.anyBigInt(), r.anyFloat()],
  [undefined, -255, 7, 9007199254740993n, 0.5],
);
is([r.anyEnum(["dark_red"]), r.mapEnum({ on: 1 }), r.object(numbers)], ["dark_red", 1, [1, 2]]);
is([r.done(), r.close(), r.close(), r.close(), r.done()], [false, true, true, true, true]);

const strict = new Reader([text.slice(0, 7), text.slice(7)]);
strict.requireExpression("job");
is(strict.requireAnyExpression(), "sub");
fails(() => strict.requireClose(), "SexprError mismatch <input>:1:11");
strict.requireOpen();
strict.requireString("a");
is(strict.requireAnyString(), "b");
strict.requireStringQuoted("c");
is(
  [strict.requireAnyStringQuoted(), strict.requireAnyBoolean(), strict.requireAnyInt(16)],
  ["d", true, -255],
);
is(
  [strict.requireAnyUnsigned(), strict.requireAnyBigInt(), strict.requireAnyFloat()],
  [7, 9007199254740993n, 0.5],
);
is(
  [strict.requireAnyEnum(["dark_red"]), strict.requireMapEnum(new Map([["on", 1]]))],
  ["dark_red", 1],
);
is(strict.requireObject(numbers), [1, 2]);
strict.requireClose();
fails(() => strict.requireDone(), "SexprError mismatch <input>:1:74");

const peeker = new Reader("(a\n b (c)) d");
peeker.requireOpen();
peeker.setPeek(true);
is([peeker.anyString(), peeker.anyString(), peeker.isCompact()], ["a", "a", true]);
peeker.setPeek(false);
is([peeker.any(), peeker.isCompact(), peeker.tokenContext()], [true, false, "<input>:2:2"]);
peeker.ignoreRemainingExpression();
is([peeker.anyString(), peeker.requireDone()], ["d", undefined]);

const writer = new Writer().expressionExpanded("job");
writer.expression("name").string("two words").stringQuoted("a").tag("dark_red").close();
writer.open().int(255, 16).int(5n).float(0.5).boolean(true).close();
writer.openExpanded().node(parseOne("(a 'b)"));
is([writer.isCompact(), writer.setCompact(true).isCompact()], [false, true]);
is(
  writer.object([1, 2], numbers).printRaw("(raw  text)").done().toString(),
  `(job\n   (name "two words" "a" dark-red)\n   (FF 5 0.5 true)\n   (\n      (a 'b) (1 2) (raw  text))\n)`,
);
is(
  new Writer({ dialect: "smtlib", indent: 1 }).openExpanded().string('a "b"').done().toString(),
  '(\n "a ""b"""\n)',
);
const sent = [];
new Writer((piece) => sent.push(piece), { dialect: "sx" }).expression("a").int(1).done();
new Writer({ write: (piece) => sent.push(piece) }).expression("b").done();
is(sent.join(""), "(a 1)(b)");

function report(printer) {
  const level = printer.beginMap();
  printer.mapKey("values");
  printer.beginList();
  printer.string('a "b"\n');
  printer.integer(7n);
  printer.separator();
  printer.number(0.5);
  printer.boolean(true);
  printer.null();
  printer.end();
  printer.mapKey("empty");
  printer.beginList();
  printer.pop(level);
  return printer;
}
is(
  report(new StructuredPrinter("sexp")).toString(),
  '(:values ("a \\"b\\"\\n" 7\n0.5 t nil) :empty ())\n',
);
const pieces = [];
report(new StructuredPrinter("json", (piece) => pieces.push(piece)));
is(pieces.join(""), '{"values": ["a \\"b\\"\\n", 7,\n0.5, true, null], "empty": []}\n');
