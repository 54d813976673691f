// The options of a pass or a fold, checked.
import {
  requireBoolean,
  requireChoice,
  requireFunction,
  requireObject,
} from "../text/arguments.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Form } from "./form.js";
import type { Grammar } from "./grammar.js";
import type { PartValues } from "./walk.js";

const COMMON_OPTIONS = ["after", "around", "context", "check", "shared"];

/** What a handler is told besides the parts. */
export interface Surroundings {
  readonly node: Sexpr;
  readonly context: unknown;
  readonly visit?: (nodes: unknown, context?: unknown, category?: string) => unknown;
}

/** A function in `after`, or a generator function in `around`. */
export type Handler = (parts: PartValues, surroundings: Surroundings) => unknown;

/** The options that a pass and a fold share. */
export class Handlers {
  readonly context: unknown;
  readonly checks: boolean;
  readonly shares: boolean;
  /** By the index of each form. */
  readonly after: readonly (Handler | undefined)[];
  readonly around: readonly (Handler | undefined)[];
  readonly otherwise: ((results: unknown[], surroundings: Surroundings) => unknown) | undefined;

  /**
   * @param ownOption - The option that only a pass has, or only a fold.
   * @param isRequired - Whether a form must have a handler.
   */
  constructor(
    options: object,
    ownOption: "reserveWords" | "otherwise",
    grammar: Grammar,
    isRequired: (form: Form) => boolean,
  ) {
    requireObject("options", options);
    // Handlers under another name would never run, and nobody would be told.
    const known = [...COMMON_OPTIONS, ownOption];
    for (const name of Object.keys(options)) requireChoice("an option's name", name, known);
    const given = options as Partial<Record<string, object>>;
    this.context = given.context;
    this.checks = requireBoolean("check", given.check ?? true);
    this.shares = requireBoolean("shared", given.shared ?? false);
    this.after = byForm("after", given.after, grammar);
    this.around = byForm("around", given.around, grammar);
    if (given.otherwise !== undefined) requireFunction("otherwise", given.otherwise);
    this.otherwise = given.otherwise as Handlers["otherwise"];

    for (const form of grammar.forms.values()) {
      const [after, around] = [this.after[form.index], this.around[form.index]];
      if (after && around) {
        throw new TypeError(`the form ${form.name} has a handler in both after and around`);
      }
      if (!after && !around && !this.otherwise && isRequired(form)) {
        throw new TypeError(`the form ${form.name} needs a handler`);
      }
    }
  }
}

function byForm(field: string, handlers: object = {}, grammar: Grammar): (Handler | undefined)[] {
  requireObject(field, handlers);
  const byIndex = Array.from(grammar.forms, (): Handler | undefined => undefined);
  for (const [name, handler] of Object.entries(handlers) as [string, Handler | undefined][]) {
    if (handler === undefined) continue;
    const form = grammar.forms.get(name);
    if (form === undefined) throw new TypeError(`${field}.${name} is no form of this language`);
    requireFunction(`${field}.${name}`, handler);
    byIndex[form.index] = handler;
  }
  return byIndex;
}
