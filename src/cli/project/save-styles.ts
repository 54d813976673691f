// Writes the field `styles` of a project's file, and leaves the rest of its text as it is.
import { writeFileSync } from "node:fs";
import { resolveOptions } from "../../dialects/options.js";
import type { HeadStyle } from "../../syntax/head-styles.js";
import { encodeText } from "../../text/encoder.js";
import { readBytes } from "../../text/files.js";
import { decodeInput } from "../../text/input.js";
import { lineEndOf } from "../../text/line-ends.js";
import { prepareToReplace } from "../../text/replace-file.js";
import { statOf } from "../input/paths.js";
import { readSettings, type Settings } from "./settings.js";

/** The option `styles` for each dialect's name. */
export type DialectStyles = ReadonlyMap<string, Readonly<Record<string, HeadStyle>>>;

/** The text of a file that has only these styles. */
export function stylesAsText(styles: DialectStyles): string {
  return `{\n  "styles": ${spell(styles, "  ")}\n}\n`;
}

/** Adds styles to a file, which need not exist. They replace those that it has for the same heads. */
export function saveStyles(path: string, learnt: DialectStyles): void {
  if (!statOf(path)) return writeFileSync(path, stylesAsText(learnt), { flag: "wx" });
  const replace = prepareToReplace(path);
  const reading = resolveOptions({ source: path });
  const { text, encoding = "utf-8" } = decodeInput(readBytes(path, reading), reading);
  const edited = withStyles(text, readSettings(path), learnt);
  if (edited !== text) replace(encodeText(edited, encoding, reading));
}

function withStyles(text: string, settings: Settings, learnt: DialectStyles): string {
  const styles = new Map(settings.styles);
  for (const [name, heads] of learnt) styles.set(name, { ...styles.get(name), ...heads });
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const put = (start: number, end: number, piece: string): string =>
    text.slice(0, start) + piece.replaceAll("\n", lineEndOf(text) ?? "\n") + text.slice(end);

  const old = settings.stylesNode?.location();
  if (old !== undefined) return put(old.offset(), old.endOffset(), spell(styles, step));
  const object = settings.root.asList();
  const member = `\n${step}"styles": ${spell(styles, step)}\n`;
  const closer = object.location().endOffset() - 1;
  if (object.isEmpty()) return put(object.location().offset() + 1, closer, member);
  return put(object.last().location().endOffset(), closer, `,${member}`);
}

/** Sorted, so that a new head is one new line. */
function spell(styles: DialectStyles, step: string): string {
  const sorted = <Value>(entries: Iterable<[string, Value]>): [string, Value][] =>
    Array.from(entries).sort(([left], [right]) => (left < right ? -1 : 1));
  const dialects = sorted(styles).map(([name, heads]) => [
    name,
    Object.fromEntries(sorted(Object.entries(heads))),
  ]);
  return JSON.stringify(Object.fromEntries(dialects), null, step).replaceAll("\n", `\n${step}`);
}
