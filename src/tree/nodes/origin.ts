// Where a node came from: a record on a tape, or else a location and any annotations.
import { dialectNamed } from "../../dialects/registry.js";
import type { Dialect } from "../../syntax/dialect.js";
import type { Tape, TapeRecord } from "../../syntax/tape/tape.js";
import { SourceLocation, spanOf } from "../../text/location.js";
import { type Annotations, layoutKey } from "./annotations.js";

/** The index of a node that is not on a tape. */
export const NOT_PARSED = -1;

/** Stands for a parsed node's location, which is three objects, until that is asked for. */
class Edited implements TapeRecord {
  constructor(
    readonly tape: Tape,
    readonly index: number,
  ) {}
}

/** What `detach` keeps of a text. */
export class Detached {
  constructor(
    readonly location: SourceLocation,
    readonly dialect: Dialect,
  ) {}
}

/** A location, or what stands for one. */
export type PlainOrigin = SourceLocation | TapeRecord | Detached;

/** A location that was set with `withLocation`. A pass leaves such a result where it is. */
export class Given {
  constructor(readonly location: SourceLocation) {}
}

/** Stands in a node where its location would, so that a node with no annotations pays nothing. */
export class Annotated {
  constructor(
    readonly plain: PlainOrigin | Given,
    readonly annotations: Annotations,
  ) {}
}

/** What a built node has in place of a tape. */
export type Origin = PlainOrigin | Given | Annotated;

/** The key of a node's unchecked method that gives an equal node with another origin. */
export const WITH_ORIGIN: unique symbol = Symbol("withOrigin");

// A tape can be written to, so no member of a node may give it out. Only this module reads the fields.
let originField: (node: Located) => Tape | Origin;
let indexField: (node: Located) => number;

/** The part of a node that says where it came from. */
export class Located {
  // Invariant: a tape when `#index` is that of a record, and otherwise an `Origin`.
  readonly #origin: Tape | Origin;
  readonly #index: number;

  static {
    originField = (node) => node.#origin;
    indexField = (node) => node.#index;
  }

  /** @internal */
  protected constructor(origin: Tape | Origin, index: number) {
    this.#origin = origin;
    this.#index = index;
  }

  /**
   * Where this node stands in the text that was parsed. An edited list keeps its location.
   * @group Locations and annotations
   */
  location(): SourceLocation {
    if (this.#index !== NOT_PARSED) return (this.#origin as Tape).location(this.#index);
    const origin = plainOriginOf(this);
    if (origin instanceof SourceLocation) return origin;
    return origin instanceof Detached ? origin.location : origin.tape.location(origin.index);
  }
}

/** The tape that holds a node exactly as it is: a parsed node has one, a built or edited one none. */
export function tapeOf(node: Located): Tape | undefined {
  return indexField(node) === NOT_PARSED ? undefined : (originField(node) as Tape);
}

/** The index of a parsed node's record on its tape. */
export function recordIndexOf(node: Located): number {
  return indexField(node);
}

/** The location and annotations of a node, for one that is rebuilt from it. */
export function originOf(node: Located): Origin {
  const tape = tapeOf(node);
  return tape === undefined ? (originField(node) as Origin) : new Edited(tape, indexField(node));
}

/** A node's annotations, if it has any. */
export function annotationsOf(node: Located): Annotations | undefined {
  const origin = originField(node);
  return origin instanceof Annotated ? origin.annotations : undefined;
}

/** The parsed node that `node` is, or whose location it has taken. */
export function recordOf(node: Located): TapeRecord | undefined {
  const origin = plainOriginOf(node);
  if (origin instanceof Edited) return origin;
  if (!(origin instanceof SourceLocation)) return undefined;
  return spanOf(origin)?.record as TapeRecord | undefined;
}

/** The dialect in which a node, or the one whose location it has taken, was read. */
export function dialectOfTree(node: Located, otherwise?: Dialect): Dialect {
  const origin = plainOriginOf(node);
  if (origin instanceof Detached) return origin.dialect;
  return recordOf(node)?.tape.dialect ?? otherwise ?? dialectNamed("standard");
}

/** The origin of a node without its annotations. */
export function bareOriginOf(node: Located): PlainOrigin | Given {
  const origin = originOf(node);
  return origin instanceof Annotated ? origin.plain : origin;
}

/** The origin for another node that takes this one's location. */
export function plainOriginOf(node: Located): PlainOrigin {
  const origin = bareOriginOf(node);
  return origin instanceof Given ? origin.location : origin;
}

/** An origin with these annotations, if there are any. */
export function annotated(
  plain: PlainOrigin | Given,
  annotations: Annotations | undefined,
): Origin {
  return annotations === undefined ? plain : new Annotated(plain, annotations);
}

/** Whether a node has any location but the default one. */
export function hasLocation(node: Located): boolean {
  return isUntouched(node) || plainOriginOf(node) !== SourceLocation.DEFAULT;
}

/** Whether a node is exactly as it was parsed. */
export function isUntouched(node: Located): boolean {
  return tapeOf(node) !== undefined;
}

/** Whether a result has the very location of `old`, and so is not some other node that was moved. */
export function standsFor(result: Located, old: Located): boolean {
  const [own, other] = [recordOf(result), recordOf(old)];
  if (own === undefined) return result.location() === old.location();
  return own.tape === other?.tape && own.index === other.index;
}

/** Whether a list wraps a text's forms, or is an edit of one that does. */
export function isFileRoot(list: Located): boolean {
  const record = recordOf(list);
  return record !== undefined && record.tape.isRoot(record.index);
}

/** Whether a built node has no annotations, and no location but that of the parsed node `old`. */
export function isPlainEditOf(node: Located, old: Located): boolean {
  if (isUntouched(node) || annotationsOf(node) !== undefined) return false;
  const record = recordOf(node);
  return (
    record === undefined || (record.tape === tapeOf(old) && record.index === recordIndexOf(old))
  );
}

/** How a template wrote an atom, where its kind and content do not tell. */
export interface TemplateSpelling {
  readonly dialect: Dialect;
  /** Unset for the head that a prefix implies. */
  readonly text: string | undefined;
}

/** The annotation that keeps a {@link TemplateSpelling}. */
export const SPELLED = layoutKey<TemplateSpelling>("template spelling");

/** Whether a node is the head that a prefix implies, in a parsed text or in a template. */
export function isImplied(node: Located): boolean {
  const tape = tapeOf(node);
  if (tape !== undefined) return tape.isPrefix(recordIndexOf(node));
  const spelled = annotationsOf(node)?.get(SPELLED) as TemplateSpelling | undefined;
  return spelled !== undefined && spelled.text === undefined;
}

/** Splits the arguments of a factory into its optional leading location and the rest. */
export function takeLocation(values: readonly unknown[]): [SourceLocation, readonly unknown[]] {
  const [first] = values;
  if (first instanceof SourceLocation) return [first, values.slice(1)];
  return [SourceLocation.DEFAULT, values];
}

Object.freeze(Located.prototype);
