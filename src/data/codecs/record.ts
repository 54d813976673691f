// Lists of `(field value)` clauses, perhaps after a head and some fields that stand alone.
import { requireObject, requireString } from "../../text/arguments.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import { filled, type Mixed } from "../reencode/reuse.js";
import {
  asNode,
  type Codec,
  dialectAt,
  type Encoded,
  makeCodec,
  type Memo,
  Mismatch,
  missingNode,
  nodeAt,
  type Portion,
  type Steps,
  stepsOf,
  wrongNode,
} from "./conversion.js";
import type { Occurrence, Spelling } from "./fields.js";
import { newFlag, valueOfFlag } from "./flags.js";
import { ObjectSteps } from "./object-steps.js";
import type { FieldOptions, Fields, ObjectOf, UnknownKeys } from "./objects.js";

/** How a record is read. */
export interface RecordOptions<F, U = "refuse"> extends FieldOptions<U> {
  /** The atom that the list starts with, as `box` in `(box (width 2))`. */
  readonly head?: string | undefined;
  /**
   * The fields that come first, in this order, as one element each with no clause around it. The last
   * ones may be `optional`, and any may be a `flag`.
   */
  readonly positional?: readonly (keyof F & string)[] | undefined;
}

/**
 * A list of `(field value)` clauses in any order, as an object. A value that is a list, tuple,
 * record or variant has no parentheses of its own in its clause: `(size 4 7)`.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { codec } from "immutable-sexpr/data";
 *
 * const job = codec.record({ retries: codec.integer }, { head: "job" });
 * console.log(job.decode(parseOne("(job (retries 3))"))); // => { retries: 3 }
 * ```
 */
export function record<F extends Fields, U extends UnknownKeys = "refuse">(
  fields: F,
  options: RecordOptions<F, U> = {},
): Codec<ObjectOf<F, U>> {
  requireObject("fields", fields);
  const { head, positional = [], unknown = "refuse" } = options;
  return makeCodec(new ObjectSteps(fields, unknown, new RecordSpelling(fields, head, positional)));
}

class RecordSpelling implements Spelling {
  readonly form = "record";
  readonly lastWins = false;
  readonly start: readonly Sexpr[];
  private readonly steps: ReadonlyMap<string, Steps>;
  /** The field of each flag's word. */
  private readonly flags = new Map<string, string>();

  constructor(
    fields: Fields,
    private readonly head: string | undefined,
    readonly first: readonly string[],
  ) {
    this.start = head === undefined ? [] : [SAtom.fromString(requireString("head", head))];
    let followsOptional = false;
    for (const key of first) {
      const { absent, repeats, flag } = stepsOf(`the positional field ${key}`, fields[key]);
      if (repeats) throw new TypeError(`the positional field ${key} must appear at most once`);
      if (followsOptional && !absent) {
        throw new TypeError(`the positional field ${key} must be optional, as one before it is`);
      }
      followsOptional ||= absent !== undefined && flag === undefined;
    }
    this.steps = new Map(Object.entries(fields).map(([key, field]) => [key, stepsOf(key, field)]));
    for (const [key, { flag }] of this.steps) {
      if (flag === undefined) continue;
      if (this.flags.has(flag)) throw new TypeError(`only one field may be the flag ${flag}`);
      this.flags.set(flag, key);
    }
  }

  wrap(steps: Steps): Steps {
    return steps.flag === undefined ? inClause(steps) : steps;
  }

  *find(list: SList, from: number, memo: Memo): Mixed<Occurrence[] | Mismatch> {
    const { head } = this;
    if (head !== undefined) {
      const first = list.at(from);
      if (first === undefined) return missingNode(head, list);
      if (first.isList() || first.content() !== head) return wrongNode(head, first);
    }
    const occurrences: Occurrence[] = [];
    let index = from + this.start.length;
    for (const key of this.first) {
      const marker = list.at(index);
      if (marker !== undefined && (yield* this.fills(marker, key, memo))) {
        occurrences.push({ key, index: index++, marker, portion: { node: marker } });
        continue;
      }
      const { absent, flag } = this.steps.get(key) as Steps;
      if (absent === undefined) return missingNode("a value", list).within(key);
      if (flag === undefined) break;
    }
    for (; index < list.size(); index++) {
      occurrences.push(this.occurrenceAt(list.get(index), index));
    }
    return occurrences;
  }

  spell(key: string, encoded: Encoded, memo: Memo, into: SList | undefined): Sexpr[] {
    const word = this.steps.get(key)?.flag;
    if (word !== undefined && !this.first.includes(key) && this.mayBeClause(word)) {
      return [newFlag(asNode(encoded).asAtom(), into?.head() ?? this.head, memo)];
    }
    if (word !== undefined || this.first.includes(key)) return [asNode(encoded)];
    return [buildList([SAtom.fromString(key), encoded].flat())];
  }

  /** Whether an element is a positional field. An optional one takes no other field, and only what fits. */
  private *fills(node: Sexpr, key: string, memo: Memo): Mixed<boolean> {
    const steps = this.steps.get(key) as Steps;
    if (steps.absent === undefined) return true;
    if (steps.flag !== undefined) return this.flagAt(node) === key;
    if (this.flagAt(node) !== undefined || this.steps.has(node.head() ?? "")) return false;
    return !((yield steps.read({ node }, memo)) instanceof Mismatch);
  }

  private occurrenceAt(marker: Sexpr, index: number): Occurrence {
    const flag = this.flagAt(marker);
    if (flag !== undefined) return { key: flag, index, marker, portion: { node: marker } };
    const name = marker.isList() ? marker.at(0) : marker;
    const isClause = marker.isList() && name?.isAtom() === true;
    const key = name?.isAtom() ? name.content() : "";
    return { key, index, marker, portion: isClause ? { node: marker, from: 1 } : undefined };
  }

  /** The field of the flag that an element is, if it is one. */
  private flagAt(node: Sexpr): string | undefined {
    const word = node.isAtom() ? node.content() : (node.head() ?? "");
    const key = this.flags.get(word);
    if (key === undefined || (node.isList() && !this.mayBeClause(word))) return undefined;
    return valueOfFlag(node, word) === undefined ? undefined : key;
  }

  private mayBeClause(word: string): boolean {
    return !this.steps.has(word) || this.flags.get(word) === word;
  }
}

/** Where a dialect's maps are lists of clauses, each holds one value, so a list keeps its parentheses. */
function inClause(steps: Steps): Steps {
  const nests = (dialect: Memo["dialect"]): boolean =>
    dialect?.conventions.objects[0] === "clauses";
  const inner = (portion: Portion): Portion | Mismatch => {
    const node = nodeAt(portion, "a value");
    return node instanceof Mismatch ? node : { node };
  };
  return {
    ...steps,
    repeats: steps.repeats && inClause(steps.repeats),
    *read(portion, memo) {
      const value =
        portion.from !== undefined && nests(dialectAt(portion.node, memo))
          ? inner(portion)
          : portion;
      return value instanceof Mismatch ? value : yield steps.read(value, memo);
    },
    *write(value, memo, old) {
      if (!nests(memo.dialect)) return yield steps.write(value, memo, old);
      const before = old && (inner(old) as Portion);
      const encoded = yield steps.write(value, memo, before);
      if (encoded instanceof Mismatch) return encoded;
      return before ? filled(before, encoded) : asNode(encoded);
    },
  };
}
