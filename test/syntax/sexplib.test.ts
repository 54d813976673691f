import { describe, expect, it } from "vitest";
import { parseOne, print, SAtom, SList } from "../../src/index.js";

const dialect = "sexplib";
const contentsOf = (text) => [...SList.parse(text, { dialect })].map((atom) => atom.content());

describe("sexplib", () => {
  it.each([
    ["rows[].2 'a , |b #c a\\ {", ["rows[].2", "'a", ",", "|b", "#c", "a\\", "{"]],
    ["# | ## || a#;b\nc", ["#", "|", "##", "||", "a#", "c"]],
    ['a"b"c', ["a", "b", "c"]],
    ['"\\195\\xa9" "a\\\r\n \tb" "\\q\\ \\%\\\'"', ["é", "ab", "\\q\\ \\%'"]],
    ['#| "|#\\"" #| ( |# ||# a #;#;b (c) d', ["a", "d"]],
  ])("reads %j", (text, contents) => {
    expect(contentsOf(text)).toEqual(contents);
  });

  it.each([
    ["a#|b", "1:2: expected quotes"],
    ["a |#", "1:3: expected quotes"],
    ['#| " |#', "1:1: expected a closing |#"],
    ['"\\256"', "1:2: this escape names no character"],
  ])("refuses %j", (text, message) => {
    expect(() => contentsOf(text)).toThrow(message);
  });

  it("writes no prefix, and no bare atom that holds a comment's marker", () => {
    expect(print(parseOne("'a"), { dialect })).toBe("(quote a)");
    expect(() => print(SAtom.of("bare", "a|#"), { dialect })).toThrow("cannot spell");
  });
});
