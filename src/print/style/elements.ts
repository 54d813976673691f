// What the writer and a style say to each other about where lines break.
import type { UnitTable } from "../../syntax/unit-table.js";
import { type Parent, type Siblings, Units } from "../../units/units.js";

/** An element of a list that is being laid out. */
export interface LayoutElement {
  readonly isList: boolean;
  /** An atom's spelling, or a list's opener or prefix. */
  readonly text: string;
  /** The spelling of a list's first element, if that is an atom and the list is no prefix. */
  readonly head: string | undefined;
  /** Its length on one line, or `Infinity` if it cannot stand on one. */
  readonly width: number;
}

/** A list, with its elements. They leave out a head that a prefix stands for. */
export interface ListElement extends LayoutElement {
  readonly isPrefixed: boolean;
  readonly elements: readonly LayoutElement[];
}

/** Decides, element by element, where the lines of one list break. */
export interface Breaker {
  /**
   * Whether the next element follows on the same line. It is asked once for each, in order.
   * @param room - The columns that are left for it there, or `undefined` if the line must end.
   * @param column - Where the line has got to.
   */
  staysOnLine(room: number | undefined, column: number): boolean;
  /** Whether the element that was asked about last is a list that is broken even if it fits. */
  breaksElement?(): boolean;
  /** Whether the closer starts a line. It is asked once, after the last element. */
  breaksCloser?(afterComment: boolean): boolean;
}

/** Where the lines of one text break. */
export interface Breakers {
  /** Whether the layout is a program's own, which breaks lists that fit and has no empty lines. */
  readonly isFixed: boolean;
  /** Whether `pretty` gives a list several lines even if it fits on one, and so those around it. */
  readonly neverFlat?: (list: ListElement) => boolean;
  /** The breaker of a list that is not on one line. */
  forList(list: ListElement, parent: Breaker | undefined): Breaker;
}

/** The units of a list that is being laid out. */
export function unitsOfElements(
  list: ListElement,
  parent: Parent | undefined,
  table: UnitTable,
): Units {
  const { text, isPrefixed, elements } = list;
  const siblings: Siblings = {
    opener: text,
    isPrefixed,
    size: elements.length,
    wordAt: (index) => (elements[index].isList ? undefined : elements[index].text),
    openerAt: (index) => (elements[index].isList ? elements[index].text : undefined),
  };
  return new Units(siblings, parent, table);
}
