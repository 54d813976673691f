// The parts of Lisp forms that start a line even where they would fit on the one before.
import type { LayoutElement, ListElement } from "./elements.js";
import type { Style } from "./style.js";

const DEFINER = /(?:^|-)def/;
/** A keyword such as `#:length`, or the colon before a type. */
const OPTION = /^(?:#:[^{]+|:)$/;

/** The elements of a list, unless it is copied as it is. */
export function elementsOf(element: LayoutElement): readonly LayoutElement[] {
  return "elements" in element ? (element as ListElement).elements : [];
}

function isBracketed(element: LayoutElement | undefined): boolean {
  return element?.isList === true && (element.text === "(" || element.text === "[");
}

/** The index of the bindings in a form such as `let`. A name and options may come before them. */
export function bindingsIndex({ head, elements }: ListElement, style: Style): number | undefined {
  const { binders, mayBeNamed } = style.table;
  const name = style.plainName(head);
  if (!binders?.has(name)) return undefined;
  let index = mayBeNamed?.has(name) && elements.at(1)?.isList === false ? 2 : 1;
  while (OPTION.test(elements.at(index)?.text ?? "")) index += 2;
  return isBracketed(elements.at(index)) ? index : undefined;
}

/** Whether a form such as `let` binds more than one name, and gives some of them values. */
export function hasSeveralBindings(list: ListElement, style: Style): boolean {
  const index = bindingsIndex(list, style);
  const bindings = index === undefined ? [] : elementsOf(list.elements[index]);
  if (style.dialect.units.bindsInPairs) return bindings.length > 2;
  return bindings.length > 1 && bindings.some(isBracketed);
}

/** Whether a head starts a definition, which may have a docstring. */
export function isDefiner(head: string | undefined, style: Style): boolean {
  const name = style.plainName(head);
  return DEFINER.test(name) || !!style.dialect.units.definitions?.test(name);
}

/** Whether an element is the string that documents a definition. */
export function isDocstring({ head, elements }: ListElement, index: number, style: Style): boolean {
  const bodyStart = style.bodyStart(head);
  if (bodyStart === undefined || !DEFINER.test(style.plainName(head))) return false;
  if (!elements.at(index)?.text.startsWith('"')) return false;
  // In `(define name "text")` the string is the value.
  const isValue = index === 2 && elements.length === 3;
  return index === (style.table.docstringIndex ?? bodyStart) && !isValue;
}

/** Whether a form defines a function, or has a docstring, several bindings or several imports. */
export function needsLines(list: ListElement, style: Style): boolean {
  const { head = "", text, elements } = list;
  if (text !== "(") return false;
  if (style.table.stacked?.has(head)) return elements.length > 2;
  if (!DEFINER.test(style.plainName(head))) return hasSeveralBindings(list, style);
  const bodyStart = style.bodyStart(head);
  if (bodyStart === undefined || elements.length <= bodyStart) return false;
  const docstring = style.table.docstringIndex ?? bodyStart;
  return isBracketed(elements[bodyStart - 1]) || isDocstring(list, docstring, style);
}
