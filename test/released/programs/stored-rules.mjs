// Users keep rules for `sexpr lint` in files. These have each clause in each of its shapes.
import { resolve } from "node:path";
import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const every = ["--rules", resolve("stored/rules/every-clause.sexpr")];
const elisp = ["--rules", resolve("stored/rules/elisp.el")];
const { run, json, fault, read } = workspace({
  "a.scm": `(f (car  xs) (trace call)) ; kept
(both p q)
(load) (loop (load) (once (load)) (rarely (load)) (never (load)))
(while (load)) (for (load))
;; sexpr: ignore
(g (exit))
(funcall (function f) 1)
`,
  "b.el": "(both p q)\n(funcall #'f 1)\n",
  "bad.rules": '(rule r (pattern a) (message "m")\n  (fix ?b))',
});

const loads = ["3:14", "4:8", "4:21"].map(
  (place) => `a.scm:${place}: info: loads on every turn [in-loop]\n`,
);
is(run(["lint", ...every, ...elisp, "."]), [
  1,
  `a.scm:1:4: error: car of xs? Use first [no-car]
a.scm:1:14: warning: calls are traced [no-trace]
a.scm:2:1: hint: two forms will do [no-both]
${loads.join("")}b.el:2:1: warning: call f with (1) [funcall]
`,
]);

const place = { file: "<stdin>", line: 1, column: 1, endLine: 1, endColumn: 7 };
const exit = { ...place, rule: "no exit", severity: "error", message: "exits", fixable: false };
const car = {
  ...place,
  line: 2,
  endLine: 2,
  endColumn: 8,
  rule: "no-car",
  severity: "error",
  message: "car of x? Use first",
  fixable: true,
};
is(json(["lint", ...every, "--json"], Object.keys(exit), "(exit)\n(car x)"), [1, [exit, car]]);

is(run(["lint", ...elisp, "--diff", "b.el"]), [
  0,
  "--- a/b.el\n+++ b/b.el\n@@ -1,2 +1,2 @@\n (both p q)\n-(funcall #'f 1)\n+(f 1)\n",
]);

// The spacing of what a fix makes is free to change.
const [status, remaining] = run(["lint", ...every, "--fix", "a.scm"]);
is([status, remaining.match(/\[.*\]/g)], [0, ["[in-loop]", "[in-loop]", "[in-loop]"]]);
is(/^\(f \(first +xs\)\) ; kept\np +; then\s+q\n\(load\)/.test(read("a.scm")), true);

is(fault(["lint", "--rules", "bad.rules", "a.scm"]), [2, "bad.rules:2:8"]);
is(run(["lint", ...elisp, "a.scm"]), [2, ""]);
