// Where the lines of Lisp code break, as its programmers would have them.
import type { Units } from "../../units/units.js";
import { type Breaker, type LayoutElement, type ListElement, unitsOfElements } from "./elements.js";
import { bindingsIndex, elementsOf, hasSeveralBindings, isDocstring } from "./forms.js";
import { isName } from "./indenter.js";
import type { Style } from "./style.js";

/** A list with more elements than this is data, whose atoms fill each line. */
const MOST_UNFILLED = 6;
/** After a name this short, the next line would be hardly further left. */
const SHORT_NAME = 4;
/** After a name this long, only arguments that take a few lines stand beside it. */
const LONG_NAME = 16;
const MOST_HUNG_LINES = 6;

/** An atom, with or without a prefix. */
function isLeaf(element: LayoutElement): boolean {
  if (!element.isList) return true;
  const isPrefixed = "isPrefixed" in element && element.isPrefixed === true;
  return isPrefixed && elementsOf(element).every(({ isList }) => !isList);
}

/** Keeps a call's first argument, a head's special arguments and a key's value on their line. */
export class CodeBreaker implements Breaker {
  private readonly elements: readonly LayoutElement[];
  /** The first element as the dialect's table lists it, if the list is a call. */
  private readonly head: string | undefined;
  /** The index of the element that holds bindings. */
  private readonly bindings: number | undefined;
  private readonly units: Units;
  private readonly isBindings: boolean;
  /** Whether all elements so far lie wholly on the head's line. */
  private inHeader = true;
  private index = -1;
  private body: { readonly start: number | undefined } | undefined;

  constructor(
    private readonly list: ListElement,
    parent: Breaker | undefined,
    private readonly style: Style,
    private readonly width: number,
  ) {
    const { text, head } = list;
    this.elements = list.elements;
    this.isBindings = parent instanceof CodeBreaker && parent.isAtBindings();
    const opensCall = text === "(" || (text === "#(" && !!style.table.callOpeners?.has(text));
    const isCall = opensCall && !this.isBindings && isName(head ?? "", style.table);
    this.head = isCall ? style.plainName(head) : undefined;
    this.bindings = bindingsIndex(list, style);
    const place =
      parent instanceof CodeBreaker ? { head: parent.list.head, index: parent.index } : undefined;
    this.units = unitsOfElements(list, place, style.dialect.units);
  }

  staysOnLine(room: number | undefined): boolean {
    const element = this.elements[++this.index];
    const stays = room === Infinity || (room !== undefined && this.joins(element, room));
    this.inHeader &&= stays && element.width <= (room ?? 0);
    return stays;
  }

  breaksElement(): boolean {
    return this.isAtBindings() && hasSeveralBindings(this.list, this.style);
  }

  /** Only a choice asks for this, since a head's habit takes time to find. */
  private get bodyStart(): number | undefined {
    if (this.head === undefined) return undefined;
    const { start } = (this.body ??= { start: this.style.bodyStart(this.list.head) });
    return start && Math.max(start, (this.bindings ?? 0) + 1);
  }

  private isAtBindings(): boolean {
    return this.index === this.bindings;
  }

  /** Whether an element is a key, which the next element follows. Special arguments are none. */
  private isKey(index: number): boolean {
    const bond = this.list.isPrefixed ? undefined : this.units.bondAt(index + 1);
    return bond !== undefined && (bond !== "option" || index >= (this.bodyStart ?? 0));
  }

  private joins(element: LayoutElement, room: number): boolean {
    const { elements, index, bodyStart } = this;
    if (index === 1 && this.style.isMetadata(this.list.text) && elements[0].isList) {
      return this.inHeader && this.canHang(element, room);
    }
    // A form that needs several lines goes below its feature expression.
    if (index === 1 && this.style.dialect.units.features?.has(this.list.text)) {
      return element.width <= room;
    }
    if (index === 0 || this.list.isPrefixed) return true;
    const previous = elements[index - 1];
    const clauseWords = this.style.table.clauseWords?.get(this.head ?? "");
    if (clauseWords !== undefined) {
      return index === 1 || this.joinsClause(element, room, clauseWords);
    }
    if (this.isKey(index - 1)) return previous.width <= SHORT_NAME || this.canHang(element, room);
    if (element.text === "." && this.inHeader) return this.widthAt(index) <= room;
    if (this.isAtBindings()) return this.inHeader;
    if (bodyStart !== undefined) return index < bodyStart && this.joinsHeader(element, room);
    if (this.head !== undefined && index === 1) return this.argumentsHang(room);

    const fills = elements.length > MOST_UNFILLED && isLeaf(element) && isLeaf(previous);
    return fills && !this.isKey(index) && !this.isKey(index - 2) && element.width <= room;
  }

  /** In a form such as `loop`, each clause has a line, and so has each form of a body. */
  private joinsClause(element: LayoutElement, room: number, words: ReadonlySet<string>): boolean {
    const previous = this.elements[this.index - 1];
    if (element.isList) return !previous.isList && this.canHang(element, room);
    return (
      !words.has(this.style.plainName(element.text).replace(/^:/, "")) && element.width <= room
    );
  }

  private joinsHeader(element: LayoutElement, room: number): boolean {
    const { list, index, style } = this;
    const most = style.table.onHeadLine?.get(this.head ?? "") ?? Infinity;
    if (!this.inHeader || index > most || isDocstring(list, index, style)) return false;
    if (index > 1) return element.width <= room;
    // On the next line it would get two steps, so only a long head gains by that.
    return this.elements[0].width <= 2 * SHORT_NAME || this.canHang(element, room);
  }

  /** Whether the arguments stand under the first, beside the head, and not under the head. */
  private argumentsHang(room: number): boolean {
    const name = this.elements[0].width;
    if (name <= SHORT_NAME) return true;
    if (name >= LONG_NAME && this.list.width > MOST_HUNG_LINES * room) return false;
    return this.elements.every((element, index) => {
      const keyWidth = this.isKey(index - 1) ? this.elements[index - 1].width + 1 : 0;
      return index === 0 || this.canHang(element, room - keyWidth);
    });
  }

  /** Whether an element fits, or is a list with room enough to be broken where it stands. */
  private canHang(element: LayoutElement, room: number): boolean {
    return element.width <= room || (!isLeaf(element) && room >= this.width / 2);
  }

  /** The width of an element, with its value if it is a key. */
  private widthAt(index: number): number {
    const { elements } = this;
    return elements[index].width + (this.isKey(index) ? 1 + elements[index + 1].width : 0);
  }
}
