// From a user's description to a table for the scanner.
import { requireBoolean, requireChoice } from "../../text/arguments.js";
import { BYTE_ORDER_MARK } from "../../text/source.js";
import { type DefinedDialect, handleFor } from "./defined-dialect.js";
import { Dialect, type DialectTable } from "../../syntax/dialect.js";
import { DIALECT_NAMES, dialectNamed } from "../registry.js";
import { requireStyles } from "../../syntax/head-styles.js";
import {
  type AtomValue,
  blockComment,
  isLineComment,
  lineComment,
  prefix,
  type TokenRule,
  rule,
  Token,
  word,
} from "../../syntax/rules.js";
import { lineRun, runThrough } from "../../syntax/runs.js";
import { hasOpener } from "../../syntax/spelling.js";
import type { DialectDescription } from "./description.js";
import { extend, requireUnused, withoutKind } from "./extend.js";
import {
  entriesOf,
  type Field,
  itemsOf,
  type Pair,
  pairOf,
  refusal,
  requireKeys,
  textOf,
} from "./fields.js";
import { RuleSet } from "./rule-set.js";
import { wordRunUntil } from "./marker-runs.js";
import { type StringSyntax, stringSyntaxOf } from "./strings.js";

const FIELDS: readonly (keyof DialectDescription)[] = [
  "name",
  "extends",
  "files",
  "blanks",
  "brackets",
  "lineComments",
  "blockComments",
  "discard",
  "strings",
  "prefixes",
  "styles",
];

const WHITE_SPACE = " \t\n\r\f\v";

/**
 * Makes a dialect that works wherever a dialect's name does. With only a name, it has blanks and
 * parentheses, and with `extends`, all that a built-in dialect has. Later changes to the
 * description have no effect on it.
 * @throws A `TypeError` or a `RangeError` that names the field at fault.
 * @example
 * ```ts
 * import { defineDialect, SList } from "immutable-sexpr";
 *
 * const dialect = defineDialect({ name: "conf", lineComments: ["//"], prefixes: { $: "env" } });
 * console.log(SList.parse("(home $HOME) // a note", { dialect })); // => ((home (env HOME)))
 * ```
 */
export function defineDialect(description: DialectDescription): DefinedDialect {
  requireKeys({ path: "the description", value: description }, FIELDS);
  const field = (path: keyof DialectDescription): Field => ({ path, value: description[path] });
  const name = textOf(field("name")).value;
  const base = baseOf(field("extends"));
  const moreBlanks = itemsOf(field("blanks")).map((item) => blanksOf(item, base));
  const blanks = (base?.blanks ?? WHITE_SPACE) + moreBlanks.join("");
  const lineComments = itemsOf(field("lineComments")).map(textOf);
  const strings = itemsOf(field("strings"))
    .map(stringSyntaxOf)
    .map((syntax) => (base?.kindless ? withoutKind(syntax) : syntax));

  const set = new RuleSet(WHITE_SPACE + blanks, base);
  if (base === undefined) set.addBrackets(bracketPairOf({ path: "the parentheses", value: "()" }));
  for (const pair of bracketsOf(field("brackets"))) set.addBrackets(pair);
  const run = lineRun(!base?.commentsNeedLineFeed);
  for (const marker of lineComments) set.add(marker, lineComment(marker.value, { run }));
  for (const item of itemsOf(field("blockComments"))) addBlockComment(set, item);
  for (const marker of itemsOf(field("discard")).map(textOf)) {
    set.add(marker, rule(Token.Discard, marker.value));
  }
  for (const syntax of strings) {
    set.add(syntax.open, syntax.rule);
    set.requireNoBlank(syntax.close);
  }
  for (const [marker, head] of entriesOf(field("prefixes"))) {
    set.add(marker, prefix(marker.value, textOf(head).value));
  }

  const rules = set.longestFirst();
  const table: DialectTable = {
    name,
    files: (description.files === undefined ? base?.files : undefined) ?? filesOf(field("files")),
    blanks,
    rules,
    ...wordsAmong(rules),
    spell: (atom) => spell(atom, strings, rules),
    described: {
      base: base?.name,
      markers: new Set(rules.map(({ marker }) => marker)),
      styles: requireStyles(description.styles),
      lineCommentMarker: base?.rules.find(isLineComment)?.marker ?? lineComments.at(0)?.value,
      rawStrings: new Set(strings.filter(({ isRaw }) => isRaw).map((syntax) => syntax.rule)),
    },
  };
  return handleFor(base ? extend(base, table, strings) : new Dialect(table));
}

function baseOf({ path, value }: Field): DialectTable | undefined {
  if (value === undefined) return undefined;
  return dialectNamed(requireChoice(path, value, DIALECT_NAMES)).table;
}

function blanksOf(field: Field, base: DialectTable | undefined): string {
  if (field.value === "") return "";
  const blanks = textOf(field);
  if (/[()a-zA-Z\d\ud800-\udfff]/.test(blanks.value) || blanks.value.includes(BYTE_ORDER_MARK)) {
    const refused = "a parenthesis, an ASCII letter or digit, U+FEFF or beyond U+FFFF";
    throw refusal(blanks, `a blank cannot be ${refused}`);
  }
  if (base !== undefined) requireUnused(blanks, base);
  return blanks.value;
}

/** The pairs besides the parentheses, which every dialect has, whether they are listed or not. */
function bracketsOf(field: Field): Pair[] {
  return itemsOf(field)
    .map(bracketPairOf)
    .filter(({ open, close }) => open.value + close.value !== "()");
}

function bracketPairOf({ path, value }: Field): Pair {
  const isJoined = typeof value === "string" && value.length > 1;
  const parts = isJoined ? [value.slice(0, -1), value.slice(-1)] : value;
  const pair = pairOf({ path, value: parts }, '["[", "]"]');
  // A tree's `toString` must be able to write every opener.
  if (hasOpener(pair.open.value, dialectNamed("standard"))) return pair;
  throw refusal(pair.open, "an opener must be (, [ or {, perhaps after # and a tag");
}

function addBlockComment(set: RuleSet, field: Field): void {
  const { open, close, option } = pairOf(field, '["#|", "|#"]', "nested");
  const closer = close.value;
  const added = requireBoolean(option.path, option.value ?? true)
    ? blockComment(open.value, closer)
    : rule(Token.Comment, open.value, { run: runThrough(closer, false), closer });
  set.add(open, added);
  set.requireNoBlank(close);
}

function filesOf(field: Field): { test(path: string): boolean } {
  const endings = itemsOf(field).map((item) => {
    const text = textOf(item);
    const name = text.value.replace(/^\*(?=\.)/, "").toLowerCase();
    if (/[*?/\\]/.test(name)) {
      throw refusal(text, 'it must be an extension, such as ".fnl", or the whole name of a file');
    }
    return name.startsWith(".") ? name : `/${name}`;
  });
  return {
    test: (path) => {
      const normal = `/${path.replaceAll("\\", "/").toLowerCase()}`;
      return endings.some((ending) => normal.endsWith(ending));
    },
  };
}

/**
 * A bare atom ends at a bracket, and where a comment or a string starts. A prefix, a discard and a
 * marker such as `r"` count only at the start of a token.
 */
function wordsAmong(
  rules: readonly TokenRule[],
): Pick<DialectTable, "delimiters" | "wordSpecials" | "word"> {
  const enders = rules.flatMap(({ token, marker }) => {
    if (token === Token.Open || token === Token.Close) return marker.slice(-1);
    const isEnder = token === Token.Comment || token === Token.Atom;
    return isEnder && !/^[a-zA-Z\d]/.test(marker) ? marker : [];
  });
  const delimiters = `${enders.filter((marker) => marker.length === 1).join("")}\0`;
  const longer = enders.filter((marker) => !delimiters.includes(marker[0]));
  return {
    delimiters,
    wordSpecials: longer.map((marker) => marker[0]).join(""),
    word: word("", { plainKind: "bare", run: wordRunUntil(longer) }),
  };
}

/** What has no spelling is proposed as it is, and then fails to read back. */
function spell(
  { kind, content }: AtomValue,
  strings: readonly StringSyntax[],
  rules: readonly TokenRule[],
): string {
  if (kind !== "string") return content;
  for (const syntax of strings) {
    const text = syntax.spell(content);
    // With the start of the content, an opener may become a longer marker.
    const first = rules.find(({ marker }) => text?.startsWith(marker));
    if (text !== undefined && first === syntax.rule) return text;
  }
  return content;
}
