import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { printed, workspace } from "../support/command.js";
import { jsonValues } from "../support/json.js";

const { run } = workspace();
const toEdn = (json) => run(["from-json", "--dialect", "edn"], json).stdout;
const toJson = (edn) => run(["json", "--dialect", "edn"], edn);

// All in one run, since a process for each value would be slow.
const lines = fc.sample(jsonValues, 1000).map((value) => JSON.stringify(value));
const json = `${lines.join("\n")}\n`;
const parseLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

const NUMBERS = "[1e400,-1e-400,0.10000000000000000001,123456789012345678901234567890,-0]\n";

it("any JSON value comes back from from-json and json unchanged", () => {
  expect(parseLines(toJson(toEdn(json)).stdout)).toStrictEqual(parseLines(json));
  expect(toJson(toEdn(NUMBERS))).toEqual(printed(NUMBERS));
});

// Says what Clojure read, in JSON, with strings as their code units and no use of our conversions.
const DESCRIBE = `
(require 'clojure.edn 'clojure.string)
(defn items [texts] (str "[" (clojure.string/join "," texts) "]"))
(defn tagged [tag texts] (items (cons (pr-str tag) texts)))
(defn describe [x]
  (cond (nil? x) "null"
        (string? x) (tagged "string" (map int x))
        (vector? x) (tagged "array" (map describe x))
        (map? x) (tagged "object" (for [[k v] x]
                   (items [(describe (if (keyword? k) (subs (str k) 1) k)) (describe v)])))
        (decimal? x) (pr-str (str x))
        (or (boolean? x) (number? x)) (str x)))
(doseq [line (line-seq (java.io.BufferedReader. (java.io.InputStreamReader. System/in "UTF-8")))]
  (println (describe (clojure.edn/read-string line))))`;

function undescribe(described) {
  if (!Array.isArray(described)) return described;
  const [tag, ...parts] = described;
  if (tag === "string") return String.fromCharCode(...parts);
  if (tag === "array") return parts.map(undescribe);
  return Object.fromEntries(parts.map((pair) => pair.map(undescribe)));
}

const hasClojure = spawnSync("sh", ["-c", "command -v clojure"]).status === 0;

it.skipIf(!hasClojure)("Clojure reads our EDN as the same value", { timeout: 60_000 }, () => {
  const input = toEdn(json + NUMBERS);
  const { stdout, stderr } = spawnSync("clojure", ["-e", `(do ${DESCRIBE})`], {
    input,
    encoding: "utf8",
  });
  const answers = stdout.trimEnd().split("\n");
  expect(answers.pop(), stderr).toBe(
    '["array","1E+400","-1E-400","0.10000000000000000001",123456789012345678901234567890,-0.0]',
  );
  expect(parseLines(answers.join("\n")).map(undescribe)).toStrictEqual(parseLines(json));
});
