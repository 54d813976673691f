import { escapeString, isBareSpelling, spellStandard } from "../../dialects/standard.js";
import { LONGEST_TEXT } from "../../dialects/options.js";
import { closerOf } from "../../syntax/rules.js";
import { RecordSize, Shape, type Tape } from "../../syntax/tape/tape.js";
import { SexprError } from "../../text/errors.js";
import { recordIndexOf, tapeOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";
import { TextBuffer } from "./text-buffer.js";
import { Walker } from "../traverse/walker.js";

const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;

/** Where an ASCII character is written as it is. */
const enum Verbatim {
  StartingBare = 1,
  InBare = 2,
  InString = 4,
}

const VERBATIM = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  // What follows `#` decides whether it starts a character, so it takes the slow path.
  const starting = character !== "#" && isBareSpelling(character) ? Verbatim.StartingBare : 0;
  const inBare = isBareSpelling(`a${character}`) ? Verbatim.InBare : 0;
  const inString = escapeString(character) === character ? Verbatim.InString : 0;
  return starting | inBare | inString;
});

/** Refuses a tree that shares so much that no string could hold its text. */
export function requireWritable<Node extends Sexpr>(node: Node): Node {
  // Every node takes a bracket or a blank, besides at least one character of its own.
  if (2 * node.treeSize() <= LONGEST_TEXT) return node;
  const reason = `a tree of ${node.treeSize()} nodes is too large to write`;
  throw new SexprError("too-large", reason, node);
}

/** The text of a list in the `standard` dialect, with no prefixes. */
export function listToString(root: SList): string {
  const out = new TextBuffer();
  for (const walker = new Walker(requireWritable(root)); walker.step();) {
    const { node } = walker;
    const tape = tapeOf(node);
    if (!walker.entering) {
      if (tape === undefined && node.isList()) out.add(closerOf(node.opener()));
      continue;
    }
    if (walker.index > 0) out.addCode(SPACE);
    if (tape !== undefined) {
      addRecords(out, tape, recordIndexOf(node));
      walker.skipChildren();
    } else {
      out.add(node.isList() ? node.opener() : node.toString());
    }
  }
  return out.toString();
}

/** At most the first `length` characters of a node's text. The rest is not looked at. */
export function textStart(root: Sexpr, length: number): string {
  let text = "";
  for (const walker = new Walker(root); text.length < length && walker.step();) {
    const { node } = walker;
    if (!walker.entering) {
      if (node.isList()) text += closerOf(node.opener());
      continue;
    }
    if (walker.index > 0) text += " ";
    text += node.isList() ? node.opener() : node.toString();
  }
  return text.slice(0, length);
}

/** What `console.log` shows: the text, cut short after `length` characters. */
export function inspectText(node: Sexpr, length: number): string {
  const text = length === Infinity ? node.toString() : textStart(node, length + 1);
  if (text.length <= length) return text;
  const size = node.isList() ? ` (${node.treeSize()} nodes in all)` : "";
  return `${text.slice(0, length)}...${size}`;
}

/** Writes a parsed node straight from the tape, so that its descendants need no objects. */
function addRecords(out: TextBuffer, tape: Tape, root: number): void {
  // For each open list: where it ends, and the code of its closer.
  const ends: number[] = [];
  const closers: number[] = [];
  const last = tape.after(root);
  let isFirst = true;
  for (let index = root; index < last;) {
    if (!isFirst) out.addCode(SPACE);
    isFirst = tape.isList(index);
    if (isFirst) {
      const opener = tape.opener(index);
      out.add(opener);
      ends.push(tape.after(index));
      closers.push(closerOf(opener).charCodeAt(0));
      index += RecordSize.List;
    } else {
      addAtomRecord(out, tape, index);
      index += RecordSize.Atom;
    }
    while (ends.length > 0 && ends[ends.length - 1] === index) {
      ends.pop();
      out.addCode(closers.pop() as number);
      isFirst = false;
    }
  }
}

function addAtomRecord(out: TextBuffer, tape: Tape, atom: number): void {
  const { text } = tape;
  const start = tape.start(atom);
  const end = tape.end(atom);
  const shape = tape.shape(atom);
  if (shape === Shape.PlainString) {
    out.addCode(DOUBLE_QUOTE);
    if (!out.addIfAll(text, start + 1, end - 1, VERBATIM, Verbatim.InString)) {
      out.add(escapeString(tape.content(atom)));
    }
    out.addCode(DOUBLE_QUOTE);
    return;
  }
  const first = text.charCodeAt(start);
  const mayBeVerbatim =
    shape === Shape.PlainBare && first < 128 && VERBATIM[first] & Verbatim.StartingBare;
  if (!mayBeVerbatim || !out.addIfAll(text, start, end, VERBATIM, Verbatim.InBare)) {
    out.add(spellStandard(tape.decode(atom)));
  }
}
