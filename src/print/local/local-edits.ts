// Most edits leave most lists their shape. So the two trees are walked side by side, and each small
// part that differs is written, and done with, before the next. All text between those stays.
import type { Dialect } from "../../syntax/dialect.js";
import { cannotStartLine, extendsMarker, prefixFor } from "../../syntax/spelling.js";
import { hasLineEnd } from "../../text/line-ends.js";
import { BYTE_ORDER_MARK } from "../../text/source.js";
import { isImplied, isPlainEditOf } from "../../tree/nodes/origin.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { SList } from "../../tree/nodes/slist.js";
import { exactSpelling } from "../spelling.js";
import type { TextEdit } from "../write/output.js";
import { Written, writtenOf } from "../written.js";
import { Site } from "./site.js";
import { type FileJob, SiteWriter } from "./site-writer.js";

/** The edits that make the text of `edited`, unless it must be written as a whole. */
export function localEdits(original: SList, edited: SList, job: FileJob): TextEdit[] | undefined {
  return new SideBySide(job).walk(new Site(original, edited, undefined, 0));
}

class SideBySide {
  private readonly edits: TextEdit[] = [];
  private readonly writer: SiteWriter;
  /** The last atom that was set, and its text. A rename sets one again and again. */
  private last: { kind: string; content: string; text: string } | undefined;

  constructor(private readonly job: FileJob) {
    this.writer = new SiteWriter(job, this.edits);
  }

  walk(root: Site): TextEdit[] | undefined {
    for (let site: Site | undefined = root; site !== undefined;) {
      const index = site.hasOldShape() ? site.nextDifference() : undefined;
      if (index === site.old.size()) {
        site = site.parent;
        continue;
      }
      const inner: Site | undefined = index === undefined ? undefined : this.enter(site, index);
      if (inner !== undefined) {
        site = inner;
        continue;
      }
      // What cannot be written in a list is written with the list around it.
      while (!this.writer.write(site)) {
        if (site.parent === undefined) return undefined;
        site = site.parent;
      }
      site = site.parent;
    }
    return this.edits;
  }

  /** Where the walk goes on after two children that differ, if they can be taken on their own. */
  private enter(site: Site, index: number): Site | undefined {
    const [old, node] = [site.old.get(index), site.edited.get(index)];
    if (old.isList() && node.isList()) return new Site(old, node, site, this.edits.length);
    return old.isAtom() && node.isAtom() && this.setAtom(old, node, site, index) ? site : undefined;
  }

  /** Where an edit only sets an atom, no comment or line moves, so there is nothing to align. */
  private setAtom(old: SAtom, atom: SAtom, site: Site, index: number): boolean {
    if (isImplied(old) || !isPlainEditOf(atom, old)) return false;
    const written = writtenOf(old);
    if (written.spells(atom)) return true;
    const { start, end } = written;
    const text = this.textOf(atom);
    if (text === undefined || !standsAlone(written, site.old, index)) return false;
    if (text.length !== end - start && this.mayWrap(site.parent)) return false;
    this.edits.push({ start, end, text });
    return true;
  }

  /** An atom's spelling, unless that depends on its place, so that its list must be composed. */
  private textOf(atom: SAtom): string | undefined {
    const { last } = this;
    const [kind, content] = [atom.kind(), atom.content()];
    if (last?.content === content && last.kind === kind) return last.text;
    const { dialect } = this.job.page.style;
    // The head that a prefix stands for may have no spelling.
    if (prefixFor(content, dialect) !== undefined) return undefined;
    const text = exactSpelling(atom, dialect);
    if (!fitsAnywhere(text, dialect) || hasLineEnd(content)) return undefined;
    this.last = { kind, content, text };
    return text;
  }

  /** Whether a list is filled, and has more than the two points that always fit on a line. */
  private mayWrap(site: Site | undefined): boolean {
    const { filledHead } = this.job;
    if (site === undefined || filledHead === undefined) return false;
    return site.old.size() > 3 && site.old.head() === filledHead;
  }
}

/** Whether only blanks, or its list's own parentheses, touch an atom. */
function standsAlone({ parsed, start, end }: Written, list: SList, index: number): boolean {
  const { text, dialect } = parsed;
  // A blank may be the end of an atom, as in `#\ `, and that atom may be a dropped one.
  const isOpen =
    index === 0
      ? text[start - 1] === "("
      : dialect.isBlank(text.charCodeAt(start - 1)) &&
        text[start - 2] !== "\\" &&
        Written.of(list.get(index - 1))?.end !== start;
  return isOpen && (text[end] === ")" || dialect.isBlank(text.charCodeAt(end)));
}

/** Whether a spelling means the same in any such place. */
function fitsAnywhere(text: string, dialect: Dialect): boolean {
  return (
    !cannotStartLine(text, dialect) &&
    !extendsMarker("(", text, dialect) &&
    !text.startsWith(BYTE_ORDER_MARK) &&
    !hasLineEnd(text)
  );
}
