import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { ParseError, parseOne, SexprError, SList, SourceLocation } from "../../src/index.js";
import { scratchFolder } from "../support/files.js";
import { metrics, nestedText, thrownBy } from "../support/trees.js";

describe("the standard dialect", () => {
  it.each([
    ["a ; b\r c #| d #| e |# |# #;(f) #; #; g h i", "(a c i)"],
    ["[a] {b} #(c) #{d} #u8(1) #t (e)", "([a] {b} #(c) #{d} #u8(1) #t (e))"],
    ["'a `(,b ,@c) d'e", "((quote a) (quasiquote ((unquote b) (unquote-splicing c))) d'e)"],
    ['"\\u0041\\u{1F600}\\t"x"y"', '("A😀\\t" x "y")'],
    ["|a| |b\\|c| #\\( #\\  #\\space", "(|a| |b\\|c| #\\( #\\  #\\space)"],
    [
      "\ufeff(rev 7E40021 2.10.3 0.50 9007199254740993)",
      "((rev 7E40021 2.10.3 0.50 9007199254740993))",
    ],
    ['(dir "out\\\\" "3\\" nail")', '((dir "out\\\\" "3\\" nail"))'],
    ['((port . 80) (pad "7" 7))', '(((port . 80) (pad "7" 7)))'],
  ])("reads %j", (text, expected) => {
    expect(SList.parse(text).toString()).toBe(expected);
  });

  it("does not count a dropped form", () => {
    expect(metrics(parseOne("(a #;((b c)) 'd)"))).toEqual([5, 3, 3]);
  });
});

describe("errors", () => {
  it.each([
    ["(a (b c)", "unclosed-list", 0],
    ["(a [b", "unclosed-list", 3],
    ['(say "hi)', "unclosed-string", 5],
    ["a |b", "unclosed-string", 2],
    ["a #| #| |#", "unclosed-comment", 2],
    ["(on 1)) (off 2)", "stray-closer", 6],
    ["(a [b)]", "mismatched-closer", 5],
    ['"a\\qb"', "bad-escape", 2],
    ['(ok)\n(msg "\\u12G4")', "bad-escape", 11],
    ['"\\u{110000}"', "bad-escape", 1],
    ["x '", "missing-form", 2],
    ["(a #;)", "missing-form", 3],
    ["a\0", "bad-token", 1],
  ])("%j is %s at offset %i", (text, code, offset) => {
    const error = thrownBy(() => SList.parse(text));
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toBeInstanceOf(SexprError);
    expect([error.name, error.code, error.location.offset()]).toEqual(["ParseError", code, offset]);
  });

  it("say where, what was expected, and show the line", () => {
    expect(thrownBy(() => SList.parse("(a\n\t(日本 b])", { source: "f.lisp" })).message).toBe(
      [
        "f.lisp:2:7: expected ) to close the list at line 2, column 2, but found ]",
        "2 |   (日本 b])",
        "  |          ^",
      ].join("\n"),
    );
  });

  it("report what Java drops", () => {
    expect(thrownBy(() => SList.parse("a @ b", { dialect: "java" })).code).toBe("bad-token");
    expect(thrownBy(() => SList.parse("a ' b", { dialect: "java" })).code).toBe("unclosed-string");
  });

  it("demand exactly one form of parseOne", () => {
    const extra = thrownBy(() => parseOne("(on 1) (off 2)"));
    expect([extra.code, extra.location.offset()]).toEqual(["extra-form", 7]);
    expect(thrownBy(() => parseOne(" ; none")).code).toBe("missing-form");
  });

  it("name the limit that was passed", { tags: "huge" }, () => {
    expect(SList.parse(nestedText(3), { maxDepth: 3, maxLength: 7 }).size()).toBe(1);
    expect(() => SList.parse(nestedText(4), { maxDepth: 3 })).toThrow(/1:4: .*maxDepth/);
    expect(() => SList.parse("(".repeat(1_000_001))).toThrow(/maxDepth, which is 1000000/);
    expect(() => SList.parse("abcd", { maxLength: 3 })).toThrow(/maxLength/);
    expect(() => SList.parse(Buffer.from("abcd"), { maxLength: 3 })).toThrow(/maxLength/);
    expect(() => SList.parse("x".repeat(2 ** 28 + 1))).toThrow(/maxLength, which is 268435456/);
  });

  it("name a wrong argument", () => {
    expect(() => SList.parse(7)).toThrow("text must be a string or a Uint8Array");
    expect(() => SList.parse("(a)", "kicad")).toThrow('{ dialect: "kicad" }');
    expect(() => SList.parse("a", { dialect: "lisp" })).toThrow("dialect must be one of");
    expect(() => SList.parse("a", { maxDepth: "1" })).toThrow("maxDepth must be a number");
    expect(() => SList.parse("a", { encoding: "none" })).toThrow("encoding must be");
    expect(() => SList.parse("a", null)).toThrow("options must be an object");
  });
});

describe("locations", () => {
  const ends = (at) => [at.line(), at.column(), at.endLine(), at.endColumn()];

  it("count UTF-16 units, ends excluded", () => {
    const many = SList.parse("job.sx", "(job\n  (retries many))").first().get(1).get(1).location();
    expect([...ends(many), many.offset(), many.endOffset()]).toEqual([2, 12, 2, 16, 16, 20]);
    expect(`${many}`).toBe("job.sx:2:12");
    expect(many.message()).toBe("Line: 2, Column: 12, Source: job.sx");
    expect(many.excerpt()).toBe("2 |   (retries many))\n  |            ^^^^");
  });

  it("end a line at LF, CR LF and CR, and give a byte-order mark no column", () => {
    const places = SList.parse("\ufeffa\nb\r\nc\rd 😀 e").toArray();
    expect(places.map((node) => `${node.location()}`.slice(8))).toEqual(
      "1:1 2:1 3:1 4:1 4:3 4:6".split(" "),
    );
  });

  it("cut a long line and escape control characters", () => {
    const root = SList.parse(`${"a ".repeat(500)}"\x1b[2J"${" b".repeat(500)}`);
    const [line, carets] = root.get(500).location().excerpt().split("\n");
    expect(line).toMatch(/^1 \| \.\.\.(a ){20}"\\u001B\[2J"( b)+\.\.\.$/);
    expect(carets.indexOf("^")).toBe(line.indexOf('"'));
  });

  it("can be made by hand", () => {
    expect(ends(new SourceLocation("f", 2, 3))).toEqual([2, 3, 2, 3]);
    expect(SourceLocation.DEFAULT.excerpt()).toBe("");
    expect(() => new SourceLocation("f", "2", 3)).toThrow("line must be a number");
  });
});

describe("files", () => {
  const folder = scratchFolder();
  const file = join(folder, "part.KICAD_MOD");
  writeFileSync(file, "(a;b)");

  it("are read by path or URL, in the dialect of their extension", () => {
    const root = SList.parseFile(file);
    expect(root.first().first().content()).toBe("a;b");
    expect(root.location().source()).toBe(file);
    expect(SList.parseFile(pathToFileURL(file))).toEqual(root);
    expect(() => SList.parseFile(file, { dialect: "standard" })).toThrow(ParseError);
    expect(() => SList.parseFile(file, { maxLength: 1 })).toThrow("maxLength");
    expect(() => SList.parseFile(7)).toThrow("file must be a string or a URL");
  });

  it("are found as modules are", () => {
    const base = pathToFileURL(join(folder, "main.js")).href;
    expect(SList.parseResource("./part.KICAD_MOD", base)).toEqual(SList.parseFile(file));
    expect(() => SList.parseResource("./none.sexpr", base)).toThrow("none.sexpr");
  });
});

it.each([undefined, null, { line: 1 }])("says that %j is no place for an error", (at) => {
  expect(() => new SexprError("mismatch", "why", at)).toThrow("at must be a node or a location");
});
