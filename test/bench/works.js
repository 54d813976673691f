// Each piece of work that is timed. Whatever needs a tree gets a freshly parsed one for every run.
import { indent, prettyForms, reprint, SAtom, SList } from "immutable-sexpr";
import { pattern, rewrite, rule, Schema } from "immutable-sexpr/query";
import { readForms } from "immutable-sexpr/stream";
import { DIALECT_NAMES } from "../../dist/dialects/registry.js";
import { chunksOf } from "./inputs.js";

const parse = ({ text, dialect }) => SList.parse(text, { dialect });
const onFreshTree = (input, run) => ({ prepare: () => parse(input), run });
const asArrays = (input) =>
  parse(input).fold((node, children) => (node.isList() ? children : node.content()));

/** Reading a character makes V8 join a string that it has only linked, so that cost is counted. */
function joined(text) {
  return text.charCodeAt(text.length >> 1) >= 0 ? text : undefined;
}

function walk(root) {
  let length = 0;
  for (const walker = root.walk(); walker.next();) {
    if (walker.isAtom()) length += walker.content().length;
  }
  return length;
}

function visit(root) {
  let length = 0;
  root.preorder((node) => {
    if (node.isAtom()) length += node.content().length;
  });
  return { root, length };
}

/** The head that is renamed in each dialect's file. */
const COMMON_HEADS = { wat: "v128.const", smtlib: "and" };

/** The head whose lists the codemod changes in each dialect's file. */
const CODEMOD_HEADS = { wat: "invoke", smtlib: "not" };

/** Each head that is a word, and how many lists have it. */
function headCounts(root) {
  const counts = new Map();
  for (const node of root.nodes()) {
    const head = node.isList() && node.at(0)?.isAtom() ? node.first().toString() : "";
    if (/^[a-z]/.test(head)) counts.set(head, (counts.get(head) ?? 0) + 1);
  }
  return [...counts];
}

/** The last of the heads that the fewest lists have, so that a search cannot stop early. */
function rarestHead(root) {
  return headCounts(root).reduce((best, next) => (next[1] <= best[1] ? next : best))[0];
}

/** Rules that are spread over the four commonest heads, and of which none matches. */
function idleRules(input, count) {
  const heads = headCounts(parse(input))
    .sort((a, b) => b[1] - a[1])
    .slice(0, 4);
  return Array.from({ length: count }, (_, n) =>
    rule(`(${heads[n % heads.length][0]} never${n} ...)`, "(found)", { dialect: input.dialect }),
  );
}

function pathToWidestList(root) {
  let widest = root;
  root.preorder((node) => {
    if (node.isList() && node.size() > widest.size()) widest = node;
  });
  return widest === root ? [] : root.mutator().atOffset(widest.location().offset()).path();
}

function rewriteAndReprint(input, rules) {
  const run = () => {
    const root = parse(input);
    return joined(reprint(root, rewrite(root, rules, { forms: true })));
  };
  return { run };
}

function pathToMiddleAtom(root) {
  const atoms = [...root.nodes()].filter((node) => node.isAtom());
  return root
    .mutator()
    .atOffset(atoms[atoms.length >> 1].location().offset())
    .path();
}

/** Each includes its parse. */
export const JOBS = {
  parse: (input) => ({ run: () => parse(input) }),
  walk: (input) => ({ run: () => walk(parse(input)) }),
  preorder: (input) => ({ run: () => visit(parse(input)) }),
  transform: (input) => ({ run: () => parse(input).transform((node) => node) }),
  "rename and reprint": (input) =>
    rewriteAndReprint(input, rule(COMMON_HEADS[input.dialect] ?? "width", "renamed")),
  codemod(input) {
    const head = CODEMOD_HEADS[input.dialect] ?? "start";
    return rewriteAndReprint(input, rule(`(${head} ?xs...)`, `(${head} (of ?xs...) 0)`));
  },
  "one insertion, then reprint"(input) {
    const path = pathToWidestList(parse(input));
    const added = SList.of(SAtom.symbol("added"), SAtom.fromInt(1));
    const run = () => {
      const root = parse(input);
      const cursor = root.mutator().at(path);
      const list = cursor.node();
      return joined(reprint(root, cursor.set(list.insert(list.size() >> 1, added))));
    };
    return { run };
  },
  "200 rules"(input) {
    const rules = idleRules(input, 200);
    return { run: () => rewrite(parse(input), rules, { forms: true }) };
  },
  prettyForms: (input) => ({
    run: () => joined(prettyForms(parse(input), { dialect: input.dialect })),
  }),
  indent: (input) => ({ run: () => joined(indent(parse(input))) }),
};

export const OURS = {
  ...JOBS,
  toString: (input) => onFreshTree(input, (root) => joined(root.toString())),
  equals: (input) => ({
    prepare: () => [parse(input), parse(input)],
    run: ([left, right]) => left.equals(right),
  }),
  hashCode: (input) => onFreshTree(input, (root) => root.hashCode()),
  findAll(input) {
    const rare = pattern(`(${rarestHead(parse(input))} ...)`);
    return onFreshTree(input, (root) => [...rare.findAll(root)]);
  },
  reprint(input) {
    const [path, atom] = [pathToMiddleAtom(parse(input)), SAtom.symbol("edited")];
    return onFreshTree(input, (root) => joined(reprint(root, root.mutator().at(path).set(atom))));
  },
  readForms({ text, dialect }) {
    const chunks = chunksOf(Buffer.from(text), 2 ** 16);
    const run = async () => {
      const forms = [];
      for await (const form of readForms(chunks, { dialect })) forms.push(form);
      // Reading an atom joins the chunks of a long form, so that cost is counted.
      const atom = forms.at(-1).findNode((node) => node.isAtom());
      return [forms, atom?.content()];
    };
    return { run };
  },
  rewrite(input) {
    const swap = rule("(?head:symbol ?n:number)", "(?head (+ ?n 1))");
    return onFreshTree(input, (root) => rewrite(root, swap));
  },
  Schema(input) {
    const grammar = "(root = (either (atom) (seq (star (ref root)))))";
    const schema = Schema.newBuilder().include(grammar).build();
    return onFreshTree(input, (root) => schema.match(root).execute());
  },
};

export const OTHERS = {
  "JSON.parse"(input) {
    const json = joined(JSON.stringify(asArrays(input)));
    return { run: () => JSON.parse(json) };
  },
  "JSON.stringify"(input) {
    const json = JSON.stringify(asArrays(input));
    return { prepare: () => JSON.parse(json), run: (arrays) => joined(JSON.stringify(arrays)) };
  },
  async "s-expression"({ text }) {
    const { default: read } = await import("s-expression");
    const oneForm = joined(`(${text}\n)`);
    return { run: () => read(oneForm) };
  },
  async "sexpr-plus"({ text }) {
    const { default: peer } = await import("sexpr-plus");
    return { run: () => peer.parse(text) };
  },
  async "@thi.ng/sexpr"({ text }) {
    const { parse: read } = await import("@thi.ng/sexpr");
    return { run: () => read(text) };
  },
  async "edn-data"({ text }) {
    const { parseEDNString } = await import("edn-data");
    const oneForm = joined(`[${text}\n]`);
    return { run: () => parseEDNString(oneForm) };
  },
  async "lezer-clojure"({ text }) {
    const { parser } = await import("@nextjournal/lezer-clojure");
    return { run: () => parser.parse(text) };
  },
};

/** Runs every dialect, on one-byte and two-byte text, so that V8's code is specialised for none. */
export async function runEveryDialect() {
  for (const dialect of DIALECT_NAMES) {
    for (const word of ["plain", "日本"]) {
      const input = { dialect, text: `(a (b 1.5 "${word}" "x\\\\y") (c (d) e))\n`.repeat(500) };
      for (const name of ["parse", "walk", "preorder", "toString", "hashCode", "readForms"]) {
        const { prepare, run } = OURS[name](input);
        await run(prepare?.());
      }
    }
  }
}
