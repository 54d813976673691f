// Some texts parse, but not as what they mean, so that a new text made from the tree would be wrong.
import type { Dialect } from "../syntax/dialect.js";
import { mergeConflicts } from "../syntax/merge-conflicts.js";
import { readTape, type ParseSettings } from "../syntax/read.js";
import { findSyntaxSwitch } from "../syntax/code-finder.js";
import { SexprError } from "../text/errors.js";
import type { DecodedInput } from "../text/input.js";
import { locate } from "../text/location.js";
import { Source } from "../text/source.js";
import { parsedList, type SList } from "../tree/nodes/slist.js";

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
