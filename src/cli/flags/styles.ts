// The flag that gives heads a style, for each command that indents.
import { builtInOf } from "../../dialects/registry.js";
import { readHeadStyle } from "../../print/style/declarations.js";
import type { HeadStyle } from "../../syntax/head-styles.js";
import { quoteText } from "../../text/arguments.js";
import type { Flag, Invocation } from "../command.js";
import type { Input } from "../input/inputs.js";

/** The flag `--style`. */
export const STYLE_FLAGS: Readonly<Record<string, Flag>> = {
  style: {
    value: "HEAD=N",
    help: "a head's number of special arguments, defun or call; repeatable",
  },
};

/** Checks the flags, and gives the option `styles` for an input: its project's, and then theirs. */
export function stylesOf(invocation: Invocation): (input: Input) => Record<string, HeadStyle> {
  const entries = invocation.all("style").map((text) => {
    // A head may itself hold the sign, as `string=` does.
    const sign = text.lastIndexOf("=");
    const style = readHeadStyle(text.slice(sign + 1));
    if (sign > 0 && style !== undefined) return [text.slice(0, sign), style] as const;
    throw new Error(`--style must be HEAD=N, HEAD=defun or HEAD=call, but got ${quoteText(text)}`);
  });
  return (input) => {
    const dialect = builtInOf(input.dialect);
    const saved = dialect && input.project()?.settings.styles.get(dialect);
    return { ...saved, ...Object.fromEntries(entries) };
  };
}
