import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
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
import type { DialectName } from "immutable-sexpr";
import type { Reading } from "../worker/outline.js";
import type { Span } from "../worker/spans.js";
import { breakLine } from "./new-line.js";
import { setSource, type Source, sourceField } from "./source.js";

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

/** The text pane. Tab is not bound, so it moves the focus on as it does anywhere else. */
export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, on: { edit(): void; move(): void }) {
    const listener = EditorView.updateListener.of((update) => {
      const { docChanged, selectionSet, transactions, startState, state } = update;
      if (docChanged || startState.field(sourceField) !== state.field(sourceField)) on.edit();
      else if (selectionSet && !transactions.some((each) => each.isUserEvent(FROM_TREE))) on.move();
    });
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        keymap.of([
          { key: "Enter", run: (view) => breakLine(view, this.text(), this.source().dialect) },
          ...defaultKeymap,
          ...historyKeymap,
          ...lintKeymap,
        ]),
        EditorView.contentAttributes.of({ "aria-label": "Text" }),
        // A dropped file replaces the text, so CodeMirror must not insert it as well.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        wholeText,
        sourceField,
        marks,
        listener,
      ],
    });
  }

  text(): string {
    return this.#view.state.field(wholeText);
  }

  source(): Source {
    return this.#view.state.field(sourceField);
  }

  setDialect(dialect: DialectName): void {
    this.#view.dispatch({
      effects: setSource.of({ ...this.source(), dialect }),
      annotations: Transaction.addToHistory.of(false),
    });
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

  /** Replaces the whole text and its source, in one step for Undo. */
  load(text: string, source: Source, { caret = 0, undoable = true } = {}): void {
    const insert = this.#view.state.toText(text);
    this.#view.dispatch({
      changes: { from: 0, to: this.length(), insert },
      selection: { anchor: Math.min(caret, insert.length) },
      effects: setSource.of(source),
      annotations: [Transaction.addToHistory.of(undoable), isolateHistory.of("full")],
      scrollIntoView: true,
    });
  }

  /** Selects a span, which may be from before the last edit, and scrolls to its start. */
  select({ from, to }: Span, { fromTree = false } = {}): void {
    const { scrollX, scrollY } = window;
    this.#view.dispatch({
      selection: { anchor: Math.min(to, this.length()), head: Math.min(from, this.length()) },
      userEvent: fromTree ? FROM_TREE : "select",
      scrollIntoView: true,
    });
    // CodeMirror scrolls the page too, in the next frame, which could take the tree out of sight.
    if (fromTree) requestAnimationFrame(() => scrollTo(scrollX, scrollY));
  }

  /** Runs something that may shrink the pane, and keeps the caret in sight if it was. */
  keepingCaret(resize: () => void): void {
    const view = this.#view;
    const caretBottom = view.coordsAtPos(view.state.selection.main.head)?.bottom ?? Infinity;
    const hidden = (): number => caretBottom - view.scrollDOM.getBoundingClientRect().bottom;
    const wasInSight = hidden() <= 1;
    resize();
    if (wasInSight && hidden() > 0) view.scrollDOM.scrollTop += hidden() + view.defaultLineHeight;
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
