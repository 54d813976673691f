// Guile's own modules, and its reader.
import { fileURLToPath } from "node:url";
import { filesIn, outline, readWith } from "../lisp-oracle.js";

const FOLDERS = ["/usr/share/guile/3.0"];
const PROGRAM = fileURLToPath(new URL("scheme.scm", import.meta.url));

export const dialect = "scheme";
export const needs = "guile-3.0 and guile-3.0-libs";
export const files = () => filesIn(FOLDERS, /\.scm$/, "guile");
export const read = (texts) => readWith("guile", ["--no-auto-compile", "-s", PROGRAM], texts);
export const formsOf = (root) => outline(root);
