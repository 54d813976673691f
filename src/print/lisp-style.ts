// Where a list that does not fit on one line is broken.
import { isKeywordSpelling, isMapOpener } from "../syntax/rules.js";
import type { Box, Item } from "./document.js";

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** Heads whose first list is bindings, which start on the head's line however long they are. */
const BINDING_HEADS = wordSet(
  "let let* letrec letrec* let-values let*-values do forall exists lambda when-let if-let",
);
/** Heads whose arguments are all alike, so that none belongs on the head's line. */
const SEQUENCE_HEADS = wordSet("begin progn cond and or module then else list");
/** WebAssembly's lists that are part of a signature, and stay on its line. */
const SIGNATURE_HEADS = wordSet("param result type export import");

/** Heads whose arguments are names and values in turn. */
const ASSIGNING_HEADS = wordSet("setq setq-local setq-default setf");
/** WebAssembly's lists that hold instructions, and the words that start one. */
const CODE_HEADS = wordSet("func block loop then else");
const INSTRUCTION = /^(?!(?:inf|nan|func|extern|[if]\d+(?:x\d+)?)$)[a-z][\w.]*$/;

/** A list with more items than this is data, whose atoms fill each line. */
const MOST_UNFILLED = 6;

function textOf(item: Item | undefined): string | undefined {
  return item?.type === "word" ? item.text : undefined;
}

function headOf(item: Item | undefined): string | undefined {
  return item?.type === "box" ? textOf(item.items.at(0)) : undefined;
}

function isSignature(item: Item): boolean {
  return SIGNATURE_HEADS.has(headOf(item) ?? "");
}

function isKeyword(item: Item | undefined): boolean {
  return isKeywordSpelling(textOf(item) ?? "");
}

/** Decides, element by element, what stays on the line of the element before. */
export class ListStyle {
  /** Whether the list starts with a name, under which its arguments are indented. */
  readonly isCall: boolean;

  private readonly elements: readonly Item[];
  private readonly head: string;
  private readonly isMap: boolean;
  private readonly isCode: boolean;
  /** Whether all elements so far are on the head's line. */
  private inHeader: boolean;
  private headerHasList = false;
  private afterKey = false;
  private index = -1;

  constructor(
    private readonly box: Box,
    dialect: string,
  ) {
    this.elements = box.items.filter((item) => item.type !== "note");
    this.head = textOf(this.elements.at(0)) ?? "";
    this.isMap = isMapOpener(box.open);
    this.isCall = box.open === "(" && /^(?![+-]?\d|[":])./.test(this.head);
    this.isCode = dialect === "wat" && CODE_HEADS.has(this.head);
    this.inHeader = this.isCall;
  }

  /**
   * Whether the next element follows on the same line.
   * @param room - The columns that are left for it there, or `undefined` if the line must end.
   * @param isFarRight - Whether a list that started there could not indent its elements.
   */
  staysOnLine(room: number | undefined, isFarRight: boolean): boolean {
    const element = this.elements[++this.index];
    const isValue = this.afterKey;
    this.afterKey = !isValue && this.isKey(element);
    if (room !== undefined && (this.index === 0 || this.box.prefixed)) return true;
    if (room !== undefined && isValue) {
      return element.type !== "box" || element.width <= room || !isFarRight;
    }

    const stays = room !== undefined && this.joinsNeighbour(element, room);
    this.inHeader &&= stays;
    this.headerHasList ||= element.type === "box";
    return stays;
  }

  private isKey(element: Item): boolean {
    if (this.isMap || (this.index > 0 && ASSIGNING_HEADS.has(this.head))) return true;
    const next = this.elements.at(this.index + 1);
    return (
      textOf(element) === "." || (isKeyword(element) && next !== undefined && !isKeyword(next))
    );
  }

  private joinsNeighbour(element: Item, room: number): boolean {
    const { elements, index } = this;
    if (this.isMap) return false;
    const fits = element.width <= room;
    if (this.afterKey) {
      return fits && index === 1 && (elements.length === 3 || ASSIGNING_HEADS.has(this.head));
    }
    if (this.isCode && element.type === "word") return fits && !INSTRUCTION.test(element.text);
    if (this.isCode && elements[index - 1].type === "word" && isSignature(element)) return fits;
    if (element.type === "box") return this.inHeader && this.joinsHeader(element, fits);
    if (this.inHeader && !this.headerHasList) return fits;
    return fits && elements[index - 1].type === "word" && elements.length > MOST_UNFILLED;
  }

  private joinsHeader(list: Box, fits: boolean): boolean {
    if (SEQUENCE_HEADS.has(this.head)) return false;
    if (fits && isSignature(list)) return true;
    if (this.headerHasList) return false;
    if (BINDING_HEADS.has(this.head)) return true;
    const head = headOf(list);
    const startsSeries = head !== undefined && head === headOf(this.elements.at(this.index + 1));
    return fits && !startsSeries;
  }
}
