// Each reader takes texts of one datum each, and gives their descriptions, or `undefined` if its
// program is absent.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { canonical, symbol } from "./descriptions.js";

const CLOJURE = ["clojure", "spec.alpha", "core.specs.alpha"].map(
  (name) => `/usr/share/java/${name}.jar`,
);
const END = "end of the answer";

const beside = (name) => join(import.meta.dirname, name);

function outputOf(command, args, input) {
  const options = { input, encoding: "utf8", maxBuffer: 1 << 28, timeout: 120_000 };
  const { error, stdout, stderr } = spawnSync(command, args, options);
  if (error?.code === "ENOENT") return undefined;
  if (error || stdout === "") throw new Error(`${command} failed: ${stderr}`, { cause: error });
  return stdout;
}

/** Each text goes as a list of code points on its own line, so that a bad one spoils no other. */
function lisp(command, ...args) {
  return (texts) => {
    const lines = texts.map((text) => Array.from(text, (each) => each.codePointAt(0)).join(" "));
    const input = lines.map((line) => `(${line})\n`).join("");
    return outputOf(command, args, input)?.split("\n").map(canonical);
  };
}

/** z3 has no `read`. A name is one that it lets us declare, and it then says the name back. */
function z3(texts) {
  const ask = (text) =>
    `(push)(declare-const ${text} Real)(assert (= ${text} 7.5))(check-sat)(get-model)(pop)`;
  const input = texts.map((text) => `${ask(text)}(echo "${END}")\n`).join("");
  const model = /^sat\n\((?:model)?\s+\(define-fun (?:\|([^|]*)\||(\S*)) \(\) Real\s[^]*\)\n$/;
  return outputOf("z3", ["-in"], input)
    ?.split(`${END}\n`)
    .map((answer) => {
      const match = answer.includes("(error") ? null : model.exec(answer);
      return match ? symbol(match[1] ?? match[2]) : `error ${JSON.stringify(answer)}`;
    });
}

const clojure = lisp("java", "-cp", CLOJURE.join(":"), "clojure.main", beside("describe.clj"));

/** By the dialect's name. */
export const READERS = {
  scheme: lisp("guile", "--no-auto-compile", "-s", beside("describe.scm")),
  racket: lisp("racket", beside("describe.rkt")),
  "common-lisp": lisp("sbcl", "--script", beside("describe.lisp")),
  elisp: lisp("emacs", "-Q", "--script", beside("describe.el")),
  clojure: (texts) => (CLOJURE.every((jar) => existsSync(jar)) ? clojure(texts) : undefined),
  smtlib: z3,
};
