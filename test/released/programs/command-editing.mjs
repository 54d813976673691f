import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run, read } = workspace({
  "jobs.scm": "(job   mail (retries many)) ; nightly\n",
  "plan.sexp": "(plan   (fetch all) (build fast)) ; why\r\n",
});

const change = ["(retries many)", "(retries 9)", "jobs.scm"];
is(run(["rewrite", ...change]), [0, "(job   mail (retries 9)) ; nightly\n"]);
is(run(["rewrite", "--check", ...change]), [1, "jobs.scm\n"]);
is(
  [run(["rewrite", "--write", ...change]), read("jobs.scm")],
  [[0, ""], "(job   mail (retries 9)) ; nightly\n"],
);
is(run(["rewrite", "--strategy", "fixpoint", "(s (s ?x))", "(s ?x)"], "(s (s (s z)))\n"), [
  0,
  "(s z)\n",
]);
is(run(["rewrite", "--max-steps", "1", "a", "b"], "(a a a)"), [2, ""]);

is(run(["fmt", "--width", "20", "plan.sexp"]), [
  0,
  "(plan (fetch all)\r\n  (build fast)) ; why\r\n",
]);
is(run(["fmt", "--check", "plan.sexp"]), [1, "plan.sexp\n"]);
is(
  [run(["fmt", "--write", "plan.sexp"]), read("plan.sexp")],
  [[0, ""], "(plan (fetch all) (build fast)) ; why\r\n"],
);
is(run(["fmt", "--dialect", "kicad"], '(footprint "R" (at 1 2) (pad "1" smd (size 1 1)))'), [
  0,
  '(footprint "R"\n\t(at 1 2)\n\t(pad "1" smd\n\t\t(size 1 1)\n\t)\n)\n',
]);
