import { spawnSync } from "node:child_process";
import { printForms } from "immutable-sexpr";

/** All that z3 prints for a script within five seconds, or `undefined` if z3 is absent. */
export function outputOf(root) {
  const input = printForms(root, { dialect: "smtlib" });
  const options = { input, encoding: "utf8", timeout: 6000 };
  return spawnSync("z3", ["-in", "-T:5", "-memory:1000"], options).stdout ?? undefined;
}

/** The answers in z3's output, joined by commas, or `undefined` if it gave up. */
export function verdictsIn(output) {
  return /^(timeout|unknown)$/m.test(output) ? undefined : output?.match(/^(?:un)?sat$/gm)?.join();
}

export function verdictsOf(root) {
  return verdictsIn(outputOf(root));
}
