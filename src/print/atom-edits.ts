// The fast path of `reprint`. Where an edit only sets atoms, no comment or line moves, so the two
// trees can be walked side by side with nothing to align. It gives up on anything else.
import type { Dialect } from "../syntax/dialect.js";
import { cannotStartLine, extendsMarker, prefixFor, spellAtom } from "../syntax/spelling.js";
import { BYTE_ORDER_MARK } from "../text/source.js";
import { isImplied, isPlainEditOf } from "../tree/nodes/origin.js";
import type { SAtom } from "../tree/nodes/satom.js";
import type { SList } from "../tree/nodes/slist.js";
import type { TextEdit } from "./write/output.js";
import { hasLineEnd, type ParsedText, Written } from "./written.js";

/** An old list and its edit, whose children before `next` are done. */
interface Frame {
  readonly old: SList;
  readonly edited: SList;
  next: number;
}

/** The edits that make the text of `edited`, if it differs from `original` only in some atoms. */
export function atomEdits(
  original: SList,
  edited: SList,
  parsed: ParsedText,
  filledHead: string | undefined,
): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  const speller = new Speller(parsed.dialect);
  const frames: Frame[] = [];
  const enter = (old: SList, list: SList): boolean => {
    frames.push({ old, edited: list, next: 0 });
    return old.size() === list.size() && old.opener() === list.opener() && isPlainEditOf(list, old);
  };

  if (!enter(original, edited)) return undefined;
  while (frames.length > 0) {
    const frame = frames[frames.length - 1];
    const size = frame.old.size();
    let index = frame.next;
    while (index < size && frame.old.get(index) === frame.edited.get(index)) index++;
    frame.next = index + 1;
    if (index === size) {
      frames.pop();
      continue;
    }
    const [old, node] = [frame.old.get(index), frame.edited.get(index)];
    if (old.isList() && node.isList()) {
      if (!enter(old, node)) return undefined;
    } else if (old.isAtom() && node.isAtom() && !isImplied(old) && isPlainEditOf(node, old)) {
      const written = Written.of(old) as Written;
      if (written.spells(node)) continue;
      const text = speller.spell(node);
      if (text === undefined || !standsAlone(written, frame.old, index)) return undefined;
      const isResized = text.length !== written.end - written.start;
      if (isResized && filledHead !== undefined && mayWrap(frames.at(-2), filledHead)) {
        return undefined;
      }
      edits.push({ start: written.start, end: written.end, text });
    } else {
      return undefined;
    }
  }
  return edits;
}

/** Whether a list is filled, and has more than the two points that always fit on a line. */
function mayWrap(frame: Frame | undefined, filledHead: string): boolean {
  return frame !== undefined && frame.old.size() > 3 && frame.old.head() === filledHead;
}

/** Whether only blanks, or its list's own parentheses, touch an atom. */
function standsAlone({ parsed, start, end }: Written, list: SList, index: number): boolean {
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
class Speller {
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
