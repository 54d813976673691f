import fc from "fast-check";
import { expect, it } from "vitest";
import { fromJs, toJs } from "../../src/data/index.js";
import { diff } from "../../src/diff/index.js";
import {
  defineDialect,
  indent,
  learnStyles,
  parseOne,
  parseTolerant,
  prettyForms,
  print,
  reprint,
  SAtom,
  SList,
  withComments,
} from "../../src/index.js";
import { damagedSources, DIALECTS } from "../support/sources.js";

const extending = (base, fields = {}) => ({
  dialect: defineDialect({ name: "mine", extends: base, ...fields }),
});
const MACROS = { prefixes: { "#?": "interpolate", "#L": "short-lambda" } };

it.each(DIALECTS)("with nothing added, reads and lays out as %s does", (base) => {
  const extended = extending(base);
  const outcome = (text, options) => {
    const { root, errors } = parseTolerant(text, options);
    if (errors.length > 0) return errors.map(({ code, location }) => `${code} ${location}`);
    return [String(root), indent(root), prettyForms(root, { ...options, width: 20 })];
  };
  fc.assert(
    fc.property(damagedSources(base), (text) => {
      expect(outcome(text, extended)).toEqual(outcome(text, { dialect: base }));
    }),
  );
});

it.each([
  ["common-lisp", MACROS, '#?"a" #L(g) #+x y', '((interpolate "a") (short-lambda (g)) (#+ x y))'],
  ["common-lisp", { brackets: ["[]"] }, "[a #\\]]", "([a #\\]])"],
  ["common-lisp", { lineComments: "//" }, "a//b // c\rd\ne", "(a//b e)"],
  ["elisp", { brackets: ["{}"] }, "{?a}", "({?a})"],
  ["scheme", { brackets: ["{}"] }, "{#!fold-case}", "({})"],
  ["racket", { prefixes: { "#r": "r" } }, "#reader", "((r eader))"],
  ["smtlib", { prefixes: { "'": "quote" } }, "'a", "((quote a))"],
  ["scheme", { prefixes: { ",,": "twice" } }, ",,a ,@b", "((twice a) (unquote-splicing b))"],
  ["scheme", { blanks: "\u3000" }, "a\u3000b", "(a b)"],
  ["java", { strings: [["<<", ">>"]] }, "<<a>> <<a b>>", '(a "a b")'],
])("adds to %s the markers %j", (base, fields, text, expected) => {
  expect(String(SList.parse(text, extending(base, fields)))).toBe(expected);
});

it("still refuses what no new marker starts", () => {
  expect(() => parseOne("#Z(a)", extending("common-lisp", MACROS))).toThrow("standard reader");
});

it.each([
  ["standard", '#bare"$X"'],
  ["java", "'$X'"],
  ["scheme", "|$X|"],
  ["common-lisp", "|$X|"],
  ["elisp", "\\$X"],
])("protects a name in %s that starts with a new marker", (base, text) => {
  expect(print(SAtom.of("bare", "$X"), extending(base, { prefixes: { $: "env" } }))).toBe(text);
});

it("keeps the blank after its own prefixes only, and writes the base's comments", () => {
  const options = extending("common-lisp", { ...MACROS, lineComments: "//" });
  expect(prettyForms(SList.parse("(' a #L b)", options), options)).toBe("('a #L b)\n");
  const root = SList.parse("a", options);
  expect(reprint(root, root.set(0, withComments(root.first(), { trailing: ["c"] })))).toBe("a ; c");
});

it("has the base's constants and keys", () => {
  const options = extending("clojure", { prefixes: { $: "env" } });
  expect(print(fromJs({ a: [null] }, options), options)).toBe("{:a [nil]}");
  expect(toJs(parseOne("{:a nil}", options))).toEqual({ a: null });
  const keysIn = (reading) =>
    diff(parseOne("(let [a 1] a)", reading), parseOne("(let [a 2] a)", reading))[0].keys;
  expect(keysIn(options)).toEqual(keysIn({ dialect: "clojure" }));
  expect(keysIn(options)).not.toEqual(keysIn({}));
});

it("adds styles to the base's, as the option does", () => {
  const styles = { "my:Walk": 1, do: 0 };
  const text = "(when a\nb)\n(MY:WALK a\nb)\n(do\na\nb\nc)";
  const root = SList.parse(text, extending("common-lisp", { styles }));
  const indented = "(when a\n  b)\n(MY:WALK a\n  b)\n(do\n  a\n  b\n  c)";
  expect(indent(root)).toBe(indented);
  const project = SList.parse(`${indented}\n(phases a\n  b)`, extending("common-lisp", { styles }));
  expect(learnStyles([project])).toEqual({ phases: 1 });
});
