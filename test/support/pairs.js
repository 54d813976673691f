// A plain model of the pairs in Clojure and Common Lisp, by which to judge a rewrite.
const FIRST_KEYS = {
  clojure: { cond: 1, case: 2, "cond->": 2 },
  "common-lisp": { setf: 1, setq: 1 },
};
const BINDERS = ["let", "loop", "binding", "when-let", "for", "doseq"];

function pairedChildren(list, parent, dialect) {
  const children = list.toArray().filter((child) => child.isAtom() || child.opener() !== "#?@(");
  const isBindings =
    list.opener() === "[" && parent?.at(1) === list && BINDERS.includes(parent.head());
  if (dialect === "clojure" && (isBindings || /^(?:\{|#:|#\?)/.test(list.opener()))) {
    return children;
  }
  const isCall = list.opener() === "(" && !["->", "some->", "cond->"].includes(parent?.head());
  return isCall ? children.slice(FIRST_KEYS[dialect][list.head()] ?? Infinity) : [];
}

/** Every key of a tree, with its value if it has one. */
export function pairsIn(root, dialect) {
  const pairs = [];
  root.transform({
    enter(node, _, parent) {
      const children = node.isList() ? pairedChildren(node, parent, dialect) : [];
      for (let at = 0; at < children.length; at += 2) pairs.push(children.slice(at, at + 2));
    },
  });
  return pairs;
}

/** The keys of a parsed tree that, in its rewrite, have a value from outside their old one. */
export function keysWithOtherValues(root, edited, dialect) {
  const before = new Map(pairsIn(root, dialect).filter((pair) => pair.length === 2));
  const strays = pairsIn(edited, dialect).filter(([key, value]) => {
    const [old, now] = [before.get(key)?.location(), value?.location()];
    return old && !(now && now.offset() >= old.offset() && now.endOffset() <= old.endOffset());
  });
  return strays.map(([key]) => key);
}
