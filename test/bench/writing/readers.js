// Each reader takes texts of one datum each, and gives their descriptions, or `undefined` if its
// program is absent.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { libraries } from "../oracles/sexplib.js";
import { canonical, float, integer, symbol } from "./descriptions.js";

const CLOJURE = ["clojure", "spec.alpha", "core.specs.alpha"].map(
  (name) => `/usr/share/java/${name}.jar`,
);
/** More decimal places than the smallest double has. */
const PLACES = 400n;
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
function z3Names(texts) {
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

/** The description of a simplified term. A real is exact, and counts as its nearest double. */
function describeTerm(answer) {
  if (/^(?:true|false)$/.test(answer)) return answer;
  if (!/^[-/\d.()\s]+$/.test(answer)) return `error ${JSON.stringify(answer)}`;
  const sign = answer.includes("-") ? "-" : "";
  const [above, below = 1n] = answer.match(/\d+(?:\.0)?/g).map((n) => BigInt(n.split(".")[0]));
  if (!answer.includes(".")) return integer(sign + above);
  return float(Number(`${sign}${(above * 10n ** PLACES) / below}e-${PLACES}`));
}

/** z3 simplifies each term. Of a string it gives each character's code, and -1 past the end. */
function z3Values(texts) {
  const isString = (text) => text.startsWith('"');
  const codesOf = (text) =>
    Array.from(Buffer.from(text), (_, index) => `(str.to_code (str.at ${text} ${index}))`);
  const ask = (text) =>
    (isString(text) ? codesOf(text) : [text]).map((term) => `(simplify ${term})`);
  const input = texts.map((text) => `${ask(text).join("")}(echo "${END}")\n`).join("");
  const describe = (answer, index) =>
    isString(texts[index] ?? "")
      ? `string:${answer
          .split("\n")
          .filter((code) => code !== "(- 1)")
          .join(".")}`
      : describeTerm(answer);
  return outputOf("z3", ["-in"], input)?.split(`\n${END}\n`).map(describe);
}

function parsexp(...args) {
  return (texts) => {
    const flags = libraries();
    return flags && lisp("ocaml", ...flags, beside("describe.ml"), ...args)(texts);
  };
}

const clojure = lisp("java", "-cp", CLOJURE.join(":"), "clojure.main", beside("describe.clj"));

/** By the dialect's name. */
export const NAME_READERS = {
  scheme: lisp("guile", "--no-auto-compile", "-s", beside("describe.scm")),
  racket: lisp("racket", beside("describe.rkt")),
  "common-lisp": lisp("sbcl", "--script", beside("describe.lisp")),
  elisp: lisp("emacs", "-Q", "--script", beside("describe.el")),
  clojure: (texts) => (CLOJURE.every((jar) => existsSync(jar)) ? clojure(texts) : undefined),
  smtlib: z3Names,
  sexplib: parsexp(),
};

/** The same, where a reader must be asked for a value in another way than for a name. */
export const VALUE_READERS = { ...NAME_READERS, smtlib: z3Values, sexplib: parsexp("values") };
