// In this file, each import becomes a `require`.
import { SList } from "immutable-sexpr";
import { toJs } from "immutable-sexpr/data";
import { diff } from "immutable-sexpr/diff";
import { language } from "immutable-sexpr/language";
import { notmuchCodecs } from "immutable-sexpr/notmuch";
import { pattern } from "immutable-sexpr/query";
import { Writer } from "immutable-sexpr/stream";
import { evaluateSml } from "immutable-sexpr/template";

const root = SList.parse("a");
export const results = [
  toJs(root),
  diff(root, root),
  language({ Expr: { Var: "?name:identifier" } }).check(root),
  notmuchCodecs(5).show.decode(root),
  pattern("a").match(root),
  new Writer().node(root),
  evaluateSml(""),
];
// @ts-expect-error The types are not `any`.
export const wrong: number = root;
