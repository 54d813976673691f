import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { ParseError, parseOne, SexprError, SList, SourceLocation } from "immutable-sexpr";
import { fails, is } from "../check.mjs";

is(SList.parse("(a 'b) #| c |# #;d [e] ; f"), "((a (quote b)) [e])");
is(SList.parse("named", "[a, b]", { dialect: "edn" }).first().last().location(), "named:1:5");
is(parseOne(Uint8Array.of(0x35, 0x80), { encoding: "windows-1252" }), "5€");
is(parseOne(Uint8Array.of(0x35, 0x80), { invalidBytes: "keep" }).bytes(), [53, 128]);
is(parseOne(Buffer.from("\ufeff(é)", "utf16le")), "(é)");
is(createRequire(import.meta.url)("immutable-sexpr").SList === SList, true);

writeFileSync("parsed.edn", "[1, 2]");
is(
  [SList.parseFile("parsed.edn"), SList.parseFile(pathToFileURL("parsed.edn"))],
  ["([1 2])", "([1 2])"],
);
is(SList.parseFile("parsed.edn", { dialect: "standard" }), "([1, 2])");
is(SList.parseFile("parsed.edn").first().location(), "parsed.edn:1:1");
is(SList.parseResource("../parsed.edn", import.meta.url), "([1 2])");

const place = parseOne("(a\r\n (b\n c))", { source: "file" }).last().location();
is(
  [place.source(), place.line(), place.column(), place.endLine(), place.endColumn()],
  ["file", 2, 2, 3, 4],
);
is(
  [place.offset(), place.endOffset(), place.message()],
  [5, 11, "Line: 2, Column: 2, Source: file"],
);
is(parseOne("(a bc)").last().location().excerpt(), "1 | (a bc)\n  |    ^^");

fails(() => parseOne("(a (b)"), "ParseError unclosed-list <input>:1:1");
fails(() => parseOne('(a "b)'), "ParseError unclosed-string <input>:1:4");
fails(() => parseOne("a #| b"), "ParseError unclosed-comment <input>:1:3");
fails(() => SList.parse("a)"), "ParseError stray-closer <input>:1:2");
fails(() => parseOne("(a]"), "ParseError mismatched-closer <input>:1:3");
fails(() => parseOne('"\\q"'), "ParseError bad-escape <input>:1:2");
fails(() => parseOne("a\0"), "ParseError bad-token <input>:1:2");
fails(() => parseOne("(')"), "ParseError missing-form <input>:1:2");
fails(() => parseOne("a b"), "ParseError extra-form <input>:1:3");
fails(
  () => parseOne(Uint8Array.of(0x35, 0x80), { invalidBytes: "error" }),
  "ParseError bad-encoding <input>:1:2",
);
fails(() => parseOne("((a))", { maxDepth: 1 }), "ParseError too-deep <input>:1:2");
fails(() => parseOne("(abc)", { maxLength: 3 }), "ParseError too-long <input>:1:1");
fails(() => parseOne("a", { dialect: "no such dialect" }), "TypeError");
fails(() => parseOne(1), "TypeError");

const error = new SexprError("mismatch", "why", new SourceLocation("f", 1, 2), { cause: 7 });
is(
  [error instanceof Error, error.code, error.reason, error.location, error.cause, error.message],
  [true, "mismatch", "why", "f:1:2", 7, "f:1:2: why"],
);
is(new ParseError("bad-token", "why", place) instanceof SexprError, true);
