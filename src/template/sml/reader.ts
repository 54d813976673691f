// Text blocks and `@` forms switch between two syntaxes, so this reader drives the scanner itself.
import type { ParseSettings } from "../../syntax/read.js";
import { Token } from "../../syntax/rules.js";
import { Scanner } from "../../syntax/scanner.js";
import type { ParseErrorCode } from "../../text/errors.js";
import { decodeInput } from "../../text/input.js";
import { locate, type SourceLocation } from "../../text/location.js";
import { Source } from "../../text/source.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList } from "../../tree/nodes/slist.js";
import { TextBody } from "./text-body.js";
import { ESCAPE_TOKENS, EXPRESSION_TOKENS } from "./tokens.js";

/** The opener of the list of pieces that `{{…}}` reads as. */
export const TEXT_OPENER = "#text(";

/** What delimits a body, and starts an escape in it. */
interface Markers {
  readonly open: string;
  readonly close: string;
  readonly escape: string;
  /** Global. Finds any of the three, or a line end with the indentation after it. */
  readonly next: RegExp;
}

const BRACES: Markers = { open: "{", close: "}", escape: "@", next: /[{}@]|(?:\r\n?|\n)[ \t]*/g };
const BARRED: Markers = {
  open: "|{",
  close: "}|",
  escape: "|@",
  next: /\|[{@]|\}\||(?:\r\n?|\n)[ \t]*/g,
};
const REST_OF_LINE = /[^\r\n]*(?:(?:\r\n?|\n)[ \t]*)?/y;

/** Each task gives the nodes that it has read. */
type Reading = Task<Sexpr[]>;

/** Reads a document, as the list of its forms. */
export function readSml(input: unknown, settings: ParseSettings): Sexpr {
  const { text, fault } = decodeInput(input, settings);
  return new SmlReader(new Source(settings.source, text), settings.maxDepth).read(fault);
}

class SmlReader {
  private readonly text: string;
  private readonly expressions: Scanner;
  private readonly escapes: Scanner;
  private position: number;
  private depth = 0;
  /** Whether `{{` opens text. Between the brackets of `@f[…]` it does not. */
  private allowsText = true;

  constructor(
    private readonly source: Source,
    private readonly maxDepth: number,
  ) {
    this.text = source.text;
    this.position = source.contentStart;
    this.expressions = new Scanner(source, EXPRESSION_TOKENS);
    this.escapes = new Scanner(source, ESCAPE_TOKENS);
  }

  read(encodingFault: string | undefined): Sexpr {
    if (encodingFault !== undefined) this.fail("bad-encoding", encodingFault, this.text.length);
    const forms = runTask(this.elements(this.expressions, "", 0));
    return buildList(forms, this.from(this.source.contentStart));
  }

  private fail(code: ParseErrorCode, reason: string, start: number): never {
    throw this.expressions.error(code, reason, start, start + 1);
  }

  private from(start: number): SourceLocation {
    return locate({ source: this.source, start, end: this.position });
  }

  private skip(text: string): boolean {
    const isThere = this.text.startsWith(text, this.position);
    if (isThere) this.position += text.length;
    return isThere;
  }

  private *nested(task: Reading, start: number): Reading {
    if (++this.depth > this.maxDepth) {
      this.fail("too-deep", `lists nest deeper than maxDepth, which is ${this.maxDepth}`, start);
    }
    const nodes = yield task;
    this.depth--;
    return nodes;
  }

  /** The forms up to `closer`, or to the end of the input if that is empty. */
  private *elements(scanner: Scanner, closer: string, start: number): Reading {
    const forms: Sexpr[] = [];
    for (let next = yield this.form(scanner); next.length > 0; next = yield this.form(scanner)) {
      forms.push(next[0]);
    }
    const found = this.text.charAt(this.position);
    if (found === closer) {
      this.skip(closer);
      return forms;
    }
    if (found === "") {
      this.fail("unclosed-list", `expected ${closer} to close this, but the input ends`, start);
    }
    if (closer === "") {
      this.fail("stray-closer", `found ${found}, but no list is open`, this.position);
    }
    return this.fail("mismatched-closer", `expected ${closer}, but found ${found}`, this.position);
  }

  /** The next form, or none if a closer or the end of the input comes first. */
  private *form(scanner: Scanner): Reading {
    for (;;) {
      scanner.position = this.position;
      const token = scanner.next();
      const { start } = scanner;
      const isOver = token === Token.Close || token === Token.End;
      this.position = isOver ? start : scanner.end;
      if (isOver) return [];
      if (token === Token.Comment) continue;
      if (token === Token.Open) return yield this.nested(this.list(scanner, start), start);

      const { kind, content } = scanner.rule.read(scanner.text(), scanner.fail);
      const atom = SAtom.of(this.from(start), kind, content);
      if (token === Token.Atom) return [atom];
      const nodes = yield this.nested(this.prefixed(scanner, token, atom, start), start);
      if (nodes.length > 1) {
        this.fail("extra-form", "expected one expression between the bars", start);
      }
      if (nodes.length > 0) return nodes;
    }
  }

  private *prefixed(scanner: Scanner, token: Token, head: SAtom, start: number): Reading {
    if (head.content() === "@") return yield this.escape(start);
    const [operand] = yield this.form(scanner);
    if (operand === undefined) this.fail("missing-form", "expected a form after this", start);
    return token === Token.Discard ? [] : [buildList([head, operand], this.from(start))];
  }

  private *list({ rule }: Scanner, start: number): Reading {
    if (rule.marker === "{" && this.allowsText && this.skip("{")) {
      const pieces = yield this.body(BRACES, start);
      if (!this.skip("}")) this.fail("unclosed-string", "expected }} to close this text", start);
      return [buildList(pieces, this.from(start), TEXT_OPENER)];
    }
    const items = yield this.elements(this.expressions, rule.closer, start);
    return [buildList(items, this.from(start), rule.marker)];
  }

  /** What follows an `@`: a comment, expressions between bars, or a command and its arguments. */
  private *escape(start: number): Reading {
    if (this.skip(";")) {
      const markers = this.openBody();
      if (markers) yield this.body(markers, start);
      else this.skipRestOfLine();
      return [];
    }
    const next = this.text.slice(this.position, this.position + 2);
    if (/^(?:$|[\s)\]}])/.test(next)) {
      this.fail("missing-form", "expected a name or a form after @", start);
    }
    if (next !== "|{" && this.skip("|")) return yield this.elements(this.escapes, "|", start);

    let parts = /^(?:[[{]|\|\{)/.test(next) ? [] : yield this.form(this.escapes);
    const commandEnd = this.position;
    if (this.skip("[")) {
      const { allowsText } = this;
      this.allowsText = false;
      parts = parts.concat(yield this.elements(this.expressions, "]", commandEnd));
      this.allowsText = allowsText;
    }
    const markers = this.openBody();
    if (markers) parts = parts.concat(yield this.body(markers, start));
    return this.position === commandEnd ? parts : [buildList(parts, this.from(start))];
  }

  private skipRestOfLine(): void {
    REST_OF_LINE.lastIndex = this.position;
    REST_OF_LINE.test(this.text);
    this.position = REST_OF_LINE.lastIndex;
  }

  private openBody(): Markers | undefined {
    if (/^\|[^\w\s@|{}]+\{/.test(this.text.slice(this.position, this.position + 16))) {
      this.fail("bad-token", "text between |{ and }| cannot have other punctuation", this.position);
    }
    return [BRACES, BARRED].find(({ open }) => this.skip(open));
  }

  /** The pieces of a body whose opener has been read. */
  private *body({ open, close, escape, next }: Markers, start: number): Reading {
    const body = new TextBody();
    for (let nesting = 0; ;) {
      next.lastIndex = this.position;
      const match = next.exec(this.text);
      if (match === null) {
        this.fail("unclosed-string", `expected ${close} to close this text`, start);
      }
      const [found] = match;
      const before = this.text.slice(this.position, match.index);
      this.position = match.index + found.length;

      if (/^[\r\n]/.test(found)) {
        body.addText(withoutTrailingBlanks(before));
        body.addLine(found.replace(/[\r\n]/g, ""));
        continue;
      }
      body.addText(before);
      if (found === escape) {
        const first = this.text[this.position];
        const nodes = yield this.nested(this.escape(match.index), match.index);
        if (first === '"' && nodes[0].isAtom()) body.addText(nodes[0].content());
        else if (first !== ";") body.addEscape(nodes);
      } else if (found === close && nesting === 0) {
        const location = this.from(start);
        return body
          .pieces()
          .map((piece) => (typeof piece === "string" ? SAtom.string(location, piece) : piece));
      } else {
        nesting += found === open ? 1 : -1;
        body.addText(found);
      }
    }
  }
}

function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}
