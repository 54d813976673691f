import { resolveOptions } from "../dialects/options.js";
import type { ParseSettings } from "../syntax/read.js";
import { requireLimit, requireObject } from "../text/arguments.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Code } from "./code.js";
import { Host, type HostRules } from "./host.js";
import { Machine } from "./machine.js";
import { Names } from "./names.js";
import { Scope } from "./scope.js";
import type { Value } from "./values.js";

/** What a template may use, by name: plain data, and functions from plain data to plain data. */
export type Inputs = object;

/** How to read and evaluate a template. A limit may be `Infinity`. */
export interface TemplateOptions {
  /** The name that errors give. By default `"<input>"`. */
  readonly source?: string | undefined;
  /** Any `TextDecoder` label, for bytes with no byte-order mark. By default UTF-8 or UTF-16. */
  readonly encoding?: string | undefined;
  /** How much work it may do, which also bounds its memory. By default 10,000,000 steps. */
  readonly maxSteps?: number | undefined;
  /** How deep its text and its calls may nest. Tail calls do not count. By default 100,000. */
  readonly maxDepth?: number | undefined;
  /** How large a value may be: its characters, and 8 for each element. By default 16 Mi. */
  readonly maxSize?: number | undefined;
  /** How many UTF-16 units its text may have. By default 4 Mi. */
  readonly maxLength?: number | undefined;
}

/** Compiled text takes up to 700 bytes a character, so this much fits in a heap of 4 GB. */
const DEFAULT_MAX_LENGTH = 4 * 2 ** 20;

/** All that sets one language apart. */
export interface TemplateLanguage extends HostRules {
  read(input: unknown, settings: ParseSettings): Sexpr;
  /** @param scope - Where the code will run. It has what earlier documents have defined. */
  compile(document: Sexpr, inputs: ReadonlyMap<string, unknown>, scope: Scope): Code;
  /** What a name means if neither the template nor the inputs give it. */
  readonly builtins: ReadonlyMap<string, Value>;
}

/** Evaluates documents one after another. Each sees what those before it defined. */
export class Session {
  private names = Names.NONE;
  private readonly inputs: ReadonlyMap<string, unknown>;

  constructor(
    private readonly language: TemplateLanguage,
    inputs: Inputs = {},
  ) {
    requireObject("inputs", inputs);
    this.inputs = inputs instanceof Map ? inputs : new Map(Object.entries(inputs));
  }

  evaluate(input: unknown, options: TemplateOptions = {}): unknown {
    requireObject("options", options);
    const { language, inputs } = this;
    const limits = {
      maxSteps: requireLimit("maxSteps", options.maxSteps, 10_000_000),
      maxDepth: requireLimit("maxDepth", options.maxDepth, 100_000),
      maxSize: requireLimit("maxSize", options.maxSize, 16 * 2 ** 20),
    };
    const { source, encoding, maxLength = DEFAULT_MAX_LENGTH } = options;
    const document = language.read(
      input,
      resolveOptions({ source, encoding, maxLength, maxDepth: limits.maxDepth }),
    );

    const machine = new Machine(limits, document);
    const host = new Host(language, machine);
    // An input is converted when it is first used, so that a fault in it is located there.
    const imported = new Map<string, Value>();
    const scope = new Scope(machine, this.names, (name) => {
      if (!inputs.has(name)) return language.builtins.get(name);
      if (!imported.has(name)) imported.set(name, host.import(name, inputs.get(name)));
      return imported.get(name);
    });

    const value = machine.run(language.compile(document, inputs, scope)(scope));
    machine.at = document;
    const result = host.export(value);
    this.names = scope.names;
    return result;
  }
}
