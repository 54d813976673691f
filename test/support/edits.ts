// Random edits, made in each of the ways that a user has.
import fc from "fast-check";
import { SAtom, SList } from "../../src/index.js";
import { rebuilt } from "./trees.js";

const fresh = SAtom.symbol("new");

/** A prefix such as `#inst` is no atom on its own, so its list is edited only as a whole. */
const hasFixedHead = (node) => node.isList() && /^(#[\dit]|\^)/.test(`${node.at(0)}`);

function cursorsOf(root) {
  const cursors = [root.mutator()];
  for (const cursor of cursors) {
    const node = cursor.node();
    if (node.isAtom() || (hasFixedHead(node) && node !== root)) continue;
    node.forEach((_, index) => cursors.push(cursor.get(index)));
  }
  return cursors.slice(1);
}

const splice = (cursor, nodes) =>
  cursor.parent().update((list) => {
    const children = list.toArray().toSpliced(cursor.path().at(-1), 1, ...nodes);
    return list.subList(0, 0).concat(children);
  });

/** Cuts the cursor's list before the cursor. Both parts keep the list's location. */
const cut = (cursor, join) =>
  cursor.parent().update((list) => {
    const index = cursor.path().at(-1);
    return join(list.subList(0, index), list.subList(index));
  });

// Each gets two cursors into the tree, and a node from elsewhere.
const EDITS = {
  set: (at, _, foreign) => at.set(foreign),
  setRebuilt: (at, _, foreign) => at.set(rebuilt(foreign)),
  copy: (at, other) => at.insertAfter(other.node()),
  overwrite: (at, other) => at.set(other.node()),
  insert: (at, _, foreign) => at.insertBefore(foreign),
  insertNew: (at) => at.insertAfter(fresh),
  remove: (at) => at.remove(),
  wrap: (at) => at.update((node) => SList.of(fresh, node)),
  quote: (at) => at.update((node) => SList.of(node.location(), SAtom.symbol("quote"), node)),
  unwrap: (at) => splice(at, at.node().isList() && !hasFixedHead(at.node()) ? at.node() : []),
  reverse: (at) => at.parent().update((list) => SList.copyOf(list.toArray().reverse())),
  split: (at) => cut(at, (front, back) => SList.of(front, back)),
  nestBack: (at) => cut(at, (front, back) => front.append(back)),
  nestFront: (at) => cut(at, (front, back) => back.prepend(front)),
  rebuild: (at) => at.update(rebuilt),
  swap: (at, other) => {
    const [first, second] = [at.path(), other.path()];
    const areNested = first.every((step, depth) => step === (second[depth] ?? step));
    if (areNested) return at.set(at.node());
    return at.set(other.node()).mutator().at(second).set(at.node());
  },
};

export const editSequences = fc.array(
  fc.record({ name: fc.constantFrom(...Object.keys(EDITS)), at: fc.nat(), other: fc.nat() }),
  { minLength: 1, maxLength: 8 },
);

export function applyEdits(start, steps, foreignRoot) {
  const foreign = [fresh, ...cursorsOf(foreignRoot).map((cursor) => cursor.node())];
  return steps.reduce((root, { name, at, other }) => {
    const cursors = cursorsOf(root);
    if (cursors.length === 0) return root.append(fresh);
    const pick = (items, choice) => items[choice % items.length];
    return EDITS[name](pick(cursors, at), pick(cursors, other), pick(foreign, other));
  }, start);
}
