// Random edits, made in each of the ways that a user has.
import fc from "fast-check";
import { SAtom, sexpr, SList } from "../../src/index.js";
import { rule } from "../../src/query/index.js";
import { rebuilt } from "./trees.js";

const fresh = SAtom.symbol("new");

/** A prefix such as `#inst` is no atom on its own, so its list is edited only as a whole. */
const hasFixedHead = (node) => node.isList() && /^(#[\d=itp&.+-]|\^)/.test(`${node.at(0)}`);

export function cursorsOf(root) {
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

/** Applies a rule at the cursor, if it matches there. */
const ruled = (pattern, replacement) => {
  const compiled = rule(pattern, replacement);
  const fits = (node) => node.isList() && ![node, ...node].some(hasFixedHead);
  return (at) => at.update((node) => (fits(node) && compiled.apply(node)) || node);
};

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
  spliceList: (at) => {
    const node = at.node();
    return node.isList() && !node.isEmpty() && !hasFixedHead(node)
      ? splice(at, node)
      : at.set(node);
  },
  ruleWrap: ruled("(?a ?b...)", "(?a\n  (new\n    ?b...))"),
  ruleRotate: ruled("(?a ?b ?c...)", "(?b ?c... ?a)"),
  ruleLift: ruled("(?a (?b ?c...) ?d...)", "(new ?a ?b ?c... ?d...)"),
  ruleEach: ruled("(?a ?b...)", "(?a (?each (new ?b)))"),
  ruleFunction: ruled("(?a ?b...)", ({ a, b }) => sexpr`(new (${b.toArray()}) ${a})`),
  swap: (at, other) => {
    const [first, second] = [at.path(), other.path()];
    const areNested = first.every((step, depth) => step === (second[depth] ?? step));
    if (areNested) return at.set(at.node());
    return at.set(other.node()).mutator().at(second).set(at.node());
  },
};

const COPYING = ["copy", "overwrite", "set", "setRebuilt", "insert"];
const REMOVING = ["remove", "unwrap", "rebuild"];

function sequencesWithout(excluded) {
  const names = Object.keys(EDITS).filter((name) => !excluded.includes(name));
  const step = fc.record({ name: fc.constantFrom(...names), at: fc.nat(), other: fc.nat() });
  return fc.array(step, { minLength: 1, maxLength: 8 });
}

export const editSequences = sequencesWithout([]);
/** Edits that put no node in twice. */
export const sequencesWithoutCopies = sequencesWithout(COPYING);
/** Edits that also remove none. */
export const keepingSequences = sequencesWithout([...COPYING, ...REMOVING]);

export function applyEdits(start, steps, foreignRoot) {
  const foreign = [fresh, ...cursorsOf(foreignRoot).map((cursor) => cursor.node())];
  return steps.reduce((root, { name, at, other }) => {
    const cursors = cursorsOf(root);
    if (cursors.length === 0) return root.append(fresh);
    const pick = (items, choice) => items[choice % items.length];
    return EDITS[name](pick(cursors, at), pick(cursors, other), pick(foreign, other));
  }, start);
}
