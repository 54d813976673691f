// Most dialects read JSON without an error, as odd atoms, and a new layout would then break it.
import type { Dialect } from "../syntax/dialect.js";
import { SexprError } from "../text/errors.js";
import type { SList } from "../tree/nodes/slist.js";

/** How far into a file its first member is looked for. */
const START_LENGTH = 4096;
/** A name, a colon and a value's start. This also finds JSON Lines, and JSON with later comments. */
const FIRST_MEMBER =
  /^[\s[]*\{\s*"(?:[^"\\]|\\.)*"\s*:(?:[\s"[{]|(?:-?\d+|true|false|null)[.,}\s])/;

function isJsonCollection(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    JSON.parse(text.trimStart());
    return true;
  } catch {
    return false;
  }
}

/** `["a"]` is as much Emacs Lisp as JSON, and `[1, 2]` as much EDN. */
function isAlsoPlainList(text: string, root: SList, dialect: Dialect): boolean {
  if (root.size() !== 1 || !root.first().isList()) return false;
  const outsideStrings = text.replace(/\\./g, "").replace(/"[^"]*"/g, "");
  return dialect.table.blanks.includes(",") || !outsideStrings.includes(",");
}

/** Throws if `text`, which was read as `root` in `dialect`, is really JSON. */
export function refuseJson(text: string, root: SList, dialect: Dialect): void {
  const isJson =
    FIRST_MEMBER.test(text.slice(0, START_LENGTH)) ||
    (isJsonCollection(text) && !isAlsoPlainList(text, root, dialect));
  if (!isJson) return;
  const reason = "this file is JSON, not S-expressions, so it is left as it is";
  throw new SexprError("unprintable", reason, root.first());
}
