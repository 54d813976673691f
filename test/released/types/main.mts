import type { List, OrderedMap, ValueObject } from "immutable";
import {
  type AtomKind,
  type DialectName,
  editFile,
  type Mutator,
  ParseError,
  type ParseErrorCode,
  parseOne,
  type ParseOptions,
  pretty,
  prettyForms,
  type PrettyOptions,
  print,
  printForms,
  type PrintOptions,
  reprint,
  SAtom,
  Sexpr,
  sexpr,
  SexprError,
  type SexprErrorCode,
  SList,
  SourceLocation,
  type TextEdit,
  textEdits,
  type TraversalOrder,
} from "immutable-sexpr";

export const dialects: DialectName[] = [
  "standard",
  "java",
  "scheme",
  "elisp",
  "edn",
  "wat",
  "smtlib",
  "kicad",
  "sx",
];
export const orders: TraversalOrder[] = ["preorder", "postorder", "bfs", "dfs"];
export const kinds: Record<AtomKind, number> = { bare: 0, string: 1, quoted: 2 };

interface Settings extends ParseOptions {
  readonly verbose: boolean;
}
const settings: Settings = {
  dialect: "edn",
  source: undefined,
  encoding: "utf-8",
  invalidBytes: "keep",
  maxDepth: 9,
  maxLength: 99,
  verbose: true,
};
const root: SList = SList.parse("name", new Uint8Array(), settings);
export const roots: SList[] = [
  SList.parseFile({ href: "file:///a" }),
  SList.parseResource("./a", "b"),
  SList.of(SourceLocation.DEFAULT, root),
  SList.copyOf(root),
  SList.fromMap([[root, root]]),
];
export const atoms: SAtom[] = [
  SAtom.of("bare", "a"),
  SAtom.fromLong(new SourceLocation("a", 1, 1), 1n),
];
export const built: Sexpr = sexpr`(${1} ${"a"} ${[root, true, 2n]})`;

export function describe(value: unknown): string | number | undefined {
  if (!(value instanceof Sexpr)) return undefined;
  return value.isAtom() ? value.content() : value.size();
}
export const found: (SAtom | undefined)[] = [
  root.find((node) => node.isAtom()),
  root.findNode((node) => node.isAtom()),
];
export const values: [number | undefined, bigint | undefined, Uint8Array] = [
  atoms[0].asInt(),
  atoms[0].asLong(),
  atoms[0].bytes(),
];
export const bridges: [List<Sexpr>, OrderedMap<Sexpr, Sexpr> | undefined, ValueObject] = [
  root.toList(),
  root.asMap(),
  root,
];
export const same: Sexpr = parseOne("a").transform((node) => (node.isList() ? node.tail() : node));
export const count: number = root.fold<number>((_, sizes) => sizes.reduce((a, b) => a + b, 1));
export const nodes: IterableIterator<Sexpr> = root.nodes("bfs");

const cursor: SList.Mutator = root.mutator().at([0]);
export const parent: Mutator | undefined = cursor.parent();
const edited: SList = cursor.update((node) => node);
export const edits: TextEdit[] = textEdits(root, edited);
export const ownEdit: TextEdit = { start: 0, end: 1, text: "a" };
export const changed: boolean = editFile("a", (tree) => tree.append(built), settings);

const flat: PrintOptions = { dialect: "wat" };
const narrow: PrettyOptions = { ...flat, width: 40, indent: undefined };
export const texts: string[] = [
  print(root, flat),
  printForms(root),
  pretty(root, narrow),
  prettyForms(root),
  reprint(root, edited),
];

export function advice(error: SexprError): string {
  const code: SexprErrorCode = error.code;
  switch (code) {
    case "unclosed-list":
    case "unclosed-string":
    case "unclosed-comment":
    case "missing-form":
      return "type more";
    case "stray-closer":
    case "mismatched-closer":
    case "bad-escape":
    case "bad-token":
    case "extra-form":
    case "bad-encoding":
    case "bad-pattern":
    case "bad-schema":
      return error.location.excerpt();
    case "too-deep":
    case "too-long":
    case "too-many-steps":
    case "too-large":
      return "raise the limit";
    case "no-such-node":
    case "unprintable":
    case "unencodable":
    case "mismatch":
    case "evaluation-failed":
      return error.reason;
    default:
      return error.message;
  }
}
export function parseCode(error: unknown): ParseErrorCode | undefined {
  return error instanceof ParseError ? error.code : undefined;
}
export class OwnError extends SexprError {
  constructor(node: Sexpr) {
    super("mismatch", "not allowed", node.location(), { cause: node });
  }
}

// @ts-expect-error A node may be an atom until it is narrowed.
parseOne("a").size();
