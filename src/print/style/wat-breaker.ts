// Where the lines of WebAssembly's text format break.
import type { Breaker, Element, ListElement } from "./elements.js";
import { OPENS_BLOCK } from "./indenters/wat.js";
import { words } from "../../dialects/style-table.js";

/** The lists that hold instructions, and the words that start one. */
const HOLDS_CODE = words("func block loop then else try_table do catch catch_all");
const INSTRUCTION = /^(?!(?:inf|nan|func|extern|[if]\d+(?:x\d+)?)$)[a-z][\w.]*$/;
/** The lists that describe what they follow, and stay on its line. */
const SIGNATURE = words("param result type export import mut ref");
/** The lists that hold definitions, which have the same heads as signatures. */
const HOLDS_FIELDS = words("module rec component instance");
/** The heads that keep a short first list on their line. */
const KEEPS_FIRST_LIST = /^(?:data|elem|assert_\w+)$/;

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
