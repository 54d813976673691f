// The `dune-package` files of installed libraries, and dune's formatter as their reader.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const LIBRARIES = "/usr/lib/ocaml";

export const dialect = "dune";
export const needs = "ocaml-dune and libdune-ocaml-dev";

export function files() {
  if (!existsSync(LIBRARIES) || spawnSync("dune", ["--version"]).status !== 0) return [];
  return readdirSync(LIBRARIES)
    .map((name) => join(LIBRARIES, name, "dune-package"))
    .filter(existsSync)
    .map((path) => ({ path, text: readFileSync(path, "utf8") }));
}

/** The formatter writes each string on one line, and so its tokens are easy to tell. */
const TOKEN = /;.*|"(?:\\.|[^"\\])*"|[()]|[^\s()";]+/g;

export function read(texts) {
  return texts.map((input) => {
    const options = { input, encoding: "utf8", maxBuffer: 1 << 28 };
    const { status, stdout, stderr } = spawnSync("dune", ["format-dune-file"], options);
    if (status !== 0) return { error: stderr };
    const tokens = (stdout.match(TOKEN) ?? []).filter((token) => !token.startsWith(";"));
    const forms = tokens.map((token) => (token.startsWith('"') ? '"' : token)).join(" ");
    return { forms, meaning: stdout };
  });
}

function tokensOf(node) {
  if (node.isList()) return ["(", ...[...node].flatMap(tokensOf), ")"];
  return [node.kind() === "string" ? '"' : node.content()];
}

export const formsOf = (root) => [...root].flatMap(tokensOf).join(" ");
