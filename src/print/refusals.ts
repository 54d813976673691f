// Some texts parse, but not as what they mean, so that a new text made from the tree would be wrong.
import type { Dialect } from "../syntax/dialect.js";
import { mergeConflicts } from "../syntax/merge-conflicts.js";
import { readTape, type ParseSettings } from "../syntax/read.js";
import { findSyntaxSwitch, findToken } from "../syntax/code-finder.js";
import { SexprError } from "../text/errors.js";
import type { DecodedInput } from "../text/input.js";
import { locate } from "../text/location.js";
import { Source } from "../text/source.js";
import { parsedList, type SList } from "../tree/nodes/slist.js";
import type { TextEdit } from "./write/output.js";
import type { ParsedText } from "./written.js";

function refuseSyntaxSwitch(source: Source, dialect: Dialect): void {
  const span = findSyntaxSwitch(source, dialect);
  if (span === undefined) return;
  const found = source.text.slice(span.start, span.end);
  const reason = `${found} switches to another syntax, so this file is left as it is`;
  throw new SexprError("unprintable", reason, locate(span));
}

/** Parses a file of which a new text is to be made. It refuses a merge conflict and another syntax. */
export function readEditable(input: DecodedInput, settings: ParseSettings): SList {
  // These come first, since any error of the parser would only follow from them.
  const source = new Source(settings.source, input.text);
  const [conflict] = mergeConflicts(source, settings.dialect);
  if (conflict !== undefined) throw conflict;
  refuseSyntaxSwitch(source, settings.dialect);
  return parsedList(readTape(input, settings), 0);
}

/** Throws if edits bring in a character to which a directive has given a syntax of its own. */
export function refuseBanned({ dialect, source, text }: ParsedText, edits: () => TextEdit[]): void {
  const { ban } = dialect.table;
  const span = ban && findToken([ban.directive], source, dialect);
  if (!ban || !span || text.includes(ban.character, span.end)) return;
  if (!edits().some((edit) => edit.end >= span.end && edit.text.includes(ban.character))) return;
  const reason = `after ${text.slice(span.start, span.end)}, an edit cannot write ${ban.character}`;
  throw new SexprError("unprintable", reason, locate(span));
}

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

/** Throws if `text` is really JSON. Most dialects read that as odd atoms, which a new layout breaks. */
export function refuseJson(text: string, root: SList, dialect: Dialect): void {
  const isJson =
    FIRST_MEMBER.test(text.slice(0, START_LENGTH)) ||
    (isJsonCollection(text) && !isAlsoPlainList(text, root, dialect));
  if (!isJson) return;
  const reason = "this file is JSON, not S-expressions, so it is left as it is";
  throw new SexprError("unprintable", reason, root.first());
}
