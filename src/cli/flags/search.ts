// What `query` and `rewrite` share: where they look for matches.
import { pattern, type SearchOptions } from "../../query/search/pattern.js";
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import type { DialectName } from "../../dialects/registry.js";
import type { Flag, Invocation } from "../command.js";

/** The flags that narrow a search. */
export const SEARCH_FLAGS: Readonly<Record<string, Flag>> = {
  calls: { help: "match only code: no parameter list, binding, clause or quoted data" },
  skip: { value: "PATTERN", help: "neither match nor enter these; may be repeated" },
  inside: { value: "PATTERN", help: "match only below these; may be repeated" },
  parent: { value: "PATTERN", help: "match only the children of these; may be repeated" },
};

/** The options for searching a file in a dialect. */
export function searchOptions(
  invocation: Invocation,
  dialect: DialectName | DefinedDialect,
): SearchOptions & { readonly forms: true } {
  const [skip, inside, parent] = ["skip", "inside", "parent"].map((flag) =>
    invocation.has(flag)
      ? invocation.all(flag).map((text) => pattern(text, { dialect }))
      : undefined,
  );
  return { forms: true, written: true, calls: invocation.has("calls"), skip, inside, parent };
}
