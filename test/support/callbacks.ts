// Every way in which the library calls its user's code: functions, iterables, getters and the bodies
// of loops. Each entry makes its objects once, and gives a function from a program's text to a
// result. The user's code calls `hook`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codec, fromJs, reencode, toJs } from "../../src/data/index.js";
import { diff, patch } from "../../src/diff/index.js";
import * as main from "../../src/index.js";
import { language } from "../../src/language/index.js";
import { pattern, rewrite, rule, Schema } from "../../src/query/index.js";
import { Reader, StructuredPrinter, Writer } from "../../src/stream/index.js";
import { evaluateSexpyJson, evaluateSml } from "../../src/template/index.js";

const { SAtom, sexpr, SList } = main;

const GRAMMAR = {
  Expr: {
    Num: "?value:small",
    Name: "?name:identifier",
    // The categories decide which node is which part, and a guard runs between two such checks.
    Call: "(?head:identifier ?first:small ?numbers:Num... ?rest:Expr...)",
  },
  Num: { Digits: "?value:small" },
};

/** `fn`, after a call of the hook. */
const hooked =
  (hook, fn) =>
  (...args) => {
    hook();
    return fn(...args);
  };

function* slowly(hook, items) {
  for (const item of items) {
    hook();
    yield item;
  }
}

const isNumber = (node) => node.isAtom() && /^\d+$/.test(node.content());
const isLast = (node) => node.head() === "last";
const bump = (node) => (isNumber(node) ? SAtom.fromInt(Number(node.content()) + 1) : node);
const chunksOf = (text) => text.match(/[^]{1,5}/g);
const deepest = (root) => root.mutator().last().last();

/** An entry whose function gets the root, and `spy`, which makes a callback that notes its calls. */
const onTree = (use) => (hook) => (text) => {
  const calls = [];
  const spy = (fn = () => undefined) =>
    hooked(hook, (...args) => {
      calls.push(args[0]);
      return fn(...args);
    });
  return [use(SList.parse(text), spy, hook), calls];
};

const each = (names, make) => Object.fromEntries(names.split(" ").map((n) => [n, make(n)]));

const TREES = {
  ...each("bfs dfs preorder postorder findNode find findIndex some filter forEach", (name) =>
    onTree((root, spy) => root[name](spy(isLast))),
  ),
  ...each("every map flatMap transform", (name) => onTree((root, spy) => root[name](spy(bump)))),
  traverse: onTree((root, spy) => root.traverse(spy(), spy())),
  "transform with a visitor": onTree((root, spy) =>
    root.transform({ enter: spy(), leave: spy(bump) }, { shared: true }),
  ),
  fold: onTree((root, spy) => root.fold(spy((node, inner) => [node.hashCode(), inner]))),
  edit: onTree((root, spy, hook) =>
    root.edit((editor) => {
      for (const index of slowly(hook, root.toArray().keys())) editor.append([index], root);
    }),
  ),
  closest: onTree((root, spy) => deepest(root).closest(spy(isLast)).path()),
  findNext: onTree((root, spy) => root.mutator().first().without().findNext(spy(isLast))?.path()),
  "a loop over cursors": onTree((root, spy) =>
    Array.from(
      root.mutator().descendants(),
      spy((cursor) => cursor.with(root).root()),
    ),
  ),
  "a loop over tokens": onTree((root, spy) => Array.from(main.tokens(root), spy())),
  update: onTree((root, spy) => deepest(root).update(spy(bump))),
  "a loop over nodes": onTree((root, spy) =>
    ["preorder", "postorder", "bfs"].map((order) => Array.from(root.nodes(order), spy(String))),
  ),
  "a loop over a list": onTree((root, spy) => Array.from(root, spy(main.commentsOf))),
  "a loop over a walk": onTree((root, spy) => {
    const note = spy();
    for (const walk = root.walk(); walk.next();) note(walk.depth());
  }),
  "iterables of nodes": onTree((root, spy, hook) => [
    SList.copyOf(slowly(hook, root)),
    SList.fromMap(slowly(hook, [root.toArray().slice(-2)])),
    root.concat(slowly(hook, root)),
    root.containsAll(slowly(hook, root)),
    root
      .mutator()
      .at(slowly(hook, [0, 0]))
      .node(),
    main.learnStyles(slowly(hook, [root, root])),
  ]),
  "the values of a tag": onTree((root, spy) => {
    const values = Object.defineProperty([], 0, { get: spy(() => root) });
    return sexpr`(a ${root} (b ${values}) ${values})`;
  }),
};

const PRINTING = {
  ...each("print printForms pretty prettyForms", (name) => (hook) => (text) => {
    const spans = [];
    const onNode = hooked(hook, (...span) => spans.push(span));
    return [main[name](SList.parse(text), { onNode, width: 20 }), spans];
  }),
  // Styles are read before anything is written, or while it is.
  ...each("indent reprint textEdits", (name) => (hook) => (text) => {
    const root = SList.parse(text, { dialect: "scheme" });
    const styles = Object.defineProperty({}, "f", { enumerable: true, get: hooked(hook, () => 1) });
    if (name === "indent") return main.indent(root, { styles });
    return main[name](root, root.transform(bump).append(sexpr`(f 1 2)`), { styles });
  }),
};

const QUERIES = {
  "a pattern's guards and selectors": (hook) => {
    const where = { small: hooked(hook, isNumber) };
    const compiled = pattern("(?head ?_... (?has* ?n:small) ?rest...)", { where });
    const options = {
      skip: hooked(hook, isLast),
      inside: hooked(hook, () => true),
      parent: [compiled, hooked(hook, () => true)],
    };
    return (text) => {
      const root = SList.parse(text);
      const matches = slowly(hook, compiled.findAll(root, options));
      return [compiled.match(root), ...matches];
    };
  },
  ...each("bottom-up top-down fixpoint", (strategy) => (hook) => {
    const where = { small: hooked(hook, isNumber) };
    const rules = [
      rule("(f ?n:small ?rest...)", "(done ?rest... ?n)", { where }),
      rule(
        "(last ?n)",
        hooked(hook, ({ n }) => sexpr`(end ${n})`),
      ),
    ];
    return (text) => {
      const root = SList.parse(text);
      const edited = rewrite(root, slowly(hook, rules), { strategy, forms: true });
      return [main.reprint(root, edited), rules[1].apply(root.last())];
    };
  }),
  "a schema's conditions and actions": (hook) => {
    const logs = [];
    const action = hooked(hook, (node) => logs.at(-1).push(node));
    const schema = Schema.newBuilder()
      .include("(root = (seq (star (ref item))))")
      .include("(item = (either (predicate small) (ref $ATOM) (ref root)))")
      .condition("small", hooked(hook, isNumber))
      .pass("log")
      .before("log", "item", action)
      .after("log", "root", action)
      .build();
    return (text) => {
      const log = [];
      logs.push(log);
      try {
        return [schema.match(SList.parse(text)).execute().lastSuccess(), log];
      } finally {
        logs.pop();
      }
    };
  },
  "a language's guards and handlers": (hook) => {
    const source = language(GRAMMAR, { where: { small: hooked(hook, isNumber) } });
    const pass = source.pass(source, {
      after: { Num: hooked(hook, ({ value }) => bump(value)) },
    });
    const fold = source.fold({
      after: { Num: hooked(hook, () => 1), Digits: () => 1, Name: hooked(hook, () => 0) },
      around: {
        *Call({ rest }, { visit }) {
          hook();
          const inner = yield* visit(rest);
          hook();
          return inner;
        },
      },
    });
    return (text) =>
      SList.parse(text)
        .toArray()
        .map((form) => [
          source.match(form),
          pass(form),
          fold(form),
          source.match(form.append(sexpr`"faulty"`)),
        ]);
  },
  "the changes of a patch": onTree((root, spy, hook) =>
    patch(root, slowly(hook, diff(root, root.transform(bump)))),
  ),
};

const DATA = {
  "a codec's functions": (hook) => {
    const number = codec.map(
      codec.integer,
      hooked(hook, (value) => ({ value })),
      hooked(hook, ({ value }) => value),
    );
    const tree = codec.recursive((self) => codec.union(number, codec.atom, codec.list(self)));
    return (text) => {
      const root = SList.parse(text);
      const value = tree.decode(root);
      const changed = [...value.toReversed(), { value: 7 }];
      return [value, tree.encode(value), main.reprint(root, reencode(tree, root, changed))];
    };
  },
  // The codec is new each time, since none can be used before it is defined.
  "a recursive codec's definition": onTree((root, spy, hook) =>
    codec.recursive(hooked(hook, (self) => codec.union(codec.atom, codec.list(self)))).decode(root),
  ),
  "the getters of data": onTree((root, spy) => {
    const get = spy(() => toJs(root));
    return fromJs([1, Object.defineProperty({}, "key", { enumerable: true, get }), 2]);
  }),
  ...Object.fromEntries(
    [
      [evaluateSexpyJson, '[(call 1), (concat "a" (call 2)), text]'],
      [evaluateSml, "#:inputs (text) a: (call 1) b: (list text (call 2))"],
    ].map(([evaluate, template]) => [
      evaluate.name,
      (hook) => (text) => evaluate(template, { text, call: hooked(hook, (n) => text + n) }),
    ]),
  ),
};

const STREAMS = {
  "a reader's chunks and codecs": (hook) => (text) => {
    const reader = new Reader(slowly(hook, chunksOf(text)));
    const forms = [];
    while (!reader.done()) forms.push(reader.requireObject({ decode: hooked(hook, bump) }));
    return forms;
  },
  "a writer's sink and codecs": onTree((root, spy, hook) => {
    const writer = new Writer({ write: spy() }).expressionExpanded("all");
    for (const form of root) writer.object(form, { encode: hooked(hook, bump) }).string("é");
    writer.done();
  }),
  "a structured printer's sink": onTree((root, spy) => {
    const printer = new StructuredPrinter("json", spy());
    printer.beginMap();
    for (const form of root) {
      printer.mapKey(form.head());
      printer.string(`"${form}"\n`);
    }
    printer.end();
  }),
};

/** @param folder - Where `editFile` may write. */
export function callbacksIn(folder) {
  let files = 0;
  const editFile = (hook) => (text) => {
    const file = join(folder, `${files++}.sexp`);
    writeFileSync(file, text);
    main.editFile(
      file,
      hooked(hook, (root) => root.transform(bump)),
    );
    return readFileSync(file, "utf8");
  };
  return { ...TREES, ...PRINTING, editFile, ...QUERIES, ...DATA, ...STREAMS };
}
