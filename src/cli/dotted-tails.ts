// To a pattern the dot of `(a . b)` is an atom like any other, so a rewrite can misplace it.
import type { Dialect } from "../syntax/dialect.js";
import { SexprError } from "../text/errors.js";
import { isUntouched } from "../tree/origin.js";
import { originalOf } from "../tree/parse-one.js";
import type { Sexpr } from "../tree/sexpr.js";
import { type SList } from "../tree/slist.js";
import { SKIP } from "../tree/transform.js";
import { isDot } from "../tree/keys.js";

/** What is wrong with a list's dot, if anything. */
function faultOf(list: Sexpr, dialect: Dialect): string | undefined {
  if (list.isAtom()) return undefined;
  const dot = list.findIndex(isDot);
  if (dot < 0) return undefined;
  if (dot === 0) return "leave nothing before a dot";
  const after = list.size() - dot - 1;
  if (after === 0) return "leave nothing after a dot";
  const isInfix = dialect.table.dots === "infix" && after > 2 && isDot(list.at(dot + 2));
  return after === 1 || isInfix ? undefined : "put a second element after a dotted tail";
}

/** Throws if an edit has misplaced a dot. A list that was so in the source may stay so. */
export function refuseMisplacedDots(edited: SList, dialect: Dialect): void {
  if (dialect.table.dots === undefined) return;
  const enter = (node: Sexpr): typeof SKIP | undefined => {
    if (isUntouched(node)) return SKIP;
    const fault = faultOf(node, dialect);
    if (fault === undefined) return undefined;
    const original = originalOf(node);
    if (original && faultOf(original, dialect)) return undefined;
    throw new SexprError("mismatch", `the rewrite would ${fault}`, node.location());
  };
  edited.transform({ enter }, { shared: true });
}
