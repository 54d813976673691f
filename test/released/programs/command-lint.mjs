// The clause `parent`, `--fail-on`, comments that name rules, and files that cannot be fixed whole.
import { resolve } from "node:path";
import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const lint = ["lint", "--rules", resolve("stored/rules/parent.sexpr")];
const { run, json, read } = workspace({
  "a.scm": "(-> (load)) (f (load))\n(do (exit) (f (exit))) (when (exit)) (try (exit))\n",
  "b.clj": `;; sexpr: ignore in-body no-trace
(do (exit) (load) (trace x :on))
{;; sexpr: ignore since it is needed
 :a (load)
 :b (load)}
(load) ; sexpr: ignore
`,
  "c.clj": "{:a (trace x :on)}\n(f (trace :on y))\n",
  "d.scm": "(load))\n",
});

is(run([...lint, "a.scm"]), [
  0,
  `a.scm:1:16: warning: loads [not-a-step]
a.scm:2:5: hint: exits [in-body]
a.scm:2:30: hint: exits [in-body]
a.scm:2:43: hint: exits [in-body]
`,
]);
is(
  ["error", "warning", "info", "hint"].map(
    (level) => run([...lint, "--fail-on", level, "c.clj"])[0],
  ),
  [0, 0, 1, 1],
);
is(run([...lint, "b.clj"])[1].match(/^\S+/gm), ["b.clj:2:12:", "b.clj:5:5:"]);

is(run([...lint, "--fix", "c.clj"]), [0, "c.clj:1:5: info: traces x [no-trace]\n"]);
is(read("c.clj"), "{:a (trace x :on)}\n(f)\n");

const [status, records] = json([...lint, "--json", "d.scm"], ["rule", "code", "column"]);
is(
  [status, records.sort((a, b) => a.column - b.column)],
  [
    2,
    [
      { rule: "not-a-step", column: 1 },
      { rule: "syntax", code: "stray-closer", column: 7 },
    ],
  ],
);
