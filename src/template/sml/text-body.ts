import { advanceInUnits } from "../../text/columns.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

interface Line {
  /** The width of its indentation. Unset for the opening line, whose spaces are text. */
  readonly indent: number | undefined;
  /** Text and escapes. `undefined` is an empty escape, which counts as content. */
  readonly items: (string | Sexpr | undefined)[];
}

/** Collects the body of a text block, and applies the rules for its white space. */
export class TextBody {
  private readonly lines: Line[] = [{ indent: undefined, items: [] }];

  /** Adds text, which joins any text just before it. */
  addText(text: string): void {
    const { items } = this.lines[this.lines.length - 1];
    const last = items.at(-1);
    if (typeof last === "string") items[items.length - 1] = last + text;
    else if (text !== "") items.push(text);
  }

  /** Adds the expressions of one escape. */
  addEscape(expressions: readonly Sexpr[]): void {
    const { items } = this.lines[this.lines.length - 1];
    items.push(undefined);
    for (const expression of expressions) items.push(expression);
  }

  /** Starts a line that is indented with these spaces and tabs. */
  addLine(indentation: string): void {
    this.lines.push({ indent: advanceInUnits(0, indentation), items: [] });
  }

  /** Each line's indentation, text and escapes, and each line break. */
  pieces(): (string | Sexpr)[] {
    const hasContent = (line: Line): boolean => line.items.length > 0;
    let { lines } = this;
    if (lines.some(hasContent)) {
      lines = lines.slice(
        hasContent(lines[0]) ? 0 : 1,
        hasContent(lines[lines.length - 1]) ? undefined : -1,
      );
    }
    const margin = lines
      .filter(hasContent)
      .reduce((least, { indent }) => Math.min(least, indent ?? Infinity), Infinity);

    return lines.flatMap((line, index) => {
      const extra = hasContent(line) && line.indent !== undefined ? line.indent - margin : 0;
      const pieces = [index > 0 ? "\n" : "", " ".repeat(extra)].filter((piece) => piece !== "");
      return [pieces, line.items.filter((item) => item !== undefined)].flat();
    });
  }
}
