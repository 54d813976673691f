import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

// A search of the folder finds these names, and the standard syntax would find no `x` in most.
const files = Object.entries({
  "a.rkt a.rktl a.rktd": "#&x",
  "a.lisp a.lsp a.asd": "#.x",
  "a.clj a.cljs a.cljc a.cljd a.bb": "@x",
  "dune dune-project dune-workspace dune-package": "#| x |#",
  "a.sy": "|x|",
  "fp-lib-table sym-lib-table design-block-lib-table": "; x",
}).flatMap(([names, text]) => names.split(" ").map((name) => [name, text]));
const { run, faults } = workspace(Object.fromEntries(files));
const [status, found] = run(["query", "x", "-l", "."]);
is([status, found.trim().split("\n").sort()], [0, files.map(([name]) => name).sort()]);

is(run(["json", "--dialect", "clojure"], '{:a [true nil] "b" 0.10000000000000000001M}'), [
  0,
  '{"a":[true,null],"b":0.10000000000000000001}\n',
]);
is(run(["from-json", "--dialect", "racket"], '{"on": false}'), [0, "((on . #f))\n"]);

is(faults(["check"], '"\\q"\n"\\q"\n'), [1, ["<stdin>:1:2", "<stdin>:2:2"]]);

const limited = (length) => run(["eval", "--lang", "sexpyjson", "--max-length", length], "123");
is(
  [limited("3"), limited("2")],
  [
    [0, "123\n"],
    [2, ""],
  ],
);
