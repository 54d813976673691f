// The sources of SBCL and of two libraries, and SBCL's reader.
import { fileURLToPath } from "node:url";
import { filesIn, outline, readWith } from "../lisp-oracle.js";

const FOLDERS = [
  "/usr/share/sbcl-source",
  "/usr/share/common-lisp/source/alexandria",
  "/usr/share/common-lisp/source/cl-ppcre",
];
const PROGRAM = fileURLToPath(new URL("common-lisp.lisp", import.meta.url));
const COMPILER = fileURLToPath(new URL("common-lisp-compiler.lisp", import.meta.url));

export const dialect = "common-lisp";
export const needs = "sbcl, sbcl-source, cl-alexandria and cl-ppcre";
export const files = () => filesIn(FOLDERS, /\.(?:lisp|asd)$/, "sbcl");
export const read = (texts) => readWith("sbcl", ["--script", PROGRAM], texts);
export const formsOf = (root) => outline(root, /^nil$/i);
export const readStrictly = (texts) => readWith("sbcl", ["--script", PROGRAM, "--strict"], texts);

/** For each text: whether it compiles, as the body of a function that is never called. */
export const expands = (texts) =>
  readWith("sbcl", ["--script", COMPILER], texts).map(({ error }) => error === undefined);
