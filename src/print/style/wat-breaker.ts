// Where the lines of WebAssembly's text format break.
import {
  HOLDS_FIELDS,
  KEEPS_FIRST_LIST,
  OPENS_BLOCK,
  SIGNATURE,
} from "../../dialects/wat/style.js";
import type { UnitTable } from "../../syntax/unit-table.js";
import type { Units } from "../../units/units.js";
import { type Breaker, type LayoutElement, type ListElement, unitsOfElements } from "./elements.js";

function isSignature({ head = "" }: LayoutElement): boolean {
  return SIGNATURE.has(head);
}

/** Whether a list holds a block that is written flat, whose nesting only lines can show. */
export function hasFlatBlock({ head = "", elements }: ListElement, table: UnitTable): boolean {
  const holdsCode = table.instructions?.holders.has(head) ?? false;
  return holdsCode && elements.some(({ text }, at) => at > 0 && OPENS_BLOCK.has(text));
}

/** Gives each instruction a line, which its immediates and its signature share. */
export class WatBreaker implements Breaker {
  private index = -1;

  private readonly units: Units;

  constructor(
    private readonly list: ListElement,
    table: UnitTable,
  ) {
    this.units = unitsOfElements(list, undefined, table);
  }

  staysOnLine(room: number | undefined): boolean {
    const { head = "", elements } = this.list;
    const index = ++this.index;
    if (room === undefined || index === 0) return room !== undefined;
    const [previous, element] = [elements[index - 1], elements[index]];
    if (element.width > room) return false;

    const followsHeader = !previous.isList || isSignature(previous);
    if (element.isList) {
      if (isSignature(element)) return followsHeader && !HOLDS_FIELDS.has(head);
      return index === 1 && KEEPS_FIRST_LIST.test(head) && element.head !== "module";
    }
    return followsHeader && !this.units.isInstruction(index);
  }
}
