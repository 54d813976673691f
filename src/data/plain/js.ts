import type { Dialect } from "../../syntax/dialect.js";
import { describeType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { SourceLocation } from "../../text/location.js";
import { requireNode } from "../../tree/nodes/node-checks.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import { SAtom } from "../../tree/nodes/satom.js";
import { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList } from "../../tree/nodes/slist.js";
import { spellNumber } from "../../text/numerals.js";
import { type Container, type Open, plainOpener } from "./containers.js";
import { constantOf, type Conventions } from "../../syntax/conventions.js";
import { conversionDialect, type ConversionOptions } from "./options.js";
import { dialectNumeral, isOutOfRange, jsonNumeral, keepsItsValue, numberOf } from "./numbers.js";
import { listOpener } from "./read-lists.js";
import { writeLists } from "./write-lists.js";

/** A value as in JSON. An integer that a `number` cannot hold is a `bigint`. */
export type JsValue =
  null | boolean | number | bigint | string | JsValue[] | { [key: string]: JsValue };

/**
 * The plain value of a tree, by a dialect's conventions. By default they are notmuch's: a list of
 * keywords and values in turn is an object, and any other an array. `t` is true, `nil` is null, and
 * any other symbol is a string.
 * @throws `SexprError` if two keys would become one, since one of their values would be lost.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { toJs } from "immutable-sexpr/data";
 *
 * console.log(toJs(parseOne("(:id 7 :read t)"))); // => { id: 7, read: true }
 * ```
 */
export function toJs(node: Sexpr, options?: ConversionOptions): JsValue;
/** As a callback, as in `nodes.map(toJs)`. */
export function toJs(node: Sexpr): JsValue;
export function toJs(node: Sexpr, options?: ConversionOptions): JsValue {
  const { conventions } = conversionDialect(options);
  return buildValue(requireNode("node", node), listOpener(conventions), (atom) =>
    atomToJs(atom.asAtom(), conventions),
  );
}

/** Builds the arrays and objects that `open` finds, around the values that `scalar` gives. */
export function buildValue(
  root: Sexpr,
  open: Open<Sexpr>,
  scalar: (atom: Sexpr) => JsValue,
): JsValue {
  function* build(container: Container<Sexpr>): Task<JsValue> {
    if (container.isArray) {
      const items: JsValue[] = [];
      for (const item of container.items) {
        const inner = open(item);
        items.push(inner ? yield build(inner) : scalar(item));
      }
      // An array that grew by `push` has room to spare.
      return items.slice();
    }
    const members: [string, JsValue][] = [];
    for (const [key, item] of container.members) {
      const inner = open(item);
      members.push([key, inner ? yield build(inner) : scalar(item)]);
    }
    return Object.fromEntries(members);
  }
  const container = open(root);
  return container ? runTask(build(container)) : scalar(root);
}

/** The value of an atom. A number that must not be rounded, and would be, stays text. */
export function atomToJs(atom: SAtom, conventions: Conventions): JsValue {
  const text = atom.content();
  if (atom.kind() !== "bare") return text;
  const constant = constantOf(text, conventions);
  if (constant !== undefined) return constant;
  const numeral = jsonNumeral(text, conventions);
  if (numeral === undefined) return text;
  const isLost = text.endsWith("M") ? !keepsItsValue(numeral) : isOutOfRange(numeral);
  return isLost ? text : numberOf(numeral);
}

/**
 * The tree of a plain value, by a dialect's conventions. By default they are notmuch's: an object is
 * a property list, true is `t`, and false and null are both `nil`. A node stays as it is, and an
 * `undefined` property is left out.
 * @throws `TypeError` for any other kind of value, a number that is not finite, or a cycle.
 * @throws `SexprError` with the code `unprintable` for null, in a dialect that has none.
 * @example
 * ```ts
 * import { fromJs } from "immutable-sexpr/data";
 *
 * console.log(fromJs({ ports: [80, 443] }, { dialect: "edn" })); // => {:ports [80 443]}
 * ```
 */
export function fromJs(value: unknown, options?: ConversionOptions): Sexpr;
/** As a callback, as in `values.map(fromJs)`. */
export function fromJs(value: unknown): Sexpr;
export function fromJs(value: unknown, options?: ConversionOptions): Sexpr {
  const dialect = conversionDialect(options);
  const nodes: Sexpr[] = [];
  const starts: number[] = [];
  writeLists(value, plainOpener(), dialect.conventions, {
    open: () => starts.push(nodes.length),
    close: (opener) => {
      const children = nodes.splice(starts.pop() as number);
      nodes.push(buildList(children, SourceLocation.DEFAULT, opener));
    },
    scalar: (scalar) => nodes.push(scalarFromJs(scalar, dialect)),
    mark: (atom) => nodes.push(atom),
  });
  return nodes[0];
}

/** A dialect's spelling of a boolean or null. `origin` is what to blame if it has none. */
export function spellConstant(value: boolean | null, dialect: Dialect, origin?: Sexpr): string {
  const spelling = dialect.conventions[`${value}`].at(0);
  if (spelling !== undefined) return spelling;
  const reason = `the ${dialect.name} dialect cannot spell ${value}`;
  throw new SexprError("unprintable", reason, origin?.location() ?? SourceLocation.DEFAULT);
}

function scalarFromJs(value: unknown, dialect: Dialect): Sexpr {
  if (value instanceof Sexpr) return value;
  if (typeof value === "string") return SAtom.string(value);
  if (value === null || typeof value === "boolean") {
    return SAtom.of("bare", spellConstant(value, dialect));
  }
  if (typeof value === "bigint" || (typeof value === "number" && Number.isFinite(value))) {
    const numeral = typeof value === "bigint" ? String(value) : spellNumber(value);
    return SAtom.of("bare", dialectNumeral(numeral, dialect.conventions));
  }
  const found = typeof value === "number" ? value : describeType(value);
  throw new TypeError(`value must hold only what JSON can, bigints and nodes, but got ${found}`);
}
