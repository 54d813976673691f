import type { Map as PersistentMap } from "immutable";
import { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { type Code, deferred } from "../code.js";
import type { Machine } from "../machine.js";
import type { Value } from "../values.js";
import { parseReal } from "./arithmetic.js";
import type { Library } from "./libraries.js";

/** Marks a name whose value is known only when the template runs. */
export const VARIABLE = Symbol("variable");

/** Compiles one form. */
export type SmlForm = (form: SList, operands: Sexpr[], context: Context) => Code;

/** What all the contexts of one document share. */
interface Compilation {
  readonly machine: Machine;
  readonly compileNow: (node: Sexpr, context: Context) => Code;
  /** Code that is still to be compiled. All of it is, before any runs. */
  readonly pending: (() => Code)[];
}

/** Throws for a form that is malformed. */
export function malformed(node: Sexpr, reason: string): never {
  throw new SexprError("evaluation-failed", reason, node);
}

/** The names that are bound at one point of a document. */
export class Context {
  constructor(
    readonly compilation: Compilation,
    private readonly names: PersistentMap<string, Value | typeof VARIABLE>,
  ) {}

  readonly compile = (node: Sexpr): Code =>
    this.later(() => this.compilation.compileNow(node, this));

  /** Puts off compiling something until the form around it is done. */
  later(compile: () => Code): Code {
    const { code, force } = deferred(compile);
    this.compilation.pending.push(force);
    return code;
  }

  meaningOf(name: string): Value | typeof VARIABLE | undefined {
    return this.names.get(name);
  }

  withVariables(names: readonly string[]): Context {
    return new Context(this.compilation, this.names.merge(names.map((name) => [name, VARIABLE])));
  }

  withLibrary(library: Library): Context {
    return new Context(this.compilation, this.names.merge(library));
  }

  /** The number or boolean that a node spells, if it does. */
  literalOf(node: Sexpr): Value | undefined {
    if (node.isList() || node.kind() !== "bare") return undefined;
    const text = node.content();
    if (/^#(?:[tT]|true|[fF]|false)$/.test(text)) return /^#t/i.test(text);
    this.compilation.machine.at = node;
    return parseReal(text, this.compilation.machine);
  }

  /** The identifier that a node is, if it is one. */
  nameOf(node: Sexpr | undefined): string | undefined {
    if (!node?.isAtom() || node.kind() === "string") return undefined;
    const isOther = node.kind() === "bare" && /^(?:#|\.$)/.test(node.content());
    return isOther || this.literalOf(node) !== undefined ? undefined : node.content();
  }

  requireName(node: Sexpr): string {
    return this.nameOf(node) ?? malformed(node, "expected a name");
  }

  /** The name that a list in parentheses starts with, unless the template has bound it. */
  keywordOf(node: Sexpr): string | undefined {
    const name = node.isList() && node.opener() === "(" ? this.nameOf(node.at(0)) : undefined;
    return name === undefined || this.names.has(name) ? undefined : name;
  }
}

/** The elements of a list in any brackets. */
export function elementsOf(node: Sexpr | undefined, form: Sexpr, expected: string): Sexpr[] {
  if (node?.isList() && node.opener().length === 1) return node.toArray();
  return malformed(node ?? form, `expected ${expected}`);
}

/** Whether a node is the bare atom `text`. */
export function isBare(node: Sexpr | undefined, text: string): boolean {
  return node !== undefined && node.isAtom() && node.kind() === "bare" && node.content() === text;
}
