import { isBare } from "../../tree/nodes/keys.js";
import { categoryIn, SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import { filled, keptAt } from "../reencode/reuse.js";
import {
  asNode,
  type Codec,
  dialectAt,
  type Encoding,
  freshMemo,
  makeCodec,
  type Memo,
  Mismatch,
  nodeAt,
  type Portion,
  type Steps,
  stepsOf,
  wrongNode,
  wrongValue,
} from "./conversion.js";
import { NIL } from "./scalars.js";

/** `nil` for null, or else what `inner` reads. */
export function nullable<T>(inner: Codec<T>): Codec<T | null> {
  const steps = stepsOf("inner", inner);

  function* read(portion: Portion, memo: Memo): Task<unknown> {
    const node = nodeAt(portion, "nil");
    if (!(node instanceof Mismatch) && isNull(node, steps, memo)) return null;
    const value = yield steps.read(portion, memo);
    if (!(value instanceof Mismatch)) return value;
    return (node instanceof Mismatch ? node : wrongNode("nil", node)).or(value);
  }

  return makeCodec({
    read,
    *write(value, memo, old) {
      const before = old && nodeAt(old, "nil");
      const wasNil = before && !(before instanceof Mismatch) && isNull(before, steps, memo);
      if (value !== null) return yield unlikeNull(steps, value, memo, wasNil ? undefined : old);
      // `inner` may have a spelling of its own for null.
      if (old && ((yield read(old, memo) as Encoding) as unknown) === null) return keptAt(old);
      return writeNull(steps, memo);
    },
  });
}

/**
 * Whether a node is null. Where that is only a convention, as Scheme's symbol `null` is, a codec that
 * reads the symbol comes first, unless `codec.in` has asked for the convention.
 */
function isNull(node: Sexpr, inner: Steps, memo: Memo): boolean {
  if (node.isList()) return false;
  if (node.equals(NIL)) return true;
  const dialect = dialectAt(node, memo);
  if (!dialect?.conventions.null.some((word) => isBare(node, word))) return false;
  if (memo.isNamed || categoryIn(node, dialect) === "null") return true;
  return runTask(inner.read({ node }, freshMemo(memo))) instanceof Mismatch;
}

function writeNull(inner: Steps, memo: Memo): Sexpr | Mismatch {
  const { dialect, isNamed } = memo;
  const word = dialect?.conventions.null.at(0);
  if (word === undefined) {
    return dialect && isNamed ? wrongValue(`what ${dialect.name} can spell`, null) : NIL;
  }
  const atom = SAtom.of("bare", word);
  return isNull(atom, inner, memo) ? atom : NIL;
}

/** Writes a value that is not null. If that would be read as null, another spelling of it is used. */
function* unlikeNull(steps: Steps, value: unknown, memo: Memo, old?: Portion): Encoding {
  const encoded = yield steps.write(value, memo, old);
  if (encoded instanceof Mismatch) return encoded;
  if (old && filled(old, encoded) === old.node) return encoded;
  const nodes = [encoded].flat();
  if (nodes.length !== 1 || !isNull(nodes[0], steps, memo)) return encoded;
  const word = nodes[0].asAtom().content();
  // To a Lisp whose false is `nil`, the symbol `false` is true.
  const falses = memo.dialect?.conventions.isNilEmpty ? [] : [SAtom.symbol("false")];
  for (const atom of [...falses, SAtom.string(word)]) {
    const respelled = Array.isArray(encoded) ? [atom] : atom;
    const readBack = runTask(steps.read({ node: asNode(respelled) }, freshMemo(memo)));
    if (readBack instanceof Mismatch) continue;
    const rewritten = yield steps.write(readBack, freshMemo(memo));
    const isSame = !(rewritten instanceof Mismatch) && [rewritten].flat().join() === nodes.join();
    if (isSame) {
      return respelled;
    }
  }
  return wrongValue(`null, or a value that is not written as ${word}`, value);
}
