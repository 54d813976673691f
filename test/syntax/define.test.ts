import { describe, expect, it } from "vitest";
import { fromJs, toJs } from "../../src/data/index.js";
import {
  commentsOf,
  defineDialect,
  indent,
  parseOne,
  prettyForms,
  print,
  reprint,
  SAtom,
  sexpr,
  SList,
  withComments,
} from "../../src/index.js";
import { pattern } from "../../src/query/index.js";
import { FENNEL, KEYBOARD } from "../support/descriptions.js";
import { toArrays } from "../support/trees.js";

const define = (fields) => defineDialect({ name: "mine", ...fields });
const parse = (text, fields) => SList.parse(text, { dialect: define(fields) });

describe("reading", () => {
  const long = "#".repeat(700);
  const many = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`@${n}:`, `p${n}`]));

  it.each([
    [{}, `(a;b "c [d)`, [["a;b", '"c', "[d"]]],
    [KEYBOARD, "(; [ ' a;b;; note\n;)", [[";", "[", "'", "a;b", ";"]]],
    [{ blanks: ",\u3000" }, "a,b\u3000c", ["a", "b", "c"]],
    [{ lineComments: "//" }, "a/b// c\nd", ["a/b", "d"]],
    [{ blockComments: [["<!--", "-->"]] }, "a<!-- <!-- --> -->b", ["a", "b"]],
    [{ blockComments: [["{", "}"]] }, "a{{}}b {}", ["a", "b"]],
    [{ blockComments: [["(*", "*)"]] }, "((* a *) b ( * c))", [["b", ["*", "c"]]]],
    [{ blockComments: [{ open: "/*", close: "*/", nested: false }] }, "/* /* */ a", ["a"]],
    [{ discard: "#_" }, "#_ (a) b#_", ["b#_"]],
    [{ strings: ['"', '"""'] }, '("""a"b""" "" "\\n")', [['a"b', "", "\n"]]],
    [{ strings: [{ open: "[[", close: "]]", escapes: false }] }, "[[\\]]", ["\\"]],
    [{ strings: [{ open: "'", escapes: { e: "\x1b" } }] }, "'\\e\\''", ["\x1b'"]],
    [{ prefixes: { ".*": "any" } }, ".*a .b", [["any", "a"], ".b"]],
    [{ prefixes: { [long]: "long" } }, `${long}a`, [["long", "a"]]],
    [{ prefixes: many, strings: '"' }, '((@299:a "b" c))', [[[["p299", "a"], "b", "c"]]]],
  ])("case %#", (fields, text, expected) => {
    expect(toArrays(parse(text, fields))).toEqual(expected);
  });
});

it.each([
  [{ name: "" }, "name must not be empty"],
  [{ comments: [";"] }, 'has no field "comments"; its fields are name, extends, files'],
  [{ lineComments: [";", ""] }, "lineComments[1] must not be empty"],
  [{ lineComments: [/;/] }, "lineComments[0] must be a string"],
  [{ lineComments: ";", prefixes: { ";": "a" } }, 'is ";", but that is taken by lineComments'],
  [{ lineComments: "⍝" }, "must start with a printable ASCII character"],
  [{ lineComments: "-- " }, "cannot hold a blank"],
  [{ blanks: ",", prefixes: { ",": "unquote" } }, "cannot hold a blank"],
  [{ prefixes: { quote: "'" } }, "would cut the start off ordinary names"],
  [{ discard: ";)" }, "cannot hold the bracket )"],
  [{ brackets: [["<", ">"]] }, 'brackets[0][0] is "<", but an opener must be'],
  [{ brackets: ["[)"] }, "[ is closed by ]"],
  [{ brackets: ["[", "]"] }, "brackets[0] must be an opener and a closer"],
  [{ blockComments: ["#|", "|#"] }, "blockComments[0] must be an opener and a closer"],
  [{ strings: [{ quote: '"' }] }, 'strings[0] has no field "quote"'],
  [{ strings: [{ open: '"', escapes: { "\\n": "\n" } }] }, "the one character after"],
  [{ strings: [["<<", "END"]] }, "a closer must start with ASCII punctuation"],
  [{ strings: [{ open: '"', escapes: "c" }] }, "strings[0].escapes must be"],
  [{ extends: "lisp" }, /^extends must be .*common-lisp/],
  [{ extends: ["scheme"] }, "extends must be"],
  [{ extends: "scheme", prefixes: { "'": "q" } }, "that is taken by scheme"],
  [{ extends: "scheme", brackets: ["[]"] }, "that is taken by scheme"],
  [{ extends: "scheme", discard: "#]" }, "cannot hold the bracket ]"],
  [{ extends: "common-lisp", blanks: "," }, 'blanks is ",", but , has a meaning in common-lisp'],
  [{ blanks: "(" }, "a blank cannot be a parenthesis"],
  [{ files: ["src/*.x"] }, "files[0]"],
  [{ styles: { let: "1" } }, 'styles["let"] must be'],
])("refuses %j", (fields, message) => {
  expect(() => define(fields)).toThrow(message);
});

describe("escapes with digits", () => {
  const usual = { dialect: define({ strings: '"' }) };
  const lua = { dialect: defineDialect(FENNEL) };
  const content = (text, options) => parseOne(`"${text}"`, options).asAtom().content();

  it.each([usual, lua])("are bytes, in hexadecimal or decimal", (options) => {
    expect(content(String.raw`\x41\065\0659\9\0`, options)).toBe("AAA9\t\0");
    expect(content(String.raw`\206\187\xF0\x9f\152\x80\xff`, options)).toBe("λ😀\udcff");
    expect(() => content(String.raw`\256`, options)).toThrow("names no character");
    expect(() => content(String.raw`\x4`, options)).toThrow("a complete character code");
  });

  it("leave each UTF-16 unit as it is named", () => {
    expect(content(String.raw`\udcc3\udca9`, usual)).toBe("\udcc3\udca9");
  });

  it("are not written by default, and nor are the rarer letters", () => {
    const atom = SAtom.of("string", content(String.raw`\a\v\x1b`, usual));
    expect(print(atom, usual)).toBe(String.raw`"\u0007\u000B\u001B"`);
  });

  it("are read and written as Lua has them", () => {
    expect(content("\\a\\v\\'\\u{3bb}\\z \n b\\\r\n", lua)).toBe("\x07\v'λb\n");
    const atom = SAtom.of("string", "\x1b1\x07\udcffé");
    expect(print(atom, lua)).toBe(String.raw`"\0271\a\255é"`);
  });
});

describe("a defined dialect", () => {
  const dialect = defineDialect(FENNEL);

  it("is not its description", () => {
    expect(() => parseOne("a", { dialect: FENNEL })).toThrow("what defineDialect gives");
  });

  it("works in tags, patterns and conversions", () => {
    const form = sexpr.in(dialect)`(map #${sexpr`(f)`} [${true}])`;
    expect(print(form, { dialect })).toBe("(map #(f) [true])");
    expect(String(pattern("(map #?body ...)", { dialect }).match(form).body)).toBe("(f)");
    expect(toJs(fromJs({ a: [true] }, { dialect }), { dialect })).toEqual({ a: [true] });
  });

  it("may have $ and ? as markers", () => {
    const odd = define({ prefixes: { $: "get", "?": "maybe" } });
    const form = sexpr.in(odd)`($a ${1})`;
    expect(String(form)).toBe("((get a) 1)");
    expect(String(pattern("($?x ?_)", { dialect: odd }).match(form).x)).toBe("a");
  });

  it("takes nothing from a built-in dialect of its name", () => {
    const namesake = define({ name: "scheme" });
    expect(String(fromJs(true, { dialect: namesake }))).toBe("true");
    expect(indent(SList.parse("(f a\nb)", { dialect: namesake }))).toBe("(f a\n  b)");
  });

  it("has styles, which an option overrides", () => {
    const root = SList.parse("(when\na\nb)", { dialect });
    expect(indent(root)).toBe("(when\n    a\n  b)");
    expect(indent(root, { styles: { when: 0 } })).toBe("(when\n  a\n  b)");
  });

  it("writes a string with the first quotes that can hold it", () => {
    const raw = define({ strings: ["'", "|"].map((open) => ({ open, escapes: false })) });
    expect(print(SAtom.string("it's"), { dialect: raw })).toBe("|it's|");
    const shadowed = define({ strings: ["'", "|"], lineComments: "'a" });
    expect(print(SAtom.string("a"), { dialect: shadowed })).toBe("|a|");
    expect(() => print(SAtom.string("'|"), { dialect: raw })).toThrow("mine dialect cannot spell");
  });
});

describe("comments", () => {
  const lua = { lineComments: ["--", "#!/"], blockComments: [["--[[", "]]"]] };

  it("are read and written with the dialect's markers", () => {
    const root = parse("--[[ above ]]\na -- beside\n", lua);
    expect(commentsOf(root.first())).toEqual({ leading: ["above"], trailing: ["beside"] });
    const edited = root.set(0, withComments(root.first(), { leading: ["[[ new"] }));
    expect(reprint(root, edited)).toBe("-- [[ new\na -- beside\n");
  });

  it("are respelled, and never as the start of something else", () => {
    expect(prettyForms(parse("-- note\na", lua))).toBe("; note\na\n");
    expect(prettyForms(SList.parse(";[[\na"), { dialect: define(lua) })).toBe("-- [[\na\n");
  });

  it("stay where there are only block comments", () => {
    const root = parse("(a /* b */ c)", { blockComments: [["/*", "*/"]] });
    const edited = root.set(0, root.first().set(0, SAtom.of("bare", "x")));
    expect(reprint(root, edited)).toBe("(x /* b */ c)");
    const noted = root.set(0, withComments(root.first(), { leading: ["new"] }));
    expect(() => reprint(root, noted)).toThrow("has no line comments");
  });
});
