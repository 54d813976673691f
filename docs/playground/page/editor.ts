import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { type DialectName, indentAt, parseTolerant } from "immutable-sexpr";
import type { Reading } from "../worker/outline.js";
import type { Span } from "../worker/spans.js";

/** Marks a selection that the tree made, which must not move the tree in turn. */
const FROM_TREE = "select.tree";

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes }) {
    return effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The text as one string. Splicing it is far quicker than joining a large file's lines anew. */
const wholeText = StateField.define<string>({
  create: () => "",
  update(old, { changes }) {
    let text = "";
    let done = 0;
    changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
      text += old.slice(done, from) + inserted.toString();
      done = to;
    });
    return text + old.slice(done);
  },
});

/** Enter parses on the page's thread, since the next key must find the new line. That bounds it. */
const LONGEST_INDENTED = 500_000;

/** Starts a line in the dialect's style. In a longer text, it leaves the key to CodeMirror. */
function breakLine(view: EditorView, dialect: DialectName): boolean {
  const old = view.state.field(wholeText);
  if (old.length > LONGEST_INDENTED) return false;
  const { from, to } = view.state.selection.main;
  const { root } = parseTolerant(old.slice(0, from) + old.slice(to), { dialect });
  const insert = "\n" + (dialect === "kicad" ? "\t" : " ").repeat(indentAt(root, from));
  const blanks = old.slice(to).search(/[^ \t]|$/);
  view.dispatch({
    changes: { from, to: to + blanks, insert },
    selection: { anchor: from + insert.length },
    userEvent: "input",
    scrollIntoView: true,
  });
  return true;
}

/** The text pane. Tab is not bound, so it moves the focus on as it does anywhere else. */
export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, on: { edit(): void; move(): void; dialect(): DialectName }) {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
      if (docChanged) on.edit();
      else if (selectionSet && !transactions.some((each) => each.isUserEvent(FROM_TREE))) on.move();
    });
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        keymap.of([
          { key: "Enter", run: (view) => breakLine(view, on.dialect()) },
          ...defaultKeymap,
          ...historyKeymap,
          ...lintKeymap,
        ]),
        EditorView.contentAttributes.of({ "aria-label": "Text" }),
        // A dropped file replaces the text, so CodeMirror must not insert it as well.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        // The list of faults may grow over the last lines.
        EditorView.scrollMargins.of(() => ({ bottom: 40 })),
        wholeText,
        marks,
        listener,
      ],
    });
  }

  text(): string {
    return this.#view.state.field(wholeText);
  }

  length(): number {
    return this.#view.state.doc.length;
  }

  selection(): Span {
    const { from, to } = this.#view.state.selection.main;
    return { from, to };
  }

  /** An offset as `line:column`. */
  placeOf(offset: number): string {
    const line = this.#view.state.doc.lineAt(offset);
    return `${line.number}:${offset - line.from + 1}`;
  }

  /** Replaces the whole text. Undo brings the old one back, if there was any. */
  load(text: string, caret = 0): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.length(), insert: text },
      selection: { anchor: caret },
      annotations: Transaction.addToHistory.of(this.length() > 0),
      scrollIntoView: true,
    });
  }

  /** Selects a span, which may be from before the last edit, and scrolls to its start. */
  select({ from, to }: Span, { fromTree = false } = {}): void {
    this.#view.dispatch({
      selection: { anchor: Math.min(to, this.length()), head: Math.min(from, this.length()) },
      userEvent: fromTree ? FROM_TREE : "select",
      scrollIntoView: true,
    });
  }

  focus(): void {
    this.#view.focus();
  }

  underline(faults: Reading["faults"]): void {
    const diagnostics = faults.map((fault) => ({ ...fault, severity: "error" as const }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  highlight(matches: readonly Span[], captures: readonly Span[]): void {
    const ranges = (spans: readonly Span[], className: string) => {
      const mark = Decoration.mark({ class: className });
      return spans.filter(({ from, to }) => from < to).map(({ from, to }) => mark.range(from, to));
    };
    const all = ranges(matches, "matched").concat(ranges(captures, "captured"));
    this.#view.dispatch({ effects: setMarks.of(Decoration.set(all, true)) });
  }
}
