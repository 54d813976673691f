// Where an edit only sets an atom, no comment or line moves, so there is nothing to align.
import type { Dialect } from "../../syntax/dialect.js";
import { cannotStartLine, extendsMarker } from "../../syntax/spelling.js";
import { hasLineEnd } from "../../text/line-ends.js";
import { BYTE_ORDER_MARK } from "../../text/source.js";
import type { SList } from "../../tree/nodes/slist.js";
import { Written } from "../written.js";

/** Whether only blanks, or its list's own parentheses, touch an atom. */
export function standsAlone({ parsed, start, end }: Written, list: SList, index: number): boolean {
  const { text, dialect } = parsed;
  // A blank may be the end of an atom, as in `#\ `, and that atom may be a dropped one.
  const isOpen =
    index === 0
      ? text[start - 1] === "("
      : dialect.isBlank(text.charCodeAt(start - 1)) &&
        text[start - 2] !== "\\" &&
        Written.of(list.get(index - 1))?.end !== start;
  return isOpen && (text[end] === ")" || dialect.isBlank(text.charCodeAt(end)));
}

/** Whether a spelling means the same in any such place. */
export function fitsAnywhere(text: string, dialect: Dialect): boolean {
  return (
    !cannotStartLine(text, dialect) &&
    !extendsMarker("(", text, dialect) &&
    !text.startsWith(BYTE_ORDER_MARK) &&
    !hasLineEnd(text)
  );
}
