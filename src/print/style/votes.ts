// Which style of each head puts the lines of a text where its author put them.
import type { HeadStyle } from "../../syntax/head-styles.js";
import { hasLineEnd } from "../../text/line-ends.js";
import { ignoresNextForm, readUnlessBlank } from "../comments/gap.js";
import type { ParsedText, TokenVisitor, Written } from "../written.js";
import { Ruler } from "../../text/columns.js";
import { type Indenter, ListIndenter } from "./indenter.js";
import type { Style } from "./style.js";

/** The styles that stand for election. Of those that do equally well, the first wins. */
const CANDIDATES: readonly HeadStyle[] = ["call", 0, 1, 2, 3, 4, 5, "defun"];

/** The lines of one head that each style predicts. */
interface Tally {
  /** The head without its namespace, whose style it has if it gets none. */
  readonly plainName: string;
  /** The count for the dialect's own style, and then that for each candidate. */
  readonly lines: number[];
  /** For each of those, the lists with just its special arguments on the head's line. */
  readonly headers: number[];
}

/** Counts, for each head, the lines that each style predicts. */
export class Votes {
  private readonly tallies = new Map<string, Tally>();

  /**
   * Counts the lines of a parsed file, given the dialect's style for it.
   * @param headless - The offsets of the lists that have no vote.
   */
  count(root: Written, style: Style, headless?: ReadonlySet<number>): void {
    const styles = [style, ...CANDIDATES.map((candidate) => style.withEveryHead(candidate))];
    root.scan(new Counter(root.parsed, styles, this.tallies, headless));
  }

  /** The best style of each head for which one beats the style that it would have without. */
  winners(): Map<string, HeadStyle> {
    const winners = new Map<string, HeadStyle>();
    for (const [head, tally] of this.tallies) {
      const { plainName } = tally;
      const inherited = head === plainName ? undefined : this.tallies.get(plainName);
      const best = bestOf(tally, inherited && bestOf(inherited));
      if (best !== undefined) winners.set(head, CANDIDATES[best - 1]);
    }
    return winners;
  }
}

/** The index of the best candidate, if it has more lines than the holder. Headers break a tie. */
function bestOf({ lines, headers }: Tally, holder = 0): number | undefined {
  let best = 1;
  for (let index = 2; index < lines.length; index++) {
    if ((lines[index] - lines[best] || headers[index] - headers[best]) > 0) best = index;
  }
  return lines[best] > lines[holder] ? best : undefined;
}

/** A list that is being read, with an indenter for each style that its head could have. */
interface OpenList {
  readonly indenters: Indenter[];
  tally: Tally | undefined;
  /** How many elements it has shown, as long as none but the first has started a line. */
  onHeadLine: number | undefined;
}

/** Shows the indenters each element in the column that it has, and asks them about each line. */
class Counter implements TokenVisitor {
  private readonly lists: OpenList[] = [];
  private startsLine = false;
  private isIgnored = false;
  private readonly ruler: Ruler;

  constructor(
    private readonly parsed: ParsedText,
    private readonly styles: readonly Style[],
    private readonly tallies: Map<string, Tally>,
    private readonly headless: ReadonlySet<number> | undefined,
  ) {
    this.ruler = new Ruler(parsed.source, styles[0].advance);
  }

  gap(start: number, end: number): void {
    const { parsed } = this;
    const gap = readUnlessBlank(parsed, start, end);
    this.isIgnored = gap !== undefined && ignoresNextForm(gap.comments);
    this.startsLine = hasLineEnd(parsed.text.slice(gap?.last.start ?? start, end));
  }

  atom(start: number, end: number): void {
    this.addElement(this.parsed.text.slice(start, end), false, this.ruler.columnAt(start));
  }

  open({ opener, isPrefixed, start, end, height }: Written): boolean {
    const column = this.ruler.columnAt(start);
    this.addElement(opener, true, column);
    if (this.isIgnored || this.ruler.isOneLine(start, end)) return false;
    const parent = this.lists.at(-1)?.indenters[0];
    const styles = this.headless?.has(start) ? this.styles.slice(0, 1) : this.styles;
    const indenters = styles.map((style) =>
      style.indenter(opener, isPrefixed, column, parent, height),
    );
    this.lists.push({ indenters, tally: undefined, onHeadLine: 0 });
    return true;
  }

  close(): void {
    this.lists.pop();
  }

  private addElement(text: string, isList: boolean, column: number): void {
    const { startsLine } = this;
    const list = this.lists.at(-1);
    if (list === undefined) return;
    const { indenters, tally } = list;
    const votes = tally !== undefined && startsLine && !this.isIgnored;
    for (const [index, indenter] of indenters.entries()) {
      if (votes && indenter.columnFor(text, isList) === column) tally.lines[index]++;
      indenter.add(text, isList, column, startsLine);
    }
    if (list.onHeadLine !== undefined && votes) {
      const index = CANDIDATES.indexOf(list.onHeadLine - 1);
      if (index >= 0) tally.headers[index + 1]++;
      list.onHeadLine = undefined;
    }
    if (list.onHeadLine !== undefined) list.onHeadLine++;
    const [own] = indenters;
    const isHead = own instanceof ListIndenter && own.count === 1 && own.head !== undefined;
    if (isHead && !isList && indenters.length > 1) list.tally = this.tallyOf(text);
    if (list.tally === undefined) indenters.length = 1;
  }

  private tallyOf(spelling: string): Tally | undefined {
    const { styles, tallies } = this;
    const { clauseWords, hasQualifiedStyles } = styles[0].table;
    const plainName = styles[0].plainName(spelling);
    // The lines of a form such as `loop` keep their shape, whatever its style.
    if (clauseWords?.has(plainName)) return undefined;
    const head = hasQualifiedStyles ? spelling : plainName;
    const tally = tallies.get(head) ?? {
      plainName,
      lines: styles.map(() => 0),
      headers: styles.map(() => 0),
    };
    tallies.set(head, tally);
    return tally;
  }
}
