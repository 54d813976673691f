import { SexprError } from "./errors.js";
import { decodeInput, type InputSettings } from "./input.js";
import { locate } from "./location.js";
import { Source } from "./source.js";
import { encodeUtf8 } from "./utf8.js";

const QUESTION_MARK = 0x3f;

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

/** The platform has only decoders, so this inverts one. It fails if a byte alone decodes to nothing. */
function encodeSingleByte(text: string, encoding: string): Uint8Array | undefined {
  const byteOf = new Uint8Array(0x10000).fill(QUESTION_MARK);
  for (let byte = 0; byte < 256; byte++) {
    const character = new TextDecoder(encoding).decode(Uint8Array.of(byte), { stream: true });
    if (character === "") return undefined;
    byteOf[character.charCodeAt(0)] = byte;
  }
  return new Uint8Array(text.length).map((_, index) => byteOf[text.charCodeAt(index)]);
}

function encode(text: string, encoding: string): Uint8Array | undefined {
  if (encoding === "utf-8") return encodeUtf8(text);
  if (encoding.startsWith("utf-16")) return encodeUtf16(text, encoding === "utf-16le");
  return encodeSingleByte(text, encoding);
}

/** Encodes `text`, and refuses unless the bytes would read back as that text under `settings`. */
export function encodeText(text: string, encoding: string, settings: InputSettings): Uint8Array {
  const refusal = (reason: string, start: number): SexprError => {
    const source = new Source(settings.source, text);
    return new SexprError("unencodable", reason, locate({ source, start, end: start + 1 }));
  };

  const bytes = encode(text, encoding);
  if (bytes === undefined) {
    throw refusal(
      `only UTF-8, UTF-16 and single-byte encodings can be written, not ${encoding}`,
      0,
    );
  }
  const readBack = decodeInput(bytes, settings).text;
  if (readBack === text) return bytes;
  let index = 0;
  while (readBack[index] === text[index]) index++;
  throw refusal(`this character of the edited text cannot be written in ${encoding}`, index);
}
