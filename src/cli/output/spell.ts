import { printFlat } from "../../print/print.js";
import { dialectNamed } from "../../dialects/registry.js";
import { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Input } from "../input/inputs.js";

/** A node on one line, in its input's dialect. */
export function spell(node: Sexpr, input: Pick<Input, "dialect">): string {
  try {
    return printFlat(node, dialectNamed(input.dialect));
  } catch (error) {
    // A part of a form, such as the tag of `#inst "…"`, may have no spelling on its own.
    if (error instanceof SexprError) return node.toString();
    throw error;
  }
}
