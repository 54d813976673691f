// Debian's Emacs Lisp, Scheme and Common Lisp sources, as they are shipped and as Emacs indents them.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { SList } from "immutable-sexpr";
import { indentWithEmacs } from "../support/emacs.js";

const CACHE = join(tmpdir(), "immutable-sexpr-emacs");
const LISP_SOURCES = "/usr/share/common-lisp/source";
const JUDGE = readFileSync(new URL("../support/emacs.js", import.meta.url));

const listing = (folder, options) =>
  existsSync(folder) ? readdirSync(folder, options).map((name) => join(folder, name)) : [];

function emacsFolder(name) {
  return listing("/usr/share/emacs").flatMap((version) =>
    /\d$/.test(version) ? listing(join(version, "lisp", name)) : [],
  );
}

function isReadable({ text, dialect }) {
  try {
    return SList.parse(text, { dialect }).size() >= 0;
  } catch {
    return false;
  }
}

function group(name, dialect, paths) {
  const files = paths
    .filter((path) => /\.(?:el|el\.gz|scm|lisp)$/.test(path))
    .sort()
    .map((path) => {
      const bytes = readFileSync(path);
      return { path, dialect, text: String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes) };
    });
  const readable = files.filter(isReadable);
  return { name, files: readable, unreadable: files.length - readable.length };
}

/** The groups of files that are installed. */
export function lispCorpus() {
  return [
    group("org", "elisp", emacsFolder("org")),
    group("emacs-lisp", "elisp", emacsFolder("emacs-lisp")),
    group("guile", "scheme", listing("/usr/share/guile/3.0", { recursive: true })),
    group("alexandria", "common-lisp", listing(`${LISP_SOURCES}/alexandria`, { recursive: true })),
    group("cl-ppcre", "common-lisp", listing(`${LISP_SOURCES}/cl-ppcre`)),
    group("sbcl/pcl", "common-lisp", listing("/usr/share/sbcl-source/src/pcl")),
  ].filter(({ files }) => files.length > 0);
}

/** As `indentWithEmacs`, which takes minutes, but with its results kept between runs. */
export function judged(inputs) {
  mkdirSync(CACHE, { recursive: true });
  const pathOf = ({ text, dialect }) =>
    join(CACHE, createHash("sha256").update(JUDGE).update(dialect).update(text).digest("hex"));
  const missing = inputs.filter((input) => !existsSync(pathOf(input)));
  indentWithEmacs(missing).forEach((text, index) => writeFileSync(pathOf(missing[index]), text));
  return inputs.map((input) => readFileSync(pathOf(input), "utf8"));
}
