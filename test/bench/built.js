// Trees that programs build, beside frozen arrays, nested Immutable.Lists and ProseMirror's nodes.
import { List } from "immutable";
import { SAtom, sexpr, SList } from "immutable-sexpr";
import { Schema } from "prosemirror-model";
import { retained, time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

/** A tree of `(+ a b)` of this many levels has 4,095 lists. */
const LEVELS = 12;
const NODES = 3 * (2 ** LEVELS - 1) + 1;
const UPDATES = 2000;

const schema = new Schema({
  nodes: { doc: { content: "(doc | atom)*" }, atom: { attrs: { text: {} } }, text: {} },
});
const { doc } = schema.nodes;

function hashText(text) {
  let hash = 0x2545f491;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash;
}

// These loop by index, since `for…of` is several times slower on a frozen array.
function hashArrays(node) {
  if (typeof node === "string") return hashText(node);
  let hash = 0x5851f42d;
  for (let at = 0; at < node.length; at++) {
    hash = Math.imul(hash ^ hashArrays(node[at]), 0x01000193);
  }
  return hash;
}

function visitArrays(node, visit) {
  visit(node);
  if (typeof node === "string") return;
  for (let at = 0; at < node.length; at++) visitArrays(node[at], visit);
}

function visitLists(node, visit) {
  visit(node);
  if (typeof node !== "string") node.forEach((child) => void visitLists(child, visit));
}

function equalArrays(left, right) {
  if (typeof left === "string" || typeof right === "string") return left === right;
  for (let at = 0; at < left.length; at++) if (!equalArrays(left[at], right[at])) return false;
  return left.length === right.length;
}

function setInArrays(node, path, depth, value) {
  if (depth === path.length) return value;
  const child = setInArrays(node[path[depth]], path, depth + 1, value);
  return Object.freeze(node.with(path[depth], child));
}

function setInDoc(node, path, depth, value) {
  if (depth === path.length) return value;
  const child = setInDoc(node.child(path[depth]), path, depth + 1, value);
  return node.copy(node.content.replaceChild(path[depth], child));
}

const KINDS = {
  "frozen arrays": {
    atom: (text) => text,
    list: (head, left, right) => Object.freeze([head, left, right]),
    hash: hashArrays,
    visit: visitArrays,
    equals: equalArrays,
    setIn: (root, path, value) => setInArrays(root, path, 0, value),
  },
  "immutable-sexpr": {
    atom: (text) => SAtom.symbol(text),
    list: (head, left, right) => SList.of(head, left, right),
    hash: (root) => root.hashCode(),
    visit: (root, visit) => root.preorder(visit),
    equals: (left, right) => left.equals(right),
    setIn: (root, path, value) => root.mutator().at(path).set(value),
  },
  "Immutable.List": {
    atom: (text) => text,
    list: (head, left, right) => List.of(head, left, right),
    hash: (root) => root.hashCode(),
    visit: visitLists,
    equals: (left, right) => left.equals(right),
    setIn: (root, path, value) => root.setIn(path, value),
  },
  "prosemirror-model": {
    atom: (text) => schema.nodes.atom.create({ text }),
    list: (head, left, right) => doc.create(null, [head, left, right]),
    visit: (root, visit) => root.descendants(visit),
    equals: (left, right) => left.eq(right),
    setIn: (root, path, value) => setInDoc(root, path, 0, value),
  },
};

/** What builds the tree. Its three atoms are made once, as a compiler would make them. */
function builder({ atom, list }) {
  const [plus, a, b] = ["+", "a", "b"].map(atom);
  const build = (level) =>
    level === 1 ? list(plus, a, b) : list(plus, build(level - 1), build(level - 1));
  return () => build(LEVELS);
}

function visiting(kind, walk) {
  const root = builder(kind)();
  let count = 0;
  const visit = () => void count++;
  return () => walk(root, visit);
}

/** Scattered, and the same in every run. */
const PATHS = Array.from({ length: UPDATES }, (_, n) => {
  const bits = Math.imul(n + 1, 2654435761);
  return Array.from({ length: LEVELS }, (_, level) => 1 + ((bits >>> (level + 8)) & 1));
});

/** Each gives the function to time, for a kind of tree. */
const WORKS = {
  Building: builder,
  "Building, then hashing": (kind) => {
    const build = builder(kind);
    return kind.hash && (() => kind.hash(build()));
  },
  "A visit in preorder": (kind) => visiting(kind, kind.visit),
  "Comparing equal trees": (kind) => {
    const [left, right] = [builder(kind)(), builder(kind)()];
    return () => kind.equals(left, right);
  },
  "Deep updates": (kind) => {
    const [root, value] = [builder(kind)(), kind.atom("c")];
    return () => PATHS.reduce((tree, path) => kind.setIn(tree, path, value), root);
  },
};

const OURS = KINDS["immutable-sexpr"];

/** What only this library has, and the work on frozen arrays that each is measured against. */
const OWN_WORKS = {
  "Building with the tag": [
    "Building",
    () => builder({ ...OURS, list: (_, left, right) => sexpr`(+ ${left} ${right})` }),
  ],
  postorder: ["A visit in preorder", () => visiting(OURS, (root, visit) => root.postorder(visit))],
  bfs: ["A visit in preorder", () => visiting(OURS, (root, visit) => root.bfs(visit))],
  "A transform that changes nothing": [
    "A visit in preorder",
    () => visiting(OURS, (root) => root.transform((node) => node)),
  ],
};

function repeated(action) {
  const kept = new Array(64);
  return () => {
    for (let repeat = 0; repeat < 10_000; repeat++) kept[repeat % 64] = action();
  };
}

export const tasks = {
  async work(name, kind) {
    const run = WORKS[name](KINDS[kind]);
    return run === undefined ? null : time({ run });
  },

  own: (name) => time({ run: OWN_WORKS[name][1]() }),

  set(opener) {
    const [a, b] = ["a", "b"].map(OURS.atom);
    const list = SList.of(a, a, a).withOpener(opener);
    return time({ run: repeated(() => list.set(1, b)) });
  },

  of(size) {
    const atom = OURS.atom("a");
    return time({ run: repeated(size === 0 ? () => SList.of() : () => SList.of(atom)) });
  },

  async memory(kind) {
    const build = builder(KINDS[kind]);
    const copies = 50;
    const bytes = await retained({ run: () => Array.from({ length: copies }, build) });
    return bytes / copies / (2 ** LEVELS - 1);
  },

  /** Seconds for 100,000 edits of siblings at a depth of 100,000, and for the root after them. */
  sweep() {
    const count = 100_000;
    const tree = SList.parse("(".repeat(count) + "x ".repeat(count) + ")".repeat(count));
    const y = OURS.atom("y");
    const start = performance.now();
    let cursor = tree.mutator();
    for (let next; (next = cursor.findNext((node) => node.isAtom()));) cursor = next.with(y);
    cursor.root();
    return (performance.now() - start) / 1000;
  },

  /** Megabytes of a cache with one key from each of some versions of a text of 2 MB. */
  async cache(versions, detaches) {
    const body = '(segment (start 1.25 2.5) (layer "a long layer name"))\n'.repeat(40_000);
    const run = () =>
      Array.from({ length: versions }, (_, version) => {
        const key = SList.parse(`(a-long-name-number-${version} 1)\n${body}`).first();
        return detaches ? key.detach() : key;
      });
    return (await retained({ run })) / 1e6;
  },
};

export function report({ rounds }) {
  // The best of the processes, since these times are short and a busy machine can double them.
  const measure = (task, ...args) =>
    Math.min(...Array.from({ length: rounds }, () => runTask("built", task, args)));
  const kinds = Object.keys(KINDS);
  const arrays = {};
  const rows = Object.keys(WORKS).map((name) => {
    const [base, ...others] = kinds.map((kind) => measure("work", name, kind));
    arrays[name] = base;
    return [name, base.toFixed(3), ...others.map((each) => (each ? (each / base).toFixed(1) : ""))];
  });
  for (const [name, [against]] of Object.entries(OWN_WORKS)) {
    const base = arrays[against];
    rows.push([name, base.toFixed(3), (measure("own", name) / base).toFixed(1), "", ""]);
  }
  const title = `Trees of ${NODES} nodes: milliseconds for frozen arrays, and ratios to those`;
  printTable(title, ["Work", ...kinds], rows);

  const bytes = kinds.map((kind) => runTask("built", "memory", [kind]).toFixed(0));
  printTable("Bytes for a list of three", kinds, [bytes]);

  const cache = (versions, detaches) => runTask("built", "cache", [versions, detaches]).toFixed(1);
  printTable(
    "Other figures",
    ["What", "Figure"],
    [
      ["set in […], against (…)", (measure("set", "[") / measure("set", "(")).toFixed(1)],
      ["The empty list, against a list of one", (measure("of", 0) / measure("of", 1)).toFixed(1)],
      ["Seconds for a deep sweep", runTask("built", "sweep", []).toFixed(2)],
      ["MB for keys from 5 and 50 texts", `${cache(5, false)}, ${cache(50, false)}`],
      ["The same with detach", `${cache(5, true)}, ${cache(50, true)}`],
    ],
  );
}
