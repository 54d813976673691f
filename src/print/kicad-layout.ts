import { encodeUtf8 } from "../text/utf8.js";
import type { Box, Item, Word } from "./document.js";
import type { Spans } from "./spans.js";

/** KiCad's columns count bytes, and a tab as one. */
const WRAP_ATOMS_AT = 72;
const WRAP_POINTS_AT = 99;
/** Far deeper than any real file, so that only pathological depth differs from KiCad. */
const INDENT_CAP = 40;

function isPoint(box: Box): boolean {
  const head = box.items.at(0);
  return head?.type === "word" && head.text === "xy";
}

/** Lays a document out as KiCad 8 and later save their files. */
export class KicadLayout {
  private readonly parts: string[] = [];
  private column = 0;
  /** How many lists are open. */
  private depth = 0;
  /** The last thing written. A box counts when it closes. */
  private last: Item["type"] | "opener" = "opener";
  /** Whether the list that was opened last is a point. */
  private inPoint = false;
  private wrapped = false;

  constructor(
    private readonly lineEnd: string,
    private readonly spans: Spans | undefined,
  ) {
    spans?.follow(this.parts);
  }

  render(document: Box): string {
    const open = [document.items.values()];
    while (open.length > 0) {
      const item: Item | undefined = open[open.length - 1].next().value;
      if (item === undefined) {
        open.pop();
        if (open.length > 0) this.close();
        continue;
      }
      // KiCad writes no empty lines, but beside a comment one shows what it belongs to.
      const isBesideNote = item.type === "note" || this.last === "note";
      if (item.afterEmptyLine && isBesideNote && this.column > 0) this.parts.push(this.lineEnd);

      if (item.type === "box") {
        this.open(item);
        open.push(item.items.values());
      } else if (item.type === "word") {
        this.word(item);
      } else {
        this.startLine();
        this.write(item.text, "note");
      }
    }
    return this.parts.join("");
  }

  private open(box: Box): void {
    const continuesPoints = this.inPoint && isPoint(box) && this.column < WRAP_POINTS_AT;
    this.separate(continuesPoints && this.depth > 0);
    this.spans?.begin(box.node);
    this.write("(", "opener");
    this.inPoint = isPoint(box);
    this.depth++;
  }

  private word({ node, text, cannotStartLine }: Word): void {
    if (this.last !== "opener") {
      const hasRoom = this.depth > 0 && (this.column < WRAP_ATOMS_AT || this.inPoint);
      const staysOnLine = hasRoom || cannotStartLine;
      this.wrapped ||= !staysOnLine && this.depth > 0;
      this.separate(staysOnLine);
    }
    this.spans?.begin(node);
    this.write(text, "word");
    this.spans?.end();
  }

  private close(): void {
    this.depth--;
    if (this.last === "box" || this.last === "note" || this.wrapped) this.startLine();
    this.wrapped = false;
    this.write(")", "box");
    this.spans?.end();
  }

  private separate(staysOnLine: boolean): void {
    if (staysOnLine && this.last !== "note") this.write(" ", this.last);
    else this.startLine();
  }

  private startLine(): void {
    if (this.parts.length === 0) return;
    this.column = Math.min(this.depth, INDENT_CAP);
    this.parts.push(this.lineEnd + "\t".repeat(this.column));
  }

  private write(text: string, type: Item["type"] | "opener"): void {
    this.parts.push(text);
    this.column += /[^\0-\x7f]/.test(text) ? encodeUtf8(text).length : text.length;
    this.last = type;
  }
}
