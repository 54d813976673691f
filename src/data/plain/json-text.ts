// JSON output for the command line. `JSON.stringify` takes neither a bigint nor a deep value.
import { Joiner } from "../../text/joiner.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { type Container, type Open, plainOpener } from "./containers.js";
import type { Conventions } from "../../syntax/conventions.js";
import { conversionDialect, type ConversionOptions } from "./options.js";
import { atomToJs } from "./js.js";
import { jsonNumeral, keepsItsValue } from "./numbers.js";
import { listOpener } from "./read-lists.js";

/** Indentation stops growing here, or depth would cost n². */
const DEEPEST_INDENT = 50;

function scalarText(value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new RangeError(`JSON has no spelling for ${value}`);
  }
  if (Object.is(value, -0)) return "-0";
  return typeof value === "bigint" ? String(value) : JSON.stringify(value);
}

function atomText(atom: SAtom, conventions: Conventions): string {
  const mayKeepDigits = atom.kind() === "bare" && conventions.numbers !== "rounded";
  const numeral = mayKeepDigits ? jsonNumeral(atom.content(), conventions) : undefined;
  if (numeral !== undefined && !keepsItsValue(numeral)) return numeral;
  return scalarText(atomToJs(atom, conventions));
}

/** Members in the order that an object would give them, in which integer keys come first. */
function inObjectOrder<Part>(members: Iterable<readonly [string, Part]>): [string, Part][] {
  return Object.entries(Object.fromEntries(members));
}

function writeJson<Part>(
  root: Part,
  open: Open<Part>,
  scalar: (part: Part) => string,
  isIndented: boolean,
): string {
  const text = new Joiner();
  const colon = isIndented ? ": " : ":";
  const lineAt = (depth: number): string =>
    isIndented ? `\n${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}` : "";

  function* write(container: Container<Part>, depth: number): Task<undefined> {
    let separator = "";
    /** Writes a scalar at once, and gives the task for a container. */
    const start = (label: string, part: Part): Task<undefined> | undefined => {
      const inner = open(part);
      text.add(separator + lineAt(depth + 1) + label + (inner ? "" : scalar(part)));
      separator = ",";
      return inner && write(inner, depth + 1);
    };
    text.add(container.isArray ? "[" : "{");
    if (container.isArray) {
      for (const item of container.items) {
        const task = start("", item);
        if (task) yield task;
      }
    } else {
      for (const [key, item] of container.members) {
        const task = start(JSON.stringify(key) + colon, item);
        if (task) yield task;
      }
    }
    text.add((separator && lineAt(depth)) + (container.isArray ? "]" : "}"));
  }

  const container = open(root);
  if (container === undefined) return scalar(root);
  runTask(write(container, 0));
  return text.toString();
}

/** The JSON text of a plain value: on one line, or indented by two spaces. */
export function toJsonText(root: unknown, isIndented: boolean): string {
  return writeJson(root, plainOpener(), scalarText, isIndented);
}

/** The JSON text of what `toJs` would give, which is never built, and so need not be rounded. */
export function treeToJsonText(root: Sexpr, options: ConversionOptions): string {
  const { conventions } = conversionDialect(options);
  const openList = listOpener(conventions);
  const open: Open<Sexpr> = (node) => {
    const container = openList(node);
    if (container === undefined || container.isArray) return container;
    return { isArray: false, members: inObjectOrder(container.members) };
  };
  return writeJson(root, open, (atom) => atomText(atom.asAtom(), conventions), false);
}
