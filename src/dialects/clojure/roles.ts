import {
  ARITY,
  binding,
  BODY,
  DATA,
  ELSE,
  KEYS,
  loose,
  NAME,
  type Optional,
  PARAMETERS,
  parts,
  PATTERN,
  type Role,
  type RoleTable,
  syntax,
  TEST,
  THEN,
  VALUE,
} from "../../syntax/roles.js";
import { byWord } from "../../syntax/words.js";

/** The pairs are firm units, so their roles need no guard of their own. */
const PAIRS = binding("the bindings", loose([], PATTERN, VALUE));
/** Without a vector, each of the other arguments is one arity. */
const VECTOR: Optional = { role: PARAMETERS, looks: "[", rest: BODY };
const METHOD = syntax("a method", loose([NAME, VECTOR], ARITY));
const DOC: Role = { name: "the documentation", kind: "data" };

/** The standard forms of Clojure. */
export const clojureRoles: RoleTable = {
  calls: /^#?\($/,
  evaluatesElements: true,
  forms: byWord(
    [parts([TEST, THEN, ELSE]), "if if-not"],
    [parts([TEST], BODY), "when when-not while"],
    [parts([PAIRS, THEN, ELSE]), "if-let if-some"],
    [
      parts([PAIRS], BODY),
      `binding doseq dotimes for go-loop let let* loop loop* when-first when-let when-some
      with-local-vars with-open with-redefs`,
    ],
    [loose([VALUE], KEYS, BODY), "case"],
    [parts([{ role: NAME, looks: "word" }, VECTOR], ARITY), "fn fn*"],
    [
      parts([NAME, { role: DOC, looks: "string" }, { role: VALUE, looks: "{" }, VECTOR], ARITY),
      "defn defn- defmacro",
    ],
    [parts([NAME, VALUE, { role: NAME, looks: "word" }, VECTOR], ARITY), "defmethod"],
    [parts([binding("the bindings", parts([], METHOD))], BODY), "letfn"],
    [parts([NAME], BODY), "def defonce defmulti deftest"],
    [parts([VALUE], BODY), "locking doto -> ->> some-> some->>"],
    [parts([{ name: "the class", kind: "data" }, NAME], BODY), "catch"],
    [loose([NAME, PARAMETERS], METHOD), "defrecord deftype"],
    [loose([DATA, VALUE], METHOD), "proxy"],
    [loose([], METHOD), "reify extend-type extend-protocol"],
    [loose([], DATA), "ns defprotocol definterface"],
  ),
};
