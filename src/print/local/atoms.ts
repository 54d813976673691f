// Where an edit only sets an atom, no comment or line moves, so there is nothing to align.
import type { Dialect } from "../../syntax/dialect.js";
import { cannotStartLine, extendsMarker, prefixFor, spellAtom } from "../../syntax/spelling.js";
import { hasLineEnd } from "../../text/line-ends.js";
import { BYTE_ORDER_MARK } from "../../text/source.js";
import type { SAtom } from "../../tree/nodes/satom.js";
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

/** Spells the atoms that are safe in any such place. A rename asks for one again and again. */
export class Speller {
  private last: SAtom | undefined;
  private text: string | undefined;

  constructor(private readonly dialect: Dialect) {}

  spell(atom: SAtom): string | undefined {
    const { last, dialect } = this;
    const [kind, content] = [atom.kind(), atom.content()];
    if (last?.content() === content && last.kind() === kind) return this.text;
    const text = spellAtom({ kind, content }, dialect);
    const isSafe =
      text !== undefined &&
      prefixFor(content, dialect) === undefined &&
      !cannotStartLine(text, dialect) &&
      !extendsMarker("(", text, dialect) &&
      !text.startsWith(BYTE_ORDER_MARK) &&
      !hasLineEnd(text);
    this.last = atom;
    return (this.text = isSafe ? text : undefined);
  }
}
