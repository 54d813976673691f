// `--parent`, and the files and results that the command and `editFile` will not write.
import { join } from "node:path";
import { editFile, sexpr } from "immutable-sexpr";
import { failsWith, is } from "../check.mjs";
import { workspace } from "../command.mjs";

const files = {
  "map.clj": "(f (trace))\n{:a (trace)}\n",
  "merged.scm": `(a)\n${"<".repeat(7)} ours\n(b)\n${"=".repeat(7)}\n(c)\n${">".repeat(7)} theirs\n`,
  "infix.scm": "#!curly-infix\n(a {f(x) + 1})\n",
  dune: "(* -*- tuareg -*- *)\nlet a = 1\n",
};
const { cwd, run, fault, read } = workspace(files);

const source = "(a (f 1) (b (f 2)) (c (f 3)))";
const parents = ["--parent", "(a ...)", "--parent", "(c ...)"];
is(run(["query", "(f ?x)", "--count", ...parents], source), [0, "2\n"]);
is(run(["rewrite", "(f ?x)", "?x", ...parents], source), [0, "(a 1 (b (f 2)) (c 3))"]);

is(fault(["rewrite", "--write", "(trace)", "", "map.clj"]), [2, "map.clj:2:5"]);
is(fault(["check", "merged.scm"]), [1, "merged.scm:2:1"]);
for (const name of ["merged.scm", "infix.scm", "dune"]) {
  is(run(["rewrite", "--write", "a", "b", name]), [2, ""]);
}
failsWith(() => editFile(join(cwd, "merged.scm"), (root) => root.set(0, sexpr`b`)), "conflict");
is(Object.keys(files).map(read), Object.values(files));
