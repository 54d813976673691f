import { insertNewlineKeepIndent } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { type DialectName, indentAt, parseTolerant } from "immutable-sexpr";

/** Enter parses on the page's thread, since the next key must find the new line. That bounds it. */
const LONGEST_INDENTED = 500_000;

/** Starts a line in the dialect's style. In a longer text, it repeats the line's indentation. */
export function breakLine(view: EditorView, text: string, dialect: DialectName): boolean {
  if (text.length > LONGEST_INDENTED) return insertNewlineKeepIndent(view);
  const { from, to } = view.state.selection.main;
  const { root, errors } = parseTolerant(text.slice(0, from) + text.slice(to), { dialect });
  // The tolerant parser ends an open string with its line, but its author is still typing it.
  const inOpenString = errors.some(
    ({ code, location }) => code === "unclosed-string" && location.offset() < from,
  );
  const indentation = inOpenString ? "" : blankOf(text, dialect).repeat(indentAt(root, from));
  const replacedBlanks = inOpenString ? 0 : text.slice(to).search(/[^ \t]|$/);
  view.dispatch({
    changes: { from, to: to + replacedBlanks, insert: `\n${indentation}` },
    selection: { anchor: from + 1 + indentation.length },
    userEvent: "input",
    scrollIntoView: true,
  });
  return true;
}

/** What fills one column. KiCad writes tabs, but its older files have spaces. */
function blankOf(text: string, dialect: DialectName): string {
  if (dialect !== "kicad") return " ";
  return /\n([ \t])[ \t]*\(/.exec(text)?.[1] ?? "\t";
}
