import { wrongType } from "../text/arguments.js";

/** Where text is sent as it is written: a function, or an object such as a Node stream. */
export type Sink = ((text: string) => unknown) | Record<"write", (text: string) => unknown>;

/** Whether `value` is a sink. */
export function isSink(value: unknown): value is Sink {
  return typeof value === "function" || typeof Object(value).write === "function";
}

/** Sends text to a sink, or collects it if there is none. */
export class SinkOutput {
  private text = "";

  constructor(private readonly sink: Sink | undefined) {
    if (sink !== undefined && !isSink(sink)) {
      throw wrongType("sink", "a function, or an object with a write method", sink);
    }
  }

  write(text: string): void {
    if (this.sink === undefined) this.text += text;
    else if (typeof this.sink === "function") this.sink(text);
    else this.sink.write(text);
  }

  toString(): string {
    if (this.sink === undefined) return this.text;
    throw new Error("the text has gone to the sink, so there is none to return");
  }
}

/** Returns `value` if it is a `bigint` or a safe integer. */
export function requireWhole(value: unknown): number | bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return value as number | bigint;
  if (typeof value !== "number") throw wrongType("value", "a number or a bigint", value);
  throw new RangeError(`value must be a safe integer or a bigint, but got ${value}`);
}
