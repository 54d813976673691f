// Writes one list on its own, where that gives what writing the whole file would.
import { hasLineEnd } from "../../text/line-ends.js";
import { standsFor } from "../../tree/nodes/origin.js";
import { GIVEN_COMMENTS } from "../comments/annotation.js";
import { OldGaps } from "../comments/owners.js";
import { composeInPlace, type Job } from "../compose/compose.js";
import { Output, type TextEdit } from "../write/output.js";
import { PartWriter } from "../write/writer.js";
import { type Written, writtenOf } from "../written.js";
import { type Excerpt, excerptOf } from "./excerpt.js";
import type { Site } from "./site.js";

/** How a file is written. */
export interface FileJob extends Job {
  readonly host: Written;
  readonly lineEnd: string;
  /** The head of the lists that are wrapped again when anything in them changes. */
  readonly filledHead: string | undefined;
}

/** How often a file's nodes may be tried in all, since a list that fails is tried again in its parent. */
const MOST_TRIES = 3;
/** So many characters are read in the time that it takes to try a node. */
const CHARACTERS_PER_NODE = 500;
/** A filled list holds points, or arcs of points. */
const FILLED_DEPTH = 3;

/** Adds the edits of sites to those of a file. */
export class SiteWriter {
  private nodesLeft: number;
  /** Whether a comment may keep a program's layout out of some list around a site. */
  private mayIgnore: boolean | undefined;
  /** The new column at an offset of the old text, and how many edits lie before that. */
  private known: { offset: number; column: number; edits: number };

  constructor(
    private readonly job: FileJob,
    private readonly edits: TextEdit[],
  ) {
    this.nodesLeft = MOST_TRIES * job.host.size;
    this.known = { offset: job.host.openerEnd, column: 0, edits: 0 };
  }

  /** Replaces any edits inside a site by those of the whole, and says whether it could. */
  write(site: Site): boolean {
    const { old, edited, parent } = site;
    if (this.nodesLeft < 0 || !this.standsAlone(site)) return false;
    while (this.edits.length > site.firstEdit) this.edits.pop();
    const excerpt =
      old.head() === this.job.filledHead && parent ? undefined : excerptOf(old, edited);
    if (excerpt !== undefined && this.writeExcerpt(excerpt, site)) return true;
    if (parent === undefined) return false;
    return this.writeExcerpt({ old, edited, gaps: new OldGaps() }, site);
  }

  /** Whether the layout of a site, and its comments, depend on nothing around it. */
  private standsAlone(site: Site): boolean {
    const { page, keeps, host, filledHead } = this.job;
    const { old, edited, parent } = site;
    this.mayIgnore ??= keeps !== "all" && host.parsed.text.includes("sexpr: ignore");
    if (this.mayIgnore || !standsFor(edited, old) || old.opener() !== edited.opener()) return false;
    if (parent === undefined) return true;
    if (edited.meta(GIVEN_COMMENTS) !== undefined) return false;
    // In code, and for a list with no head, the lists around it say what it is.
    if (parent.parent && (page.style.isCode || edited.head() === undefined)) return false;
    let around: Site | undefined = parent;
    for (let up = 0; filledHead && around && up < FILLED_DEPTH; up++, around = around.parent) {
      if (around.old.head() === filledHead) return false;
    }
    const { isPrefixed, spelling } = writtenOf(old);
    return !isPrefixed && !(hasLineEnd(spelling) && site.hasTrailingComment());
  }

  private writeExcerpt({ old, edited, gaps, start, end }: Excerpt, site: Site): boolean {
    const { page, host, lineEnd, keeps, reindent, similar } = this.job;
    const isFile = site.parent === undefined;
    this.nodesLeft -= Math.max(old.treeSize(), edited.treeSize());
    const job = { page, original: old, isFile, keeps, reindent, similar };
    const box = composeInPlace(edited, job, gaps);
    if (box === undefined) return false;

    const written = writtenOf(site.old);
    const from = isFile ? written.openerEnd : written.start;
    const out = new Output(page.style, lineEnd, host.parsed);
    out.column = this.columnAt(from);
    const { indenter, closers } = site.surroundings(page.style);
    new PartWriter(out, page).write(box, indenter, closers);
    const first = start === undefined ? { from, to: 0 } : out.copiesOf(start).at(0);
    const last =
      end === undefined ? { from: written.end, to: out.length } : out.copiesOf(end).at(-1);
    if (first === undefined || last === undefined) return false;
    for (const edit of out.edits(first, last)) this.edits.push(edit);
    return true;
  }

  /** The column of an offset that lies after all edits so far, once those are made. */
  private columnAt(offset: number): number {
    const { edits, job } = this;
    const { text } = job.host.parsed;
    const { advance } = job.page.style;
    if (this.known.offset > offset) this.known = this.lineStartBefore(offset);
    let { offset: position, column } = this.known;
    for (let index = this.known.edits; index < edits.length; index++) {
      column = advance(column, text.slice(position, edits[index].start));
      column = advance(column, edits[index].text);
      position = edits[index].end;
    }
    column = advance(column, text.slice(position, offset));
    this.known = { offset, column, edits: edits.length };
    return column;
  }

  /** The start of a line at or before an offset, which no edit has touched. */
  private lineStartBefore(offset: number): SiteWriter["known"] {
    const { source } = this.job.host.parsed;
    const startOfLine = (at: number): number => at - (source.positionAt(at).column - 1);
    let [start, count] = [startOfLine(offset), this.edits.length];
    while (count > 0 && this.edits[count - 1].end >= start) {
      start = Math.min(start, startOfLine(this.edits[--count].start));
    }
    // Reading a long line again and again is paid for as trying its nodes would be.
    this.nodesLeft -= this.edits.length - count + (offset - start) / CHARACTERS_PER_NODE;
    return { offset: start, column: 0, edits: count };
  }
}
