// What every codec is made of. Codecs call each other through tasks, so no depth overflows the stack.
import { NOTMUCH } from "../../dialects/standard.js";
import type { Dialect } from "../../syntax/dialect.js";
import { describeType, quoteText, wrongType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { SourceLocation } from "../../text/location.js";
import { isBare } from "../../tree/nodes/keys.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import { describeNode, endOf, listChoices } from "../../tree/nodes/mismatch.js";
import { requireNode } from "../../tree/nodes/node-checks.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";

/** Converts between trees and values of the type `T`. */
export interface Codec<T> {
  /** @throws `SexprError` with the code `mismatch`, a path and a location, if the tree does not fit. */
  decode(node: Sexpr): T;
  /** @throws `TypeError` with a path, if the value does not fit. */
  encode(value: T): Sexpr;
}

/** The type of a codec's values. */
export type Infer<C> = C extends Codec<infer T> ? T : never;

/** What a codec decodes: a node, or as in a `(field …)` clause, a list's elements from `from` on. */
export interface Portion {
  readonly node: Sexpr;
  readonly from?: number;
}

/** What a codec encodes to: one node, or elements that become a list unless a clause takes them. */
export type Encoded = Sexpr | (Sexpr[] & { readonly opener?: string });

/** What lasts for one call. */
export interface Memo {
  /** The results of each recursive codec, so that unions do not repeat work. */
  readonly results: Map<unknown, Map<unknown, unknown>>;
  /** Set only in `reencode`: the portions of the arrays' elements that were read, by lineage. */
  readonly sources?: Map<number, Portion> | undefined;
  /** Set only in `reencode`: a memo with no sources, for writing what is only to be compared. */
  readonly trial?: Memo | undefined;
  /** Set only in `reencode`: the node that is written over. */
  readonly edited?: Sexpr | undefined;
  /** Whose spellings to use. It is unset for the codecs' own, which are those of `standard`. */
  readonly dialect?: Dialect | undefined;
  /** Whether `codec.in` has named the dialect. Otherwise it is that of the tree. */
  readonly isNamed?: boolean | undefined;
}

/** A dialect, unless its spellings are the codecs' own. */
export function ownSpellings(dialect: Dialect): Dialect | undefined {
  return dialect.conventions === NOTMUCH ? undefined : dialect;
}

/** The dialect in which a node is read. A tree that was built may hold nodes that were parsed. */
export function dialectAt(node: Sexpr, memo: Memo): Dialect | undefined {
  return memo.dialect ?? (memo.isNamed ? undefined : ownSpellings(dialectOfTree(node)));
}

/** A memo with the same dialect, that has remembered nothing and reuses nothing. */
export function freshMemo({ dialect, isNamed }: Memo): Memo {
  return { results: new Map(), dialect, isNamed };
}

/** Whether a node is the `nil` of a dialect in which that is the empty list. */
export function isEmptyNil(node: Sexpr, memo: Memo): boolean {
  const conventions = node.isAtom() ? dialectAt(node, memo)?.conventions : undefined;
  return conventions?.isNilEmpty === true && conventions.null.some((word) => isBare(node, word));
}

/** The list at a portion, if there is one. */
export function listAt({ node }: Portion, memo: Memo): SList | undefined {
  if (node.isList()) return node;
  return isEmptyNil(node, memo) ? buildList([], node.location()) : undefined;
}

/** The elements of a list that is written anew. Those for an old list keep its opener, or its `nil`. */
export function elementsFor(
  nodes: Sexpr[],
  opener: string | undefined,
  old: Portion | undefined,
): Encoded {
  if (old?.node.isAtom() && nodes.length === 0) return old.node;
  return old === undefined && opener !== undefined ? Object.assign(nodes, { opener }) : nodes;
}

/** A step of a path, and the steps after it. */
interface Path {
  readonly step: string | number;
  readonly rest: Path | undefined;
  readonly length: number;
}

const LONGEST_PATH_SHOWN = 20;

/** Why something does not fit. It is returned, not thrown, since a union may try something else. */
export class Mismatch {
  constructor(
    readonly expected: readonly string[],
    /** What follows "but". */
    readonly found: string,
    readonly location: SourceLocation = SourceLocation.DEFAULT,
    readonly path: Path | undefined = undefined,
    readonly cause: unknown = undefined,
  ) {}

  /** This mismatch, as seen from the container in which it is at `step`. */
  within(step: string | number): Mismatch {
    const path = { step, rest: this.path, length: (this.path?.length ?? 0) + 1 };
    return new Mismatch(this.expected, this.found, this.location, path, this.cause);
  }

  /** Of two alternatives' mismatches, the one that got further. */
  or(other: Mismatch): Mismatch {
    const lead =
      (this.path?.length ?? 0) - (other.path?.length ?? 0) ||
      this.location.offset() - other.location.offset();
    if (lead !== 0 || this.found !== other.found) return lead < 0 ? other : this;
    const expected = [...new Set([...this.expected, ...other.expected])];
    return new Mismatch(expected, this.found, this.location, this.path, this.cause);
  }

  describe(): string {
    let path = "";
    for (let at = this.path; at !== undefined; at = at.rest) {
      if (at.length > LONGEST_PATH_SHOWN) path = "...";
      else path += spellStep(at.step);
    }
    const where = path === "" ? "" : ` at ${path.replace(/^\.(?!\.)/, "")}`;
    return `expected ${listChoices(this.expected)}${where}, but ${this.found}`;
  }
}

function spellStep(step: string | number): string {
  if (typeof step === "number") return `[${step}]`;
  return /^[\w-]+$/.test(step) ? `.${step}` : `[${quoteText(step)}]`;
}

/** The mismatch of a node. */
export function wrongNode(expected: string, node: Sexpr): Mismatch {
  return new Mismatch([expected], `found ${describeNode(node)}`, node.location());
}

/** The mismatch of a list that is too short. */
export function missingNode(expected: string, list: SList): Mismatch {
  return new Mismatch([expected], "the list ends", endOf(list));
}

/** The mismatch of a value that is being encoded. */
export function wrongValue(expected: string, value: unknown): Mismatch {
  if (typeof value === "string") return new Mismatch([expected], `got ${quoteText(value)}`);
  return new Mismatch([expected], `got ${typeof value === "number" ? value : describeType(value)}`);
}

/** The one node at a portion. */
export function nodeAt({ node, from }: Portion, expected: string): Sexpr | Mismatch {
  if (from === undefined) return node;
  const list = node.asList();
  if (from >= list.size()) return missingNode(expected, list);
  return from + 1 < list.size()
    ? wrongNode("the end of the list", list.get(from + 1))
    : list.get(from);
}

/** One node for what was encoded. */
export function asNode(encoded: Encoded): Sexpr {
  return Array.isArray(encoded) ? buildList(encoded, undefined, encoded.opener) : encoded;
}

/** A task whose result is an `Encoded` or a {@link Mismatch}. */
export type Encoding = Task<Encoded | Mismatch>;

/** The two directions of a codec. Each gives a {@link Mismatch} if what it gets does not fit. */
export interface Steps {
  read(portion: Portion, memo: Memo): Task<unknown>;
  /** `old` is a portion that these steps can read. What the value has not changed there is reused. */
  write(value: unknown, memo: Memo, old?: Portion): Encoding;
  /** Set if a record has this bare word, or nothing, in place of a clause. */
  readonly flag?: string;
  /** Set if a field with this codec may be absent. */
  readonly absent?: { readonly fallback: unknown };
  /** Set if a record has one clause for each item. */
  readonly repeats?: Steps | undefined;
}

const stepsByCodec = new WeakMap<object, Steps>();

/** Makes the public face of some steps. */
export function makeCodec<T>(steps: Steps): Codec<T> {
  const codec: Codec<T> = Object.freeze({
    decode: (node: Sexpr) => readOrThrow(steps, node, memoFor(node)) as T,
    encode: (value: T) => asNode(writeOrThrow(steps, value, { results: new Map() })),
  });
  stepsByCodec.set(codec, steps);
  return codec;
}

/** The memo for a tree, in its dialect. What an edit has added to it is in that dialect too. */
export function memoFor(node: Sexpr): Memo {
  return { results: new Map(), dialect: ownSpellings(dialectOfTree(requireNode("node", node))) };
}

/** The value of a whole tree. */
export function readOrThrow(steps: Steps, node: Sexpr, memo: Memo): unknown {
  const value = runTask(steps.read({ node }, memo));
  if (!(value instanceof Mismatch)) return value;
  throw new SexprError("mismatch", value.describe(), value.location, causeOf(value));
}

/** The encoding of a whole value. */
export function writeOrThrow(steps: Steps, value: unknown, memo: Memo, old?: Portion): Encoded {
  const encoded = runTask(steps.write(value, memo, old));
  if (encoded instanceof Mismatch) throw new TypeError(encoded.describe(), causeOf(encoded));
  return encoded;
}

function causeOf({ cause }: Mismatch): { cause: unknown } | undefined {
  return cause === undefined ? undefined : { cause };
}

/** The steps behind a codec, unless it is a user's own object. */
export function builtInSteps(codec: unknown): Steps | undefined {
  return stepsByCodec.get(Object(codec));
}

/** The steps behind a codec that must have some. */
export function stepsOf(name: string, codec: unknown): Steps {
  const steps = builtInSteps(codec);
  if (steps === undefined) throw wrongType(name, "a codec", codec);
  return steps;
}
