// The view of lines, and the fields of `--json` for labels, wraps and `#lang`.
import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run, json } = workspace({
  "old.el": '(defun tidy ()\n  (goto-char 1)\n  (flush-lines "^$")\n  (message "Done"))\n',
  "new.el": `(defun tidy ()
  (save-excursion
    (goto-char 1)
    (flush-lines "^$"))
  (message "Tidied"))
`,
  "a.rkt": "#lang racket\n(f a)\n",
  "b.rkt": "#lang typed/racket\n(f a)\n",
});

/** The wording of a heading after its place is free to change. */
function view(...flags) {
  const [status, text] = run(["diff", ...flags, "old.el", "new.el"]);
  return [status, text.replace(/^(@@ \S+:\d+).*/gm, "$1")];
}
is(view("--lines"), [
  1,
  `@@ new.el:2
 (defun tidy ()
+  (save-excursion
     (goto-char 1)
     (flush-lines "^$"))
-  (message "Done"))
+  (message "Tidied"))
`,
]);
const bare =
  '@@ new.el:2\n+  (save-excursion\n@@ new.el:5\n-  (message "Done"))\n+  (message "Tidied"))\n';
is(
  [view("-C", "0"), view("--context", "0")],
  [
    [1, bare],
    [1, bare],
  ],
);
is(view("--lines", "--json"), [2, ""]);
is(run(["diff", "--lines", "a.rkt", "-"], "#lang racket\n  (f a)\n"), [0, ""]);
is(run(["diff", "--lines", "a.rkt", "-"], "#lang racket\n(f a) ; new\n")[0], 1);

const gitArguments = ["a.el", "old.el", "0a", "100644", "new.el", "0b", "100644"];
const [status, text] = run(["diff", "--git", "-C", "0", "--", ...gitArguments]);
is([status, text.includes('\n+  (message "Tidied"))\n'), text.includes("goto")], [0, true, false]);

const fields = ["type", "before", "labels", "survivors", "survives", "path", "newPath"];
const labels = ["defun tidy"];
is(json(["diff", "--json", "old.el", "new.el"], fields), [
  1,
  [
    {
      type: "replace",
      before: { labels, path: [0, 3] },
      survivors: [
        { path: [0, 3], newPath: [0, 3, 1] },
        { path: [0, 4], newPath: [0, 3, 2] },
      ],
    },
    { type: "remove", before: { labels, path: [0, 4] }, survives: true },
    { type: "replace", before: { labels: [...labels, "message"], path: [0, 5, 1] } },
  ],
]);
is(json(["diff", "--json", "a.rkt", "b.rkt"], ["type", "after", "file", "line", "text"]), [
  1,
  [{ type: "language", after: { file: "b.rkt", line: 1, text: "#lang typed/racket" } }],
]);
