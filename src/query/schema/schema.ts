import { requireFunction, requireString, wrongType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { SourceLocation } from "../../text/location.js";
import { describeNode, endOf, listChoices } from "../../tree/nodes/mismatch.js";
import { requireNode } from "../../tree/nodes/node-checks.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { SList } from "../../tree/nodes/slist.js";
import { type SchemaGrammar, GrammarReader } from "./grammar.js";
import { type Failure, Recognizer, type Trace } from "./recognizer.js";

/** Collects the parts of a {@link Schema}, in any order. Each method returns this builder. */
export interface SchemaBuilder {
  /** Adds definitions: text in the `java` dialect, or a list of them such as a parsed root. */
  include(definitions: string | SList): SchemaBuilder;
  /** Adds definitions, with a name for their text in errors. */
  include(source: string, definitions: string | SList): SchemaBuilder;
  /** Defines the test that `(predicate name)` runs. */
  condition(name: string, test: (node: Sexpr) => unknown): SchemaBuilder;
  /** Declares a pass. Passes run in the order of their declaration. */
  pass(name: string): SchemaBuilder;
  /** Adds an action that a pass runs on each node that matched `rule`, before its children's. */
  before(pass: string, rule: string, action: (node: Sexpr) => void): SchemaBuilder;
  /** Adds an action that a pass runs on each node that matched `rule`, after its children's. */
  after(pass: string, rule: string, action: (node: Sexpr) => void): SchemaBuilder;
  /**
   * Makes the schema.
   * @throws `SexprError` with the code `bad-schema` for a malformed, undefined or duplicate part,
   * or for left recursion.
   */
  build(): Schema;
}

/** The result of matching a tree against a {@link Schema}. */
export interface SchemaMatch {
  /** Whether the tree obeys the schema. */
  isSuccess(): boolean;
  /** Whether it does not. */
  isFailure(): boolean;
  /** The tree that was matched. */
  input(): Sexpr;
  /** The node that last matched any part of a rule. */
  lastSuccess(): Sexpr | undefined;
  /** On failure: what was expected, and found, at the farthest point that was reached. */
  error(): SexprError | undefined;
  /** Runs each pass over the match, and returns it. On failure, throws {@link error} instead. */
  execute(): SchemaMatch;
}

type Action = (node: Sexpr) => void;
type Moment = "before" | "after";

/** The actions of one pass, by rule. */
type Pass = Record<Moment, Map<string | undefined, Action[]>>;

let createSchema: (grammar: SchemaGrammar, start: string, passes: readonly Pass[]) => Schema;

/**
 * A parsing expression grammar over trees, with actions to run on what matched.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { Schema } from "immutable-sexpr/query";
 *
 * const schema = Schema.newBuilder().include("(root = (seq (word port) (ref $INT)))").build();
 * console.log(schema.match(parseOne("(port 80)")).isSuccess()); // => true
 * ```
 */
export class Schema {
  readonly #grammar: SchemaGrammar;
  readonly #start: string;
  readonly #passes: readonly Pass[];

  static {
    createSchema = (grammar, start, passes) => new Schema(grammar, start, passes);
  }

  private constructor(grammar: SchemaGrammar, start: string, passes: readonly Pass[]) {
    this.#grammar = grammar;
    this.#start = start;
    this.#passes = passes;
  }

  /** Starts a schema. */
  static newBuilder(): SchemaBuilder {
    return new Builder();
  }

  /** Matches a tree against the root rule. No action runs until `execute`. */
  match(node: Sexpr): SchemaMatch {
    const passes = this.#passes;
    const traced = passes.flatMap(({ before, after }) => [...before.keys(), ...after.keys()]);
    const recognizer = new Recognizer(this.#grammar, new Set(traced as string[]));
    const outcome = recognizer.match(this.#start, requireNode("node", node));
    const { lastSuccess } = recognizer;
    const match: SchemaMatch = {
      isSuccess: () => outcome.matched,
      isFailure: () => !outcome.matched,
      input: () => node,
      lastSuccess: () => lastSuccess,
      error: () => (outcome.matched ? undefined : explain(outcome)),
      execute: () => {
        if (!outcome.matched) throw explain(outcome);
        for (const pass of passes) runPass(pass, outcome.trace);
        return match;
      },
    };
    return match;
  }
}

function explain({ node, isAtEnd, expected, rule }: Failure): SexprError {
  const found = isAtEnd ? "the list ends" : `found ${describeNode(node)}`;
  const context = rule === undefined ? "" : ` (in the rule ${rule})`;
  const reason = `expected ${listChoices(expected)}, but ${found}${context}`;
  return new SexprError("mismatch", reason, isAtEnd ? endOf(node.asList()) : node);
}

function runPass(pass: Pass, root: Trace | undefined): void {
  const pending: [Moment, Trace][] = root ? [["before", root]] : [];
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    const [moment, trace] = step;
    for (const action of pass[moment].get(trace.rule) ?? []) action(trace.node);
    if (moment === "after") continue;
    pending.push(["after", trace]);
    for (const inner of trace.inner.toReversed()) pending.push(["before", inner]);
  }
}

/** An error in what the builder was told, which has no place in any text. */
function misuse(reason: string): SexprError {
  return new SexprError("bad-schema", reason, SourceLocation.DEFAULT);
}

function uniqueMap<T>(what: string, entries: readonly [string, T][]): Map<string, T> {
  const map = new Map<string, T>();
  for (const [name, value] of entries) {
    if (map.has(name)) throw misuse(`the ${what} ${name} is defined twice`);
    map.set(name, value);
  }
  return map;
}

class Builder implements SchemaBuilder {
  private readonly texts: SList[] = [];
  private readonly conditions: [string, (node: Sexpr) => unknown][] = [];
  private readonly passes: string[] = [];
  private readonly actions: { pass: string; moment: Moment; rule: string; action: Action }[] = [];

  include(first: string | SList, second?: string | SList): this {
    const source = second === undefined ? "<schema>" : requireString("source", first);
    const text = second ?? first;
    if (typeof text !== "string" && !(text instanceof SList)) {
      throw wrongType("definitions", "a string or an SList", text);
    }
    this.texts.push(
      typeof text === "string" ? SList.parse(text, { dialect: "java", source }) : text,
    );
    return this;
  }

  condition(name: string, test: (node: Sexpr) => unknown): this {
    requireFunction("test", test);
    this.conditions.push([requireString("name", name), test]);
    return this;
  }

  pass(name: string): this {
    this.passes.push(requireString("name", name));
    return this;
  }

  before(pass: string, rule: string, action: Action): this {
    return this.addAction(pass, "before", rule, action);
  }

  after(pass: string, rule: string, action: Action): this {
    return this.addAction(pass, "after", rule, action);
  }

  private addAction(pass: string, moment: Moment, rule: string, action: Action): this {
    requireString("pass", pass);
    requireString("rule", rule);
    requireFunction("action", action);
    this.actions.push({ pass, moment, rule, action });
    return this;
  }

  build(): Schema {
    const reader = new GrammarReader(uniqueMap("condition", this.conditions));
    for (const text of this.texts) text.forEach((definition) => reader.define(definition));
    const { grammar, start } = reader.finish();
    if (!grammar.has(start)) throw misuse("expected a rule named root, or (root name)");

    const emptyPass = (name: string): [string, Pass] => [
      name,
      { before: new Map(), after: new Map() },
    ];
    const passes = uniqueMap("pass", this.passes.map(emptyPass));
    for (const { pass, moment, rule, action } of this.actions) {
      const byRule = passes.get(pass)?.[moment];
      if (byRule === undefined) throw misuse(`the pass ${pass} is not declared`);
      if (!grammar.has(rule)) throw misuse(`the rule ${rule} has an action, but is not defined`);
      byRule.set(rule, [...(byRule.get(rule) ?? []), action]);
    }
    return createSchema(grammar, start, [...passes.values()]);
  }
}
