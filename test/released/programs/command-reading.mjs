import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run, fault } = workspace({
  "jobs.scm": "(job backup (retries 3)) ; nightly\n(job   mail (retries many))\n",
  "job.schema": "(root = (seq (word job) (atom) (seq (word retries) (ref $INT))))",
});

is(run(["query", "(retries ?n)", "."]), [
  0,
  "jobs.scm:1:13: (retries 3)\njobs.scm:2:13: (retries many)\n",
]);
is(run(["query", "--capture", "n", "--json", "(retries ?n:number)", "jobs.scm"]), [
  0,
  '{"file":"jobs.scm","line":1,"column":22,"endLine":1,"endColumn":23,"match":"3","captures":{"n":"3"}}\n',
]);
is(run(["query", "--count", "(job ...)", "jobs.scm", "-"], "(job)"), [0, "3\n"]);
is(
  run(
    ["query", "--capture", "x", "--encoding", "latin1", "(a ?x)"],
    Buffer.from("(a é)", "latin1"),
  ),
  [0, "<stdin>:1:4: é\n"],
);
is(run(["query", "absent", "jobs.scm"]), [1, ""]);
is(fault(["query", "a"], "(a"), [2, "<stdin>:1:1"]);

is(run(["check", "jobs.scm"]), [0, ""]);
is(fault(["check"], "(a))"), [1, "<stdin>:1:4"]);
is(fault(["check", "--schema", "job.schema", "jobs.scm"]), [1, "jobs.scm:2:22"]);
is(run(["stats", "jobs.scm"]), [
  0,
  "jobs.scm\n  forms   2\n  nodes   12\n  leaves  8\n  height  3\n  heads   job 2, retries 2\n",
]);
