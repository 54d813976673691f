// Which rules the comments `sexpr: ignore` of a file switch off, and where.
import { commentsOf, contentOf } from "../../print/comments/annotation.js";
import { readGap, wordsAfterIgnore } from "../../print/comments/gap.js";
import { Written } from "../../print/written.js";
import { addTo } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Place } from "../../units/place.js";
import { misspeltRule } from "./misspelling.js";

/** The ignores of one file. */
export class Ignores {
  /** What is to be said of the comments that seem to misspell a rule's name. */
  readonly warnings: { line: number; column: number; text: string }[] = [];
  /** The texts of such comments that end a line of code, by their line. */
  private readonly atLineEnds = new Map<number, string[]>();

  private constructor(
    root: Written,
    private readonly ruleNames: ReadonlySet<string>,
  ) {
    const { parsed } = root;
    let isAfterOpener = true;
    root.scan({
      gap: (start, end) => {
        for (const comment of readGap(parsed, start, end).comments) {
          if (!wordsAfterIgnore(comment.text)) continue;
          const { line, column } = parsed.source.positionAt(comment.start);
          const content = contentOf(comment);
          const slip = misspeltRule(wordsAfterIgnore(content) ?? [], ruleNames);
          if (slip !== undefined) {
            const text = `no rule is called ${slip.word}; did you mean ${slip.rule}?`;
            this.warnings.push({ line, column, text });
          }
          // A comment beside an opener speaks of the first child.
          if (!comment.ownLine && !isAfterOpener) addTo(this.atLineEnds, line, content);
        }
      },
      atom: () => (isAfterOpener = false),
      open: () => (isAfterOpener = true),
      close: () => (isAfterOpener = false),
    });
  }

  /** Finding a node's comments is the dearest test, so a file with no ignores gets nothing. */
  static of(root: SList, ruleNames: ReadonlySet<string>): Ignores | undefined {
    const written = Written.root("root", root);
    return written.parsed.text.includes("sexpr: ignore")
      ? new Ignores(written, ruleNames)
      : undefined;
  }

  /** The comments that cover a child and all in it: those above it, and those of its unit's first. */
  covering({ node: list, units }: Place, index: number): string[] {
    const node = (list as SList).get(index);
    const first = (list as SList).get(units.at(index).start);
    const { leading, trailing } = commentsOf(first);
    return [...leading, ...trailing, ...(first === node ? [] : commentsOf(node).leading)];
  }

  /** The comments at the ends of a node's first and last line. */
  beside(node: Sexpr): string[] {
    const location = node.location();
    return [location.line(), location.endLine()].flatMap((line) => this.atLineEnds.get(line) ?? []);
  }

  /** Whether one of these comments hides a rule. Words that start with no rule's name are a reason. */
  hide(comments: readonly string[], rule: string): boolean {
    return comments.some((text) => {
      const words = wordsAfterIgnore(text);
      return words !== undefined && (!this.ruleNames.has(words[0]) || words.includes(rule));
    });
  }
}
