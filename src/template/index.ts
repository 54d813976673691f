/**
 * Two small languages that compute data.
 * @module immutable-sexpr/template
 */
import { type Inputs, Session, type TemplateOptions } from "./session.js";
import { SEXPY_JSON } from "./sexpyjson/language.js";
import { SML } from "./sml/language.js";

export type { TemplateOptions } from "./session.js";

/**
 * Evaluates SexpyJSON, which is JSON with calls, to a plain value. It can reach only `inputs`.
 * @throws `SexprError` if it is malformed, fails, or passes a limit.
 * @example
 * ```ts
 * import { evaluateSexpyJson } from "immutable-sexpr/template";
 *
 * console.log(evaluateSexpyJson('{"port": (+ 80 n)}', { n: 1 })); // => { port: 81 }
 * ```
 */
export function evaluateSexpyJson(
  text: string | Uint8Array,
  inputs?: Inputs,
  options?: TemplateOptions,
): unknown {
  return new Session(SEXPY_JSON, inputs).evaluate(text, options);
}

/**
 * Evaluates S-Markup to a plain object. It can reach only the `inputs` that it declares, and those
 * that are functions.
 * @throws `SexprError` if it is malformed, fails, or passes a limit.
 * @example
 * ```ts
 * import { evaluateSml } from "immutable-sexpr/template";
 *
 * console.log(evaluateSml("#:inputs (n) port: (+ 80 n)", { n: 1 })); // => { port: 81 }
 * ```
 */
export function evaluateSml(
  text: string | Uint8Array,
  inputs?: Inputs,
  options?: TemplateOptions,
): Record<string, unknown> {
  return new Session(SML, inputs).evaluate(text, options) as Record<string, unknown>;
}
