// Clojure's own sources, and its reader.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const JARS = ["clojure", "spec.alpha", "core.specs.alpha"].map(
  (name) => `/usr/share/java/${name}.jar`,
);
const PROGRAM = fileURLToPath(new URL("clojure.clj", import.meta.url));
const OUTPUT = { encoding: "utf8", maxBuffer: 1 << 28 };

export const dialect = "clojure";
export const needs = "clojure and unzip";

export function files() {
  if (spawnSync("unzip", ["-v"]).status !== 0) return [];
  return JARS.filter(existsSync).flatMap((jar) =>
    execFileSync("unzip", ["-Z1", jar], OUTPUT)
      .split("\n")
      .filter((path) => /\.clj[cs]?$/.test(path))
      .map((path) => ({ path, text: execFileSync("unzip", ["-p", jar, path], OUTPUT) })),
  );
}

export function read(texts) {
  const input = JSON.stringify(texts);
  const command = ["-Dfile.encoding=UTF-8", "-cp", JARS.join(":"), "clojure.main", PROGRAM];
  const lines = execFileSync("java", command, { ...OUTPUT, input }).split("\n");
  return texts.map((_, index) => {
    const [forms, meaning] = lines.slice(2 * index, 2 * index + 2);
    return forms === "error" ? { error: meaning } : { forms, meaning };
  });
}

const EXPANDER = `(require 'clojure.walk)
  (doseq [text (read)]
    (let [form #(binding [*read-eval* false] (read-string {:read-cond :allow} text))]
      (println (try (with-out-str (clojure.walk/macroexpand-all (form))) true
                    (catch Throwable _ false)))))`;

/** For each text: whether all its macros expand. */
export function expands(texts) {
  const command = ["-Dfile.encoding=UTF-8", "-cp", JARS.join(":"), "clojure.main", "-e", EXPANDER];
  const lines = execFileSync("java", command, { ...OUTPUT, input: JSON.stringify(texts) });
  return lines.split("\n").map((line) => line === "true");
}

const hex = (text) => Buffer.from(text).toString("hex");
const group = (opener, parts) => `${opener}${parts.join(" ")})`;

function outline(atom) {
  const text = atom.content();
  if (atom.kind() === "string") return `"${hex(text)}`;
  if (text.startsWith('#"')) return `#"${hex(text.slice(2, -1))}`;
  if (/^(?:[+-]?\d|##)/.test(text)) return "0";
  if (text.startsWith("\\")) return "\\";
  return text.replace(/^::?(?:[^/]+\/)?/, ":").replace(/^clojure\.core\//, "");
}

function describe(node) {
  if (node.isAtom()) return outline(node);
  if (node.head() === "^") return describe(node.get(2));
  const opener = node.opener();
  const parts = [...node].map(describe);
  if (opener === "#{") return group(opener, parts.sort());
  if (!opener.endsWith("{")) return group(opener.at(-1), parts);
  const pairs = parts.flatMap((part, index) => (index % 2 ? [`${parts[index - 1]} ${part}`] : []));
  return group("{", pairs.sort());
}

export const formsOf = (root) => group("[", [...root].map(describe));
