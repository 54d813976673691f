// What a person calls a place in a tree.
import { closerOf } from "../../syntax/rules.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { SList } from "../../tree/nodes/slist.js";
import { labelOf } from "../../units/names.js";
import { placeOfRoot } from "../../units/place.js";
import { isPrefixed } from "../../units/prefixes.js";
import { escapeForOutput } from "../output/terminal.js";

/** Of a longer row of labels, so many of the outermost and of the innermost are shown. */
const [OUTERMOST, INNERMOST] = [3, 4];

/** Whether a child of a list is a value in a map. */
export function isMapValue(list: SList, index: number): boolean {
  const table = dialectOfTree(list).units;
  const isMap = table.maps?.test(list.opener()) === true;
  return isMap && placeOfRoot(list, table).units.bondAt(index) !== undefined;
}

/** The label of a node whatever unit it is in, as `defun tidy`. */
export function ownLabel(node: Sexpr): string | undefined {
  return labelOf(SList.of(node), { kind: "single", start: 0, end: 1 }, dialectOfTree(node).units);
}

/** The labels of the lists around a node, and of the keys that lead to it. */
export function labelsAlong(root: SList, path: readonly number[]): string[] {
  const table = dialectOfTree(root).units;
  const labels: (string | undefined)[] = [];
  let place = placeOfRoot(root, table);
  path.forEach((index, depth) => {
    const list = place.node.asList();
    const unit = place.units.at(index);
    // In `(:size 1)` the key is the head, which has named the list already.
    const isNamed = unit.start === 0 && depth > 0 && ownLabel(list) !== undefined;
    if (index > unit.start && !isNamed) labels.push(labelOf(list, unit, table));
    if (depth === path.length - 1) return;
    const child = list.get(index).asList();
    if (!isPrefixed(child)) labels.push(ownLabel(child));
    place = place.child(index);
  });
  return labels.filter((label) => label !== undefined);
}

/** Says where a node is, as `in defun tidy > let`. */
export function within(root: SList, path: readonly number[]): string {
  const labels = labelsAlong(root, path);
  if (path.length <= 1 && labels.length === 0) return "at the top level";
  if (labels.length === 0) {
    const opener = root.get(path[0]).asList().opener();
    labels.push(`${opener}...${closerOf(opener)}`);
  }
  const excess = labels.length - OUTERMOST - INNERMOST;
  if (excess > 1) labels.splice(OUTERMOST, excess, "...");
  return `in ${escapeForOutput(labels.join(" > "))}`;
}
