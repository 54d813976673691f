import type { ParseSettings } from "../syntax/read.js";
import { Scanner } from "../syntax/scanner.js";
import { NO_LIST } from "../syntax/tape/list-records.js";
import { Step, TapeBuilder } from "../syntax/tape/tape-builder.js";
import type { TapeRecord } from "../syntax/tape/tape.js";
import { wrongType } from "../text/arguments.js";
import { ByteDecoder } from "../text/decoder.js";
import { ParseError } from "../text/errors.js";
import { isBytes } from "../text/input.js";
import { locate, type SourceLocation, type Span } from "../text/location.js";
import { Source } from "../text/source.js";
import { LineSkipper } from "./line-skipper.js";

/** A piece of input. It may end anywhere, even inside a character. */
export type Chunk = string | Uint8Array;

/** Small forms share a block of this many cells. */
const CELLS_PER_BLOCK = 2 ** 15;
/** A larger chunk is decoded in parts, since it may be more than one string can hold. */
const MOST_BYTES_AT_ONCE = 2 ** 24;
/** Enough of a form for an error's excerpt. */
const HEAD_LENGTH = 100;

/**
 * Whether reading can go on at the next line. Bytes that cannot be decoded have no lines, and where
 * a form is found too long depends on the chunks.
 */
export function isRecoverable(error: unknown): error is ParseError {
  return error instanceof ParseError && error.code !== "bad-encoding" && error.code !== "too-long";
}

/** Feeds chunks to the scanner as it asks for them, and lets go of what has been read. */
export class ChunkParser {
  private readonly scanner: Scanner;
  private readonly builder: TapeBuilder;
  private readonly decoder: ByteDecoder;
  private readonly skipper: LineSkipper;
  private enteredDepth = 0;
  private texts: string[] = [];
  private nextText = 0;
  private hasEnded = false;
  /** After an error the scanner cannot go on, so the error is repeated until `skipLine`. */
  private failure: unknown;
  /** The start of the pending form, in little text: a look at all of it would join its chunks. */
  private pendingHead: Span | undefined;

  constructor(private readonly settings: ParseSettings) {
    this.scanner = new Scanner(new Source(settings.source, ""), settings.dialect, false);
    this.builder = new TapeBuilder(this.scanner, settings.maxDepth, CELLS_PER_BLOCK);
    this.skipper = new LineSkipper(this.scanner);
    this.decoder = new ByteDecoder(settings.encoding, settings.keepInvalidBytes);
  }

  /** Whether a form or a token has begun, after `advance` gave `Step.More`. */
  get isInsideForm(): boolean {
    return this.builder.isInsideForm || this.decoder.hasPendingBytes;
  }

  push(chunk: Chunk): void {
    if (this.hasEnded) throw new Error("push was called after end");
    if (typeof chunk === "string") {
      if (this.decoder.hasPendingBytes) this.decode(new Uint8Array(0), true);
      if (this.decoder.fault === undefined) this.texts.push(chunk);
    } else if (isBytes(chunk)) {
      for (let start = 0; start < chunk.length; start += MOST_BYTES_AT_ONCE) {
        this.decode(chunk.subarray(start, start + MOST_BYTES_AT_ONCE), false);
      }
    } else {
      throw wrongType("a chunk", "a string or a Uint8Array", chunk);
    }
  }

  end(): void {
    if (!this.hasEnded) this.decode(new Uint8Array(0), true);
    this.hasEnded = true;
  }

  /** As the tape builder's, but `Step.More` means that all that was pushed is used up. */
  advance(enter: boolean): Step {
    if (this.failure !== undefined) throw this.failure;
    try {
      while (this.skipper.isSkipping && !this.skipper.finish()) {
        // The dropped line may have held the closers of the entered lists, so none is missed.
        if (this.scanner.final) return Step.End;
        if (!this.feed()) return Step.More;
      }
      for (;;) {
        const step = this.builder.advance(enter);
        if (step === Step.Entered) this.enteredDepth++;
        if (step === Step.Left) this.enteredDepth--;
        if (step === Step.Form) this.checkLength(this.builder.formOffset, this.scanner.end);
        if (step !== Step.More) return step;
        this.checkLength(this.builder.pendingStart, this.scanner.source.text.length);
        this.pendingHead = this.headAt(this.builder.pendingStart);
        if (!this.feed()) return step;
      }
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /** Drops the unfinished form and the rest of its line. Entered lists stay open. */
  skipLine(): void {
    const isAtFault = this.failure !== undefined;
    if (isAtFault && !isRecoverable(this.failure)) throw this.failure;
    this.failure = undefined;

    const { builder } = this;
    this.skipper.begin(isAtFault, builder.open !== NO_LIST);
    builder.open = NO_LIST;
    builder.depth = this.enteredDepth;
    builder.take();
  }

  take(): TapeRecord {
    return this.builder.take();
  }

  /** The opener that `advance` has just entered. */
  opener(): string {
    return this.scanner.dialect.withoutBlanks(this.scanner.text());
  }

  /** Where the last token stands; at the end of the input, where that is. */
  tokenLocation(): SourceLocation {
    const { source, start, end } = this.scanner;
    return locate({ source, start, end: Math.max(start, end) });
  }

  /** Where the unfinished form or token starts. */
  pendingLocation(): SourceLocation {
    const start = this.builder.pendingStart;
    return locate({ source: this.scanner.source, start, end: start });
  }

  private decode(bytes: Uint8Array, final: boolean): void {
    const text = this.decoder.fault === undefined ? this.decoder.decode(bytes, final) : "";
    // Feeding nothing would still count the lines of all that was read, in order to release it.
    if (text !== "") this.texts.push(text);
  }

  /** Gives the scanner more to do, if there is any. */
  private feed(): boolean {
    const { scanner, decoder } = this;
    if (this.nextText < this.texts.length) {
      this.builder.feed(this.texts[this.nextText]);
      this.texts[this.nextText++] = "";
      if (this.nextText === this.texts.length) [this.texts, this.nextText] = [[], 0];
      return true;
    }
    if (decoder.fault !== undefined) {
      const { length } = scanner.source.text;
      throw scanner.error("bad-encoding", decoder.fault, length, length);
    }
    scanner.final = this.hasEnded;
    return this.hasEnded;
  }

  private checkLength(start: number, end: number): void {
    const { maxLength } = this.settings;
    if (end - start <= maxLength) return;
    const reason = `this form is longer than maxLength, which is ${maxLength} characters`;
    throw new ParseError("too-long", reason, locate(this.headAt(start)));
  }

  private headAt(start: number): Span {
    const { source } = this.scanner;
    const known = this.pendingHead;
    const isSameForm =
      known && known.source.origin.offset + known.start === source.origin.offset + start;
    if (isSameForm && known.source.text.length - known.start >= HEAD_LENGTH) return known;
    return { source, start, end: start + 1 };
  }
}
