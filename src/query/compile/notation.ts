// The notation that patterns and templates share.
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { resolveOptions } from "../../dialects/options.js";
import type { DialectName } from "../../dialects/registry.js";
import { Dialect } from "../../syntax/dialect.js";
import { readInput } from "../../syntax/read.js";
import { word } from "../../syntax/rules.js";
import { wrongType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { onlyForm } from "../../tree/parse/parse-one.js";
import { isNode } from "../../tree/nodes/node-checks.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, parsedList, type SList } from "../../tree/nodes/slist.js";

/** Patterns, templates and schemas are compiled by recursion, so their own depth is bounded. */
export const DEEPEST_NOTATION = 256;

/** `?name`, `?name:guard`, `?name...` or `...`. */
export interface Variable {
  /** Unset for `?_` and `...`. */
  readonly name: string | undefined;
  readonly guard: string | undefined;
  readonly isRun: boolean;
}

/** How many operands each operator takes. */
const OPERANDS = {
  "?each": "at least one operand",
  "?optional?": "at least one operand",
  "?or": "at least one operand",
  "?and": "at least one operand",
  "?not": "exactly one operand",
  "?has": "exactly one operand",
  "?has*": "exactly one operand",
  "?entry?": "exactly two operands",
  "?matches?": "exactly one operand",
  "?unordered*": "at least one operand",
  "?quote": "exactly one operand",
} as const;

/** The head of a list that has a meaning of its own. */
export type Operator = keyof typeof OPERANDS;

const STARTS_VARIABLE = /^\?[\p{L}_]/u;
const VARIABLE = /^\?([\p{L}_][\p{L}\p{N}_-]*)(?::([^.:]+))?(\.\.\.)?$/u;

const readersOfVariables = new WeakMap<Dialect, Dialect>();

/** Where `?` is a marker, as it is for Emacs Lisp's characters, a rule for variables goes first. */
export function withVariables(dialect: Dialect): Dialect {
  const { table } = dialect;
  if (!table.rules.some(({ marker }) => marker.startsWith("?"))) return dialect;
  let reader = readersOfVariables.get(dialect);
  if (reader === undefined) {
    const variable = word("?", { pattern: /\?[\p{L}_]/uy, run: table.word.run });
    reader = new Dialect({ ...table, rules: [variable, ...table.rules] });
    readersOfVariables.set(dialect, reader);
  }
  return reader;
}

type Role = "pattern" | "template";

function readNotation(
  role: Role,
  text: unknown,
  dialect: DialectName | DefinedDialect | undefined,
  name: string = role,
): ReturnType<typeof readInput> {
  const settings = resolveOptions({ dialect, source: `<${name}>` });
  const reading = { ...settings, dialect: withVariables(settings.dialect) };
  if (typeof text !== "string") throw wrongType(role, "a string or a node", text);
  return readInput(text, reading);
}

function requireShallow(role: Role, form: Sexpr): Sexpr {
  if (form.treeHeight() <= DEEPEST_NOTATION) return form;
  throw badPattern(form, `a ${role} may nest at most ${DEEPEST_NOTATION} deep`);
}

/** A node may share its parts, and so be far larger than any text. */
const LARGEST_NODE = 1_000_000;

function requireSmall(role: Role, node: Sexpr): Sexpr {
  if (node.treeSize() <= LARGEST_NODE) return requireShallow(role, node);
  throw badPattern(node, `a ${role} may have at most ${LARGEST_NODE} nodes`);
}

/** Takes a pattern's node, or reads its one form, whose errors are then located in `<name>`. */
export function readPattern(
  text: unknown,
  dialect: DialectName | DefinedDialect | undefined,
  name?: string,
): Sexpr {
  if (isNode(text)) return requireSmall("pattern", text);
  return requireShallow("pattern", onlyForm(readNotation("pattern", text, dialect, name)));
}

/** Reads the forms of a template, of which there may be any number. A node is one form. */
export function readTemplate(
  text: unknown,
  dialect: DialectName | DefinedDialect | undefined,
): SList {
  if (isNode(text)) return buildList([requireSmall("template", text)]);
  const forms = parsedList(readNotation("template", text, dialect), 0);
  return forms.map((form) => requireShallow("template", form));
}

/** The error for a malformed pattern or template. */
export function badPattern(node: Sexpr, reason: string): SexprError {
  return new SexprError("bad-pattern", reason, node);
}

/** The variable that a node spells, if it is one. */
export function variableOf(node: Sexpr): Variable | undefined {
  if (node.isList() || node.kind() !== "bare") return undefined;
  const text = node.content();
  if (text === "...") return { name: undefined, guard: undefined, isRun: true };
  if (!STARTS_VARIABLE.test(text)) return undefined;

  const match = VARIABLE.exec(text);
  if (match === null) {
    const expected = "?name, ?name:guard, ?name... or ?name:guard...";
    throw badPattern(node, `expected ${expected}; for this very atom, write (?quote ${text})`);
  }
  const [, name, guard, dots] = match;
  return { name: name === "_" ? undefined : name, guard, isRun: dots !== undefined };
}

/** The operator that a list starts with, if any. It has the right number of operands. */
export function operatorOf(list: SList): Operator | undefined {
  const head = list.opener() === "(" ? list.head() : undefined;
  if (head === undefined || !Object.hasOwn(OPERANDS, head)) return undefined;
  const operator = head as Operator;
  const count = list.size() - 1;
  const fits = {
    "exactly one operand": count === 1,
    "exactly two operands": count === 2,
    "at least one operand": count >= 1,
  };
  if (fits[OPERANDS[operator]]) return operator;
  throw badPattern(list, `expected ${OPERANDS[operator]} of ${operator}`);
}
