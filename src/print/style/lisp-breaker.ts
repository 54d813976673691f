// Where the lines break in a dialect that has no style of its own.
import type { UnitTable } from "../../syntax/unit-table.js";
import { words } from "../../syntax/words.js";
import type { Units } from "../../units/units.js";
import { type Breaker, type LayoutElement, type ListElement, unitsOfElements } from "./elements.js";
import { NAMES } from "./indenter.js";

/** Heads whose first list is bindings, which start on the head's line however long they are. */
const BINDING_HEADS = words(
  "let let* letrec letrec* let-values let*-values do forall exists lambda when-let if-let",
);
/** Heads whose arguments are all alike, so that none belongs on the head's line. */
const SEQUENCE_HEADS = words("begin progn cond and or module then else list");
/** The lists of a signature, which stay on its line, as in WebAssembly read without its dialect. */
const SIGNATURE_HEADS = words("param result type export import");

/** A list with more items than this is data, whose atoms fill each line. */
const MOST_UNFILLED = 6;

function isSignature(item: LayoutElement): boolean {
  return SIGNATURE_HEADS.has(item.head ?? "");
}

/** Decides, element by element, what stays on the line of the element before. */
export class LispBreaker implements Breaker {
  private readonly elements: readonly LayoutElement[];
  private readonly head: string;
  private readonly units: Units;
  /** Whether all elements so far are on the line of a head that is a name. */
  private inHeader: boolean;
  private headerHasList = false;
  private afterKey = false;
  private index = -1;
  /** From this column on, a value that does not fit goes below its key. */
  private readonly farRight: number;

  constructor(
    private readonly box: ListElement,
    width: number,
    table: UnitTable,
  ) {
    this.elements = box.elements;
    this.farRight = Math.min(Math.max(Math.floor(width / 2), 20), 120);
    const first = this.elements.at(0);
    this.head = first?.isList === false ? first.text : "";
    this.units = unitsOfElements(box, undefined, table);
    this.inHeader = box.text === "(" && NAMES.test(this.head);
  }

  staysOnLine(room: number | undefined, column: number): boolean {
    const element = this.elements[++this.index];
    const isValue = this.afterKey;
    this.afterKey = this.units.bondAt(this.index + 1) !== undefined;
    if (room !== undefined && (this.index === 0 || this.box.isPrefixed)) return true;
    if (room !== undefined && isValue) {
      return !element.isList || element.width <= room || column < this.farRight;
    }

    const stays = room !== undefined && this.joinsNeighbour(element, room);
    this.inHeader &&= stays;
    this.headerHasList ||= element.isList;
    return stays;
  }

  private joinsNeighbour(element: LayoutElement, room: number): boolean {
    const { elements, index } = this;
    if (this.units.firstEntry === 0) return false;
    const fits = element.width <= room;
    if (this.afterKey) {
      return fits && index === 1 && (elements.length === 3 || this.units.firstEntry === 1);
    }
    if (element.isList) return this.inHeader && this.joinsHeader(element, fits);
    if (this.inHeader && !this.headerHasList) return fits;
    return fits && !elements[index - 1].isList && elements.length > MOST_UNFILLED;
  }

  private joinsHeader(list: LayoutElement, fits: boolean): boolean {
    if (SEQUENCE_HEADS.has(this.head)) return false;
    if (fits && isSignature(list)) return true;
    if (this.headerHasList) return false;
    if (BINDING_HEADS.has(this.head)) return true;
    const head = list.head;
    const startsSeries = head !== undefined && head === this.elements.at(this.index + 1)?.head;
    return fits && !startsSeries;
  }
}
