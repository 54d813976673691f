// JSON input for the command line. `JSON.parse` would round long integers and not locate its errors.
import { print, printFlat } from "../../print/print.js";
import { json, JSON_NUMBER } from "../../dialects/json.js";
import { Dialect } from "../../syntax/dialect.js";
import { resolveOptions } from "../../dialects/options.js";
import { readInput } from "../../syntax/read.js";
import { closerOf } from "../../syntax/rules.js";
import { Joiner } from "../../text/joiner.js";
import { onlyForm } from "../../tree/parse/parse-one.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { betweenPunctuation, punctuationOf, unexpected } from "../../tree/parse/json-syntax.js";
import { type Container, inPairs, passingChildren } from "./containers.js";
import { conversionDialect, type ConversionOptions } from "./options.js";
import { buildValue, type JsValue, spellConstant } from "./js.js";
import { dialectNumeral, numberOf } from "./numbers.js";
import { writeLists } from "./write-lists.js";

/** The dialect in which {@link printJsonAs}'s input is read. */
export const JSON_DIALECT = new Dialect(json);

const LITERALS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

function openJson(node: Sexpr): Container<Sexpr> | undefined {
  if (node.isAtom()) return undefined;
  if (node.opener() === "{") return { isArray: false, members: membersOf(node) };
  return { isArray: true, items: betweenPunctuation(node, tokensOf(node)) };
}

/** A word that is no JSON at all is reported as such, wherever it stands. */
function* tokensOf(list: SList): Generator<Sexpr, void> {
  for (const child of passingChildren(list)) {
    yield child.isList() || punctuationOf(child) ? child : requireScalar(child);
  }
}

function* membersOf(object: SList): Generator<[string, Sexpr], void> {
  const names = new Set<string>();
  for (const [key, value] of inPairs(betweenPunctuation(object, tokensOf(object)))) {
    const name = key.asAtom().content();
    if (names.has(name)) throw unexpected(key, "each name only once");
    names.add(name);
    yield [name, value];
  }
}

function requireScalar(atom: SAtom): SAtom {
  const text = atom.content();
  if (atom.kind() === "string" || LITERALS.has(text) || JSON_NUMBER.test(text)) return atom;
  throw unexpected(atom, "a JSON value");
}

function scalarOf(node: Sexpr): JsValue {
  const atom = requireScalar(node.asAtom());
  if (atom.kind() === "string") return atom.content();
  const literal = LITERALS.get(atom.content());
  return literal === undefined ? numberOf(atom.content()) : literal;
}

function translateScalar(node: Sexpr, dialect: Dialect): SAtom {
  const atom = node.asAtom();
  if (atom.kind() === "string") return atom;
  const literal = LITERALS.get(atom.content());
  const text =
    literal === undefined
      ? dialectNumeral(atom.content(), dialect.conventions)
      : spellConstant(literal, dialect, atom);
  return text === atom.content() ? atom : SAtom.of("bare", text);
}

/** The text of the tree that `fromJs` would give for one JSON value, with its digits as written. */
export function printJsonAs(root: Sexpr, options: ConversionOptions): string {
  const dialect = conversionDialect(options);
  if (root.isAtom()) return print(translateScalar(requireScalar(root), dialect), options);
  const text = new Joiner();
  let separator = "";
  const add = (piece: string, next: string): void => {
    text.add(separator + piece);
    separator = next;
  };
  writeLists<Sexpr>(root, openJson, dialect.conventions, {
    open: (opener) => add(opener, ""),
    close: (opener) => {
      text.add(closerOf(opener));
      separator = " ";
    },
    scalar: (atom) => add(printFlat(translateScalar(atom, dialect), dialect), " "),
    mark: (atom, value) => {
      // A key that the dialect cannot spell is reported at its member.
      add(printFlat(SAtom.of(value.location(), atom.kind(), atom.content()), dialect), " ");
    },
  });
  return text.toString();
}

/** The value of a node that was read in {@link JSON_DIALECT}. */
export function jsonValueOf(node: Sexpr): JsValue {
  return buildValue(node, openJson, scalarOf);
}

/** The value of a JSON text, with a `bigint` for an integer that a `number` cannot hold. */
export function parseJson(text: string | Uint8Array, source: string): JsValue {
  const root = onlyForm(readInput(text, { ...resolveOptions({ source }), dialect: JSON_DIALECT }));
  return jsonValueOf(root);
}
