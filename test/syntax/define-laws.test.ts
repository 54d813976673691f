// Laws 4, 5, 9, 11 and 13, for two languages, generated descriptions, and each base extended.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  defineDialect,
  indent,
  ParseError,
  parseTolerant,
  prettyForms,
  printForms,
  reprint,
  SList,
} from "../../src/index.js";
import { readForms } from "../../src/stream/index.js";
import { FENNEL, KEYBOARD } from "../support/descriptions.js";
import { DIALECTS, sources } from "../support/sources.js";
import { rebuilt, withSmtlibBars } from "../support/trees.js";

function unlessThrown(Kind, action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof Kind) return undefined;
    throw error;
  }
}

// Few characters, so that markers often start and overlap each other.
const marker = fc.string({ unit: fc.constantFrom(..."#;-'\"|"), minLength: 1, maxLength: 3 });
const opener = fc.oneof(marker, marker, fc.constantFrom("(;", "(-", "[[", 'r"', "-é", "#(#"));
const closer = fc.oneof(marker, marker, fc.constantFrom(";)", "]]", "-é"));
const few = (item) => fc.array(item, { maxLength: 2 });

const generated = fc
  .record({
    name: fc.constant("generated"),
    blanks: fc.constantFrom("", ",", "\u3000"),
    brackets: fc.subarray(["[]", "{}", "#{}", "#()"]),
    lineComments: few(opener),
    blockComments: few(fc.record({ open: opener, close: closer, nested: fc.boolean() })),
    discard: few(marker),
    strings: few(fc.record({ open: opener, close: closer, escapes: fc.boolean() })),
    prefixes: fc.dictionary(opener, fc.constantFrom("quote", "a"), { maxKeys: 2 }),
    styles: fc.constantFrom({}, { a: 1, b: "defun" }),
  })
  .chain((description) =>
    fc.constantFrom(description, { ...description, strings: [...description.strings, '"'] }),
  )
  .filter((description) => unlessThrown(RangeError, () => defineDialect(description)));

/** Markers that every base leaves free, and a pair of brackets that it lacks. */
function extending(base) {
  const description = {
    name: "extended",
    extends: base,
    lineComments: ["//"],
    blockComments: [["(*", "*)"]],
    discard: ["#%%"],
    strings: [["<<", ">>"], { open: 'r"', close: '"', escapes: false }],
    prefixes: { "#L": "short", $: "dollar" },
  };
  const braced = { ...description, brackets: ["{}"] };
  return unlessThrown(RangeError, () => defineDialect(braced)) ? braced : description;
}

/** Texts made of the description's own markers. Most are well formed. */
function textsOf(description) {
  const { lineComments = [], blockComments = [], discard = [], prefixes = {} } = description;
  const pairs = [...blockComments, ...description.strings].map((pair) =>
    Array.isArray(pair) ? pair : [pair.open ?? pair, pair.close ?? pair.open ?? pair],
  );
  const brackets = ["()", ...(description.brackets ?? [])];
  const filler = fc.string({ unit: fc.constantFrom(..."ab é\n-;#", "\\n", "\\\\"), maxLength: 3 });
  const gap = fc.constantFrom(" ", " ", "\n", "\n   ", "\r\n", "", description.blanks || " ");
  const within = ([open, close], body) => body.map((text) => open + text + close);
  const { forms } = fc.letrec((tie) => ({
    forms: fc.array(fc.tuple(gap, tie("form")), { maxLength: 4 }).map((all) => all.flat().join("")),
    form: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", "quote", "é", "1", "a-", "-a", ";", "'", "r", "#", "["),
      fc.constantFrom("a", "b"),
      ...pairs.map((pair) => within(pair, filler)),
      ...lineComments.map((open) => within([open, "\n"], filler)),
      ...[...discard, ...Object.keys(prefixes)].map((open) =>
        within(
          [open, ""],
          fc.tuple(gap, tie("form")).map((parts) => parts.join("")),
        ),
      ),
      ...[...brackets, "()", "()"].map((both) =>
        within([both.slice(0, -1), both.at(-1)], tie("forms")),
      ),
    ),
  }));
  if (description.extends === undefined) return forms;
  const inherited = sources(description.extends);
  const both = fc.tuple(forms, fc.constantFrom(...brackets), inherited);
  return fc.oneof(
    forms,
    inherited,
    both.map(([own, [open, close], text]) => `${own} $${open}${text}\n${close}`),
  );
}

/** A description, the options that name its dialect, and a text. */
function casesOf(description) {
  const options = { dialect: defineDialect(description) };
  return fc.record({
    description: fc.constant(description),
    options: fc.constant(options),
    text: textsOf(description),
  });
}

async function outcomeOf(read) {
  try {
    const spans = (node) => `${node} ${node.location()} ${node.location().endOffset()}`;
    return (await read()).map((form) => Array.from(form.nodes(), spans));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return `${error.code} ${error.location}`;
  }
}

describe.each([
  ["Fennel", casesOf(FENNEL)],
  ["a keyboard configuration", casesOf(KEYBOARD)],
  ["generated descriptions", generated.chain(casesOf)],
  ...DIALECTS.map((base) => [`${base}, extended`, casesOf(extending(base))]),
])("%s", (name, cases) => {
  const runs = { numRuns: fc.readConfigureGlobal().numRuns };

  function forParsed(check) {
    const property = fc.property(cases, ({ options, text }) => {
      const root = unlessThrown(ParseError, () => SList.parse(text, options));
      fc.pre(root !== undefined);
      const expectTree = (written, tree) =>
        expect(String(SList.parse(written, options)), written).toBe(String(tree));
      check({ text, root, options, expectTree });
    });
    fc.assert(property, runs);
  }

  it("prints what reads back equal", () => {
    forParsed(({ root, options, expectTree }) => {
      const barred = name.startsWith("smtlib") ? withSmtlibBars(root) : root;
      for (const [tree, expected] of [
        [root, root],
        [rebuilt(root), barred],
      ]) {
        expectTree(printForms(tree, options), expected);
        expectTree(prettyForms(tree, { ...options, width: 12 }), expected);
      }
    });
  });

  it("reprints the source, and an edit that reads back", () => {
    forParsed(({ text, root, expectTree }) => {
      expect(reprint(root, root)).toBe(text);
      // `#1=` has a spelling only as a prefix, and KiCad's `#PWR` none at the start of a text.
      const isFixed = (child) => child.isAtom() && /^(?:#.|\^)/.test(child.content());
      const canTurn = (node) => node.isList() && ![...node].some(isFixed);
      const edited = root.transform({
        leave: (node) => (canTurn(node) ? SList.copyOf([...node].reverse()) : undefined),
      });
      expectTree(reprint(root, edited), edited);
    });
  });

  it("reads chunks as it reads the whole, faults included", async () => {
    const property = fc.asyncProperty(cases, fc.nat(3), async ({ options, text }, extra) => {
      const chunks = text.match(new RegExp(`[^]{1,${extra + 1}}`, "g")) ?? [];
      const streamed = await outcomeOf(async () => {
        const forms = [];
        for await (const form of readForms(chunks, options)) forms.push(form);
        return forms;
      });
      expect(streamed).toEqual(await outcomeOf(() => [...SList.parse(text, options)]));
    });
    await fc.assert(property, runs);
  });

  it("reads half-typed text, with errors exactly where parse fails", () => {
    const property = fc.property(cases, fc.nat(), ({ options, text: whole }, at) => {
      const text = whole.slice(0, at % (whole.length + 1));
      const strict = unlessThrown(ParseError, () => SList.parse(text, options));
      const { root, errors } = parseTolerant(text, options);
      expect(errors.length === 0 ? String(root) : undefined).toBe(strict?.toString());
      expect(reprint(root, root)).toBe(text);
    });
    fc.assert(property, runs);
  });

  it("indents only the starts of lines, and leaves formatted text alone", () => {
    forParsed(({ text, root, options, expectTree }) => {
      const indented = indent(root);
      const trimmed = (lines) => lines.replace(/^[ \t]+/gm, "");
      expect(trimmed(indented)).toBe(trimmed(text));
      expectTree(indented, root);
      for (const settled of [indented, prettyForms(root, { ...options, width: 12 })]) {
        expect(indent(SList.parse(settled, options))).toBe(settled);
      }
    });
  });
});
