import type { DialectName } from "immutable-sexpr";

/** The ends of each dialect's file names. The type makes sure that no dialect is missing. */
const ENDINGS: Record<DialectName, readonly string[]> = {
  standard: [".sexp", ".sexpr"],
  scheme: [".scm", ".sld", ".ss"],
  racket: [".rkt", ".rktl", ".rktd"],
  "common-lisp": [".lisp", ".lsp", ".asd"],
  elisp: [".el"],
  edn: [".edn"],
  clojure: [".clj", ".cljs", ".cljc", ".cljd", ".bb"],
  dune: ["dune", "dune-project", "dune-workspace", "dune-package"],
  wat: [".wat", ".wast"],
  smtlib: [".smt2", ".sy"],
  kicad: [
    ".kicad_pcb",
    ".kicad_sch",
    ".kicad_sym",
    ".kicad_mod",
    ".kicad_wks",
    ".kicad_dru",
    "-lib-table",
  ],
  sx: [".sx"],
  java: [],
};

/** Every dialect's name. */
export const DIALECTS = Object.keys(ENDINGS) as DialectName[];

/** The dialect that a file's name suggests, if any. */
export function dialectOf(fileName: string): DialectName | undefined {
  const name = fileName.toLowerCase();
  return DIALECTS.find((dialect) => ENDINGS[dialect].some((ending) => name.endsWith(ending)));
}
