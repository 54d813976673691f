// Reads `sexpr.config.json`, and locates each fault in it.
import { inPairs } from "../../data/plain/containers.js";
import { JSON_DIALECT, jsonValueOf } from "../../data/plain/read-json.js";
import { resolveOptions } from "../../dialects/options.js";
import { DIALECT_NAMES } from "../../dialects/registry.js";
import { type HeadStyle, requireStyles } from "../../syntax/head-styles.js";
import { readInput } from "../../syntax/read.js";
import { SexprError } from "../../text/errors.js";
import { readBytes } from "../../text/files.js";
import { betweenPunctuation } from "../../tree/parse/json-syntax.js";
import { describeNode, listChoices } from "../../tree/nodes/mismatch.js";
import { onlyForm } from "../../tree/parse/parse-one.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { isDescriptionPath } from "../flags/dialect-flag.js";

/** The name of the file. */
export const SETTINGS_FILE = "sexpr.config.json";

const FIELDS = ["dialects", "styles", "rules", "exclude", "gitignore"];

/** What a project's file says. Paths keep their nodes, so that a fault can be located. */
export interface Settings {
  /** The whole object, and the value of `styles` in it. */
  readonly root: Sexpr;
  readonly stylesNode: Sexpr | undefined;
  /** For each ending in lower case, the name of a dialect or the path of a description. */
  readonly dialects: ReadonlyMap<string, SAtom>;
  /** By the names of dialects. */
  readonly styles: ReadonlyMap<string, Readonly<Record<string, HeadStyle>>>;
  readonly rules: readonly SAtom[];
  readonly exclude: readonly SAtom[];
  readonly gitignore: boolean;
}

/** The settings in a file. */
export function readSettings(path: string): Settings {
  const reading = { ...resolveOptions({ source: path }), dialect: JSON_DIALECT };
  const root = onlyForm(readInput(readBytes(path, reading), reading));
  // This finds every fault of syntax, so that what follows meets only JSON.
  jsonValueOf(root);
  const fields = membersOf(root, FIELDS);
  const stylesNode = fields.get("styles");
  const byDialect = stylesNode ? membersOf(stylesNode, DIALECT_NAMES) : [];
  return {
    root,
    stylesNode,
    dialects: readDialects(fields.get("dialects")),
    styles: new Map(Array.from(byDialect, ([name, node]) => [name, readStyles(node)])),
    rules: readPaths(fields.get("rules")),
    exclude: readPaths(fields.get("exclude")),
    gitignore: readSwitch(fields.get("gitignore")),
  };
}

/** The error for a setting that is not what its place calls for. */
export function badSetting(node: Sexpr, expected: string): SexprError {
  return new SexprError("mismatch", `expected ${expected}, but found ${describeNode(node)}`, node);
}

function pairsOf(node: Sexpr): (readonly [SAtom, Sexpr])[] {
  if (node.isAtom() || node.opener() !== "{") throw badSetting(node, "an object");
  const pairs = inPairs(betweenPunctuation(node, node));
  return Array.from(pairs, ([key, value]) => [key.asAtom(), value]);
}

function membersOf(node: Sexpr, names?: readonly string[]): Map<string, Sexpr> {
  const members = new Map<string, Sexpr>();
  for (const [key, value] of pairsOf(node)) {
    const name = key.content();
    if (names?.includes(name) === false) throw badSetting(key, listChoices(names));
    members.set(name, value);
  }
  return members;
}

function readDialects(node: Sexpr | undefined): Map<string, SAtom> {
  const dialects = new Map<string, SAtom>();
  for (const [key, value] of node ? pairsOf(node) : []) {
    const ending = key.content().toLowerCase();
    if (!/^\.[^*/\\\s]+$/.test(ending)) throw badSetting(key, 'an ending such as ".sexp"');
    if (value.isList() || !namesDialect(value.content())) {
      throw badSetting(value, listChoices([...DIALECT_NAMES, "the path of a .json file"]));
    }
    dialects.set(ending, value);
  }
  return dialects;
}

function namesDialect(text: string): boolean {
  return isDescriptionPath(text) || DIALECT_NAMES.some((name) => name === text);
}

function readStyles(node: Sexpr): Record<string, HeadStyle> {
  const entries = Array.from(membersOf(node), ([head, value]) => {
    try {
      return [...requireStyles({ [head]: jsonValueOf(value) as HeadStyle })][0];
    } catch (error) {
      throw new SexprError("mismatch", (error as Error).message, value);
    }
  });
  return Object.fromEntries(entries);
}

function readPaths(node: Sexpr | undefined): SAtom[] {
  if (node === undefined) return [];
  if (node.isAtom() || node.opener() !== "[") throw badSetting(node, "an array of paths");
  return Array.from(betweenPunctuation(node, node), (path) => {
    if (path.isList() || path.kind() !== "string") throw badSetting(path, "a path in quotes");
    // Taken for a name, a wildcard would exclude nothing, and nobody would be told.
    if (/^$|[*\0]/.test(path.content())) throw badSetting(path, "a path, with no wildcard");
    return path;
  });
}

function readSwitch(node: Sexpr | undefined): boolean {
  if (node === undefined) return false;
  const value = jsonValueOf(node);
  if (typeof value !== "boolean") throw badSetting(node, "true or false");
  return value;
}
