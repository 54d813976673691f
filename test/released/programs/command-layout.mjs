import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run, read } = workspace({ "a.scm": "(define (f)\n(join  a\nb))\n", "b.scm": "(a  1)\n" });
const patch = (name, ...lines) => [`--- a/${name}`, `+++ b/${name}`, ...lines, ""].join("\n");

is(run(["indent", "--check", "."]), [1, "a.scm\n"]);
is(run(["indent", "--diff", "a.scm"]), [
  0,
  patch(
    "a.scm",
    "@@ -1,3 +1,3 @@",
    " (define (f)",
    "-(join  a",
    "-b))",
    "+  (join  a",
    "+         b))",
  ),
]);
is(
  [run(["indent", "--write", "a.scm"]), read("a.scm")],
  [[0, ""], "(define (f)\n  (join  a\n         b))\n"],
);

const styles = ["--dialect", "scheme", "--style", "kiln=1", "--style", "oven=defun"];
is(run(["indent", ...styles], "(kiln a\nb)\n(oven a\nb)\n"), [0, "(kiln a\n  b)\n(oven a\n  b)\n"]);
is(run(["fmt", ...styles, "--width", "12"], "(kiln big (fire 1))"), [
  0,
  "(kiln big\n  (fire 1))\n",
]);

is(run(["fmt", "--diff", "--check", "b.scm"]), [
  1,
  patch("b.scm", "@@ -1,1 +1,1 @@", "-(a  1)", "+(a 1)"),
]);
is(run(["rewrite", "1", "2", "--diff", "b.scm"]), [
  0,
  patch("b.scm", "@@ -1,1 +1,1 @@", "-(a  1)", "+(a  2)"),
]);

is(run(["rewrite", "join", "j", ...styles, "--reindent", "aligned", "a.scm"]), [
  0,
  "(define (f)\n  (j  a\n      b))\n",
]);
const unwrap = (mode) =>
  run(["rewrite", "(do ?x)", "?x", "--reindent", mode], "(do (f a\n       b))");
is(
  [unwrap("moved"), unwrap("none")],
  [
    [0, "(f a\n   b)"],
    [0, "(f a\n       b)"],
  ],
);
