// Racket's own collections, and its reader.
import { fileURLToPath } from "node:url";
import { filesIn, outline, readWith } from "../lisp-oracle.js";

const FOLDERS = ["/usr/share/racket/collects"];
const PROGRAM = fileURLToPath(new URL("racket.rkt", import.meta.url));

export const dialect = "racket";
export const needs = "racket";
export const files = () => filesIn(FOLDERS, /\.rkt[ld]?$/, "racket");
export const read = (texts) => readWith("racket", [PROGRAM], texts);
export const formsOf = (root) => outline(root);
