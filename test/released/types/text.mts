import {
  type Comments,
  commentsOf,
  type DefinedDialect,
  defineDialect,
  type DialectDescription,
  type DialectName,
  editFile,
  type FilePath,
  type HeadStyle,
  indent,
  type ParseError,
  parseTolerant,
  pretty,
  print,
  type PrintOptions,
  reprint,
  type ReprintOptions,
  type Sexpr,
  sexpr,
  type SexprErrorCode,
  SList,
  type StyleOptions,
  type TextEdit,
  textEdits,
  type TolerantParseOptions,
  type TolerantParseResult,
  withComments,
} from "immutable-sexpr";
import { pattern } from "immutable-sexpr/query";
import { type Chunk, readForms, type WebStreamLike, Writer } from "immutable-sexpr/stream";

export const names: DialectName[] = ["racket", "common-lisp", "clojure", "dune"];
export const code: SexprErrorCode = "conflict";

const styles: Record<string, HeadStyle> = { let: 1, fn: "defun" };
export const texts: DialectDescription = {
  name: "a",
  files: ".a",
  blanks: ",",
  lineComments: ";",
  discard: "#_",
  strings: '"',
};
const dialect: DefinedDialect = defineDialect({
  name: "b",
  files: [".b"],
  blanks: [","],
  brackets: ["[]", ["#{", "}"]],
  lineComments: [";"],
  blockComments: [["(*", "*)"], { open: "/*", close: "*/", nested: false }],
  discard: ["#_"],
  strings: [
    '"',
    ["<<", ">>"],
    { open: "`", escapes: false },
    { open: "<", close: ">", escapes: { n: "\n" } },
  ],
  prefixes: { "@": "deref" },
  styles,
});
export const uses = [
  SList.parse("", { dialect }),
  sexpr.in(dialect)`a`,
  pattern("a", { dialect }),
  new Writer({ dialect }),
];

const tolerance: TolerantParseOptions = { dialect, maxErrors: 1 };
const result: TolerantParseResult = parseTolerant(new Uint8Array(), tolerance);
const root: SList = result.root;
export const errors: readonly ParseError[] = result.errors;

const style: StyleOptions = { styles };
const options: ReprintOptions = { ...style, reindent: "aligned" };
const mapped: PrintOptions = {
  dialect,
  onNode: (node: Sexpr, start: number, end: number) => [node, start, end],
};
export const written: string[] = [
  dialect.name,
  indent(root, style),
  print(root, mapped),
  pretty(root, { ...mapped, styles }),
  reprint(root, root, options),
];
export const edits: TextEdit[] = textEdits(root, root, { reindent: "none" });
const files: FilePath[] = ["a", { href: "file:///a" }];
export const changed: boolean = editFile(files[0], (tree) => tree, {
  dialect,
  styles,
  reindent: "moved",
});

const comments: Comments = commentsOf(root);
export const lines: string[] = [...comments.leading, ...comments.trailing];
export const noted: SList = withComments(withComments(root, comments), { leading: ["a"] });

const chunks: Chunk[] = ["a", new Uint8Array()];
const stream: WebStreamLike = {
  getReader: () => ({
    read: async () => ({ done: false, value: chunks[0] }),
    cancel: async () => undefined,
    releaseLock: () => undefined,
  }),
};
export const forms: AsyncIterableIterator<Sexpr> = readForms(stream, { dialect });
