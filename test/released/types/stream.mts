import type { Sexpr } from "immutable-sexpr";
import {
  END,
  IncrementalParser,
  Reader,
  readForms,
  RETRY,
  type Sink,
  type StreamOptions,
  StructuredPrinter,
  Writer,
  type WriterOptions,
} from "immutable-sexpr/stream";

const options: StreamOptions = { depth: 1, dialect: "elisp" };
export const forms: AsyncIterableIterator<Sexpr> = readForms(["a", new Uint8Array()], options);

export function next(parser: IncrementalParser = new IncrementalParser()): Sexpr | undefined {
  const form = parser.read();
  return form === RETRY || form === END ? undefined : form;
}

const reader = new Reader("a", { dialect: "sx" });
export const color: "red" | "green" = reader.requireAnyEnum(["red", "green"]);
export const level: number | undefined = reader.mapEnum({ low: 1 });
export const size: number = reader.requireObject({ decode: (node) => node.treeSize() });

const sinks: Sink[] = [(text) => text.length, { write: (text) => text.length }];
const style: WriterOptions = { dialect: "sx", indent: 2 };
export const writers: Writer[] = [new Writer(style).open().int(1n), new Writer(sinks[0], style)];
export const depth: number = new StructuredPrinter("json", sinks[1]).beginMap();
