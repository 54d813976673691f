// Where the lines of WebAssembly's text format break.
import {
  HOLDS_CODE,
  HOLDS_FIELDS,
  INSTRUCTION,
  KEEPS_FIRST_LIST,
  OPENS_BLOCK,
  SIGNATURE,
} from "../../dialects/wat/style.js";
import type { Breaker, Element, ListElement } from "./elements.js";

function isSignature({ head = "" }: Element): boolean {
  return SIGNATURE.has(head);
}

/** Whether a list holds a block that is written flat, whose nesting only lines can show. */
export function hasFlatBlock({ head = "", elements }: ListElement): boolean {
  return HOLDS_CODE.has(head) && elements.some(({ text }, at) => at > 0 && OPENS_BLOCK.has(text));
}

/** Gives each instruction a line, which its immediates and its signature share. */
export class WatBreaker implements Breaker {
  private index = -1;

  constructor(private readonly list: ListElement) {}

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
    return followsHeader && !(HOLDS_CODE.has(head) && INSTRUCTION.test(element.text));
  }
}
