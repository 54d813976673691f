import { SAtom, type Sexpr } from "immutable-sexpr";
import {
  codec,
  type Codec,
  fromJs,
  type Infer,
  type JsValue,
  type OptionalCodec,
  toJs,
} from "immutable-sexpr/data";
import {
  type Address,
  type FormatVersion,
  type Message,
  type MessageCrypto,
  type MessageHeaders,
  notmuchCodecs,
  type NotmuchCodecs,
  type Part,
  type Reply,
  type Signature,
  type Summary,
  type ThreadNode,
} from "immutable-sexpr/notmuch";
import { evaluateSexpyJson, evaluateSml, type TemplateOptions } from "immutable-sexpr/template";

const node: Sexpr = fromJs({ a: 1 });
export const value: JsValue = toJs(node);

export const own: Codec<string> = {
  decode: (tree) => tree.toString(),
  encode: (text) => SAtom.string(text),
};
const note: OptionalCodec<string> = codec.optional(codec.string);
const box = codec.record(
  {
    name: codec.atom,
    size: codec.tuple(codec.number, codec.bigint),
    color: codec.enum(["red", "green"]),
    note,
  },
  { head: "box", positional: ["name"] },
);
interface Box {
  name: string;
  size: [number, bigint];
  color: "red" | "green";
  note?: string;
}
export const decoded: Box = box.decode(node);
export const inferred: Infer<typeof box> = decoded;
// @ts-expect-error The color is not one of the names.
box.encode({ ...decoded, color: "blue" });

type Tree = number | Tree[];
export const tree = codec.recursive<Tree>((self) => codec.union(codec.integer, codec.list(self)));
export const shape: Codec<{ tag: "on"; value: boolean | null }> = codec.variant({
  on: codec.nullable(codec.boolean),
});

export const versions: FormatVersion[] = [1, 2, 3, 4, 5];
const notmuch: NotmuchCodecs = notmuchCodecs(5);
const message: Message = notmuch.message.decode(node);
export const headers: MessageHeaders = message.headers;
export const subject: string = message.headers.Subject;
export const recipient: string | undefined = message.headers.To;
export const crypto: MessageCrypto | undefined = message.crypto;
export const signatures: Signature[] | undefined = crypto?.signed?.status;
export const filenames: [string, string[]] = [
  notmuchCodecs(2).message.decode(node).filename,
  message.filename,
];
export const outputs: [ThreadNode[][], Part, Summary[], string[], Reply, Address[]] = [
  notmuch.show.decode(node),
  notmuch.part.decode(node),
  notmuch.searchSummary.decode(node),
  notmuch.searchStrings.decode(node),
  notmuch.reply.decode(node),
  notmuch.address.decode(node),
];

const limits: TemplateOptions = {
  source: "a",
  encoding: "utf-8",
  maxSteps: 1,
  maxDepth: 1,
  maxSize: 1,
};
export const json: unknown = evaluateSexpyJson("1", decoded, limits);
export const document: Record<string, unknown> = evaluateSml(new Uint8Array());
