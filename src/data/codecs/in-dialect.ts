// Which dialect's spellings a codec reads and writes.
import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../../dialects/registry.js";
import {
  type Codec,
  makeCodec,
  type Memo,
  ownSpellings,
  type Steps,
  stepsOf,
} from "./conversion.js";

/**
 * A codec that writes a dialect's booleans, null, numbers, sequences and maps, and reads them also
 * from nodes that were built. A value that the dialect cannot spell does not fit.
 * @example
 * ```ts
 * import { codec } from "immutable-sexpr/data";
 *
 * const job = codec.plist({ on: codec.boolean, ports: codec.list(codec.integer) });
 * console.log(codec.in("edn", job).encode({ on: false, ports: [80] })); // => {:on false :ports [80]}
 * ```
 */
export function inDialect<C extends Codec<unknown>>(
  dialect: DialectName | DefinedDialect,
  inner: C,
): C {
  const spellings = ownSpellings(dialectNamed(dialect));
  // What recursive codecs remember holds for one dialect, so each has a memo of its own.
  const memos = new WeakMap<Memo, Memo>();
  const within = (outer: Memo): Memo => {
    if (outer.isNamed && outer.dialect === spellings) return outer;
    const { trial } = outer;
    const memo = memos.get(outer) ?? {
      ...outer,
      results: new Map(),
      trial: trial && within(trial),
      dialect: spellings,
      isNamed: true,
    };
    memos.set(outer, memo);
    return memo;
  };
  const wrap = (steps: Steps): Steps => ({
    ...steps,
    repeats: steps.repeats && wrap(steps.repeats),
    read: (portion, memo) => steps.read(portion, within(memo)),
    write: (value, memo, old) => steps.write(value, within(memo), old),
  });
  return makeCodec(wrap(stepsOf("inner", inner))) as C;
}
