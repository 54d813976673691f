// A directive can give a character a syntax of its own, which an edit far from it must not bring in.
import { findToken } from "../syntax/code-finder.js";
import { SexprError } from "../text/errors.js";
import { locate } from "../text/location.js";
import type { TextEdit } from "./write/output.js";
import type { ParsedText } from "./written.js";

/** Throws if the edits write the first such character, since the text would not read back. */
export function refuseBanned({ dialect, source, text }: ParsedText, edits: () => TextEdit[]): void {
  const { ban } = dialect.table;
  const span = ban && findToken([ban.directive], source, dialect);
  if (!ban || !span || text.includes(ban.character, span.end)) return;
  if (!edits().some((edit) => edit.end >= span.end && edit.text.includes(ban.character))) return;
  const reason = `after ${text.slice(span.start, span.end)}, an edit cannot write ${ban.character}`;
  throw new SexprError("unprintable", reason, locate(span));
}
