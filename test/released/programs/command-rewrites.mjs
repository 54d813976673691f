// Rewrites that f9e5320 made, and that no later guard may refuse or widen.
import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run } = workspace({});
const rewrites = (dialect, args, text, expected) =>
  is(run(["rewrite", "--dialect", dialect, ...args], text), [0, expected]);

const rename = ["(old ?x)", "(new ?x)"];
for (const dialect of ["common-lisp", "clojure"]) {
  const args = ["--skip", "(quasiquote ...)", ...rename];
  rewrites(dialect, args, "`(old 1) (old 2)", "`(old 1) (new 2)");
}
const unquoted = ["--inside", "(unquote ...)", ...rename];
rewrites("clojure", unquoted, "`(old ~(old 1))", "`(old ~(new 1))");
rewrites("clojure", ["(+ ?x 0)", "?x"], "#(+ % 0) (+ y 0)", "#(+ % 0) y");
rewrites("clojure", ["(f [?x])", "(g [?x])"], "(f ^long [x]) (f [y])", "(f ^long [x]) (g [y])");
rewrites("common-lisp", ["put", "(setf at)"], "(defun put (v) v)", "(defun (setf at) (v) v)");
rewrites("common-lisp", ["nil", "t"], "#S(p :x nil)", "#S(p :x t)");
const mention = "(read-enable 'curly-infix)";
rewrites("scheme", rename, `${mention} (old 1)`, `${mention} (new 1)`);
