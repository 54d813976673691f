// Where a list that does not fit on one line is broken.
import { isMapOpener } from "../syntax/rules.js";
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

/** A list with more items than this is data, whose atoms fill each line. */
const MOST_UNFILLED = 6;

function textOf(item: Item | undefined): string | undefined {
  return item?.type === "word" ? item.text : undefined;
}

function headOf(item: Item | undefined): string | undefined {
  return item?.type === "box" ? textOf(item.items.at(0)) : undefined;
}

function isKeyword(item: Item | undefined): boolean {
  return /^#?:./.test(textOf(item) ?? "");
}

/** Decides, element by element, what stays on the line of the element before. */
export class ListStyle {
  /** Whether the list starts with a name, under which its arguments are indented. */
  readonly isCall: boolean;

  private readonly elements: readonly Item[];
  private readonly head: string;
  private readonly isMap: boolean;
  /** Whether all elements so far are on the head's line. */
  private inHeader: boolean;
  private headerHasList = false;
  private afterKey = false;
  private index = -1;

  constructor(private readonly box: Box) {
    this.elements = box.items.filter((item) => item.type !== "note");
    this.head = textOf(this.elements.at(0)) ?? "";
    this.isMap = isMapOpener(box.open);
    this.isCall = box.open === "(" && /^(?![+-]?\d|[":])./.test(this.head);
    this.inHeader = this.isCall;
  }

  /**
   * Whether the next element follows on the same line.
   * @param room - The columns that are left for it there, or `undefined` if the line must end.
   */
  staysOnLine(room: number | undefined): boolean {
    const element = this.elements[++this.index];
    const isValue = this.afterKey;
    this.afterKey = !isValue && this.isKey(element);
    if (room !== undefined && (this.index === 0 || this.box.prefixed || isValue)) return true;

    const stays = room !== undefined && this.joinsNeighbour(element, room);
    this.inHeader &&= stays;
    this.headerHasList ||= element.type === "box";
    return stays;
  }

  private isKey(element: Item): boolean {
    if (this.isMap) return true;
    const next = this.elements.at(this.index + 1);
    return (
      textOf(element) === "." || (isKeyword(element) && next !== undefined && !isKeyword(next))
    );
  }

  private joinsNeighbour(element: Item, room: number): boolean {
    const { elements, index } = this;
    if (this.isMap) return false;
    const fits = element.width <= room;
    if (this.afterKey) return fits && index === 1 && elements.length === 3;
    if (element.type === "box") return this.inHeader && this.joinsHeader(element, fits);
    if (this.inHeader && !this.headerHasList) return fits;
    return fits && elements[index - 1].type === "word" && elements.length > MOST_UNFILLED;
  }

  private joinsHeader(list: Box, fits: boolean): boolean {
    if (SEQUENCE_HEADS.has(this.head)) return false;
    if (fits && SIGNATURE_HEADS.has(headOf(list) ?? "")) return true;
    if (this.headerHasList) return false;
    if (BINDING_HEADS.has(this.head)) return true;
    const head = headOf(list);
    const startsSeries = head !== undefined && head === headOf(this.elements.at(this.index + 1));
    return fits && !startsSeries;
  }
}
