import { closerOf } from "../syntax/rules.js";
import { Shape, type Tape, type TapeRecord } from "../syntax/tape/tape.js";
import { headOf } from "../tree/list-base.js";
import { requireList } from "../tree/node-checks.js";
import { indexOf, tapeOf } from "../tree/origin.js";
import type { SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import { parsedNode, type SList } from "../tree/slist.js";
import { type Arrangement, Arranger, keepsPrefix } from "./arrange.js";
import { EditWriter, type TextEdit } from "./edit-writer.js";
import { type Gap, piecesOf } from "./gaps.js";
import { ListLayout } from "./layout.js";
import type { Entry } from "./placement.js";
import { delimitersOf, freshSpelling, requireForms, writtenSpelling } from "./spelling.js";
import { isComment, newLineEnd } from "./trivia.js";

/**
 * The source text of the parsed root `original`, changed only where `edited` differs from it.
 * Comments, blanks, line ends and the spelling of untouched atoms stay.
 * @throws {@link SexprError} with the code `unprintable` if the dialect cannot spell a new node.
 */
export function reprint(original: SList, edited: Sexpr): string {
  const edits = textEdits(original, edited);
  const { text } = rootTape(original);
  let result = "";
  let position = 0;
  for (const edit of edits) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** What {@link reprint} would change, as edits in ascending order that do not overlap. */
export function textEdits(original: SList, edited: Sexpr): TextEdit[] {
  const tape = rootTape(original);
  const root = requireForms("edited", edited, tape.dialect);
  return root === original ? [] : new Reprinter(tape, root).run();
}

function rootTape(original: SList): Tape {
  const tape = tapeOf(requireList("original", original));
  if (tape?.isRoot(indexOf(original))) return tape;
  throw new TypeError("original must be the very list that SList.parse or parseFile returned");
}

/** A list that is being written. */
interface Frame extends Arrangement {
  /** The next gap to write, and then the entry after it. */
  next: number;
  /** The writer's limit for this list. */
  readonly limit: number;
  /** Whether it follows the layout of a list in the text being edited. */
  readonly hasModel: boolean;
  /** Whether a prefix stands for the first entry: the parsed list's, or one already written. */
  readonly prefix: "none" | "kept" | "new";
  readonly close: (() => void) | undefined;
}

class Reprinter {
  private readonly out: EditWriter;
  private readonly arranger: Arranger;
  private readonly frames: Frame[] = [];

  constructor(
    private readonly tape: Tape,
    private readonly root: SList,
  ) {
    this.out = new EditWriter(tape);
    this.arranger = new Arranger(root, tape.dialect, tape);
  }

  run(): TextEdit[] {
    const { out, frames, tape } = this;
    this.push(this.arranger.arrange(this.root, 0, { tape, index: 0 }, true), "none");
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const index = frame.next++;
      const entry = frame.entries.at(index);
      const slot = entry?.replaces?.tape === tape ? entry.replaces.index : undefined;
      // What is inserted among parsed siblings must not use up the text of those still to come.
      const isInserted = entry !== undefined && slot === undefined && frame.hasModel;
      out.limit = isInserted ? 0 : Math.min(frame.limit, slot ? tape.end(slot) : Infinity);
      const gap = frame.gaps[index];
      const touchesPrefix = frame.prefix === "new" && (index <= 1 || entry === undefined);
      if (!touchesPrefix || piecesOf(gap).some(isComment)) this.writeGap(gap);

      if (entry === undefined) {
        frames.pop();
        frame.close?.();
      } else if (index > 0 || frame.prefix === "none") {
        this.writeEntry(entry);
      } else if (frame.prefix === "kept") {
        this.copyRecord(entry.replaces as TapeRecord);
      }
    }
    return out.finish();
  }

  private push({ entries, gaps }: Arrangement, prefix: Frame["prefix"], close?: () => void): void {
    const hasModel = entries.some((entry) => entry.replaces?.tape === this.tape);
    this.frames.push({ entries, gaps, next: 0, limit: this.out.limit, hasModel, prefix, close });
  }

  private writeGap(gap: Gap): void {
    if ("tape" in gap && gap.tape === this.tape) return this.out.copy(gap.start, gap.end);
    for (const { tape, start, text } of piecesOf(gap)) {
      if (tape === this.tape) this.out.copy(start, start + text.length);
      else this.out.insert(text.replace(/\r?\n/g, newLineEnd(this.tape)));
    }
  }

  /** Writes tokens as they stand in this text or in another. */
  private copy(from: Tape, start: number, end: number, isClosed: boolean): void {
    if (from === this.tape) this.out.copy(start, end, isClosed);
    else this.out.insert(from.text.slice(start, end), isClosed);
  }

  private copyRecord({ tape, index }: TapeRecord): void {
    this.copy(tape, tape.start(index), tape.end(index), tape.shape(index) === Shape.List);
  }

  private writeEntry(entry: Entry): void {
    const { node } = entry;
    const { tape } = this;
    const index = indexOf(node);
    if (tapeOf(node) === tape && !tape.isRoot(index) && !tape.isPrefix(index)) {
      this.copyRecord({ tape, index });
    } else if (node.isAtom()) {
      this.writeAtom(node, entry.replaces);
    } else {
      this.openList(node, entry);
    }
  }

  private writeAtom(atom: SAtom, old: TapeRecord | undefined): void {
    const { dialect } = this.tape;
    if (old && !old.tape.isPrefix(old.index) && atom.equals(parsedNode(old.tape, old.index))) {
      this.copyRecord(old);
    } else {
      this.out.insert(writtenSpelling(atom, dialect) ?? freshSpelling(atom, dialect));
    }
  }

  private openList(list: SList, entry: Entry): void {
    const { out, arranger } = this;
    const found = arranger.modelFor(list, entry);
    const model = found?.tape.isRoot(found.index) ? undefined : found;
    if (model !== undefined && keepsPrefix(list, model)) {
      return this.push(arranger.arrange(list, entry.position, model, false), "kept");
    }
    const { open, close, prefixed } = delimitersOf(list, this.tape.dialect);
    const hasBrackets = model?.tape.shape(model.index) === Shape.List;
    if (hasBrackets && (!prefixed || headOf(list) === model.tape.head(model.index))) {
      return this.openLike(list, entry, model);
    }
    out.insert(open);
    // Between a prefix and brackets, only comments are worth carrying over.
    const commented = model && hasComments(model) ? model : undefined;
    const arrangement = arranger.arrange(list, entry.position, commented, false);
    this.push(arrangement, prefixed ? "new" : "none", () => out.insert(close, true));
  }

  /** Opens a list that follows the layout of a parsed one, and reuses its brackets if they fit. */
  private openLike(list: SList, entry: Entry, model: TapeRecord): void {
    const { tape, index } = model;
    const opener = list.opener();
    const isSame = opener === tape.opener(index);
    if (isSame) this.copy(tape, tape.start(index), tape.openerEnd(index), false);
    else this.out.insert(opener);

    this.push(this.arranger.arrange(list, entry.position, model, false), "none", () => {
      if (isSame) this.copy(tape, tape.closerStart(index), tape.end(index), true);
      else this.out.insert(closerOf(opener), true);
    });
  }
}

function hasComments({ tape, index }: TapeRecord): boolean {
  const layout = new ListLayout(tape, index);
  return [...layout.children, index].some((_, gap) => layout.pieces(gap).some(isComment));
}
