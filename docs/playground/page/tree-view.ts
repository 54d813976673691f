import type { Row, TreeState } from "../worker/outline.js";
import type { Span } from "../worker/spans.js";
import { element } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Remote } from "./remote.js";

/** How many pixels stay in sight above and below the selected row. */
const SCROLL_MARGIN = 60;

/** The tree pane. It is one stop for Tab, and the arrow keys move within it. */
export class TreeView {
  readonly #pane: HTMLElement;
  readonly #outline: Remote;
  readonly #editor: Editor;
  #rows: readonly Row[] = [];
  #current = 0;

  constructor(pane: HTMLElement, outline: Remote, editor: Editor) {
    this.#pane = pane;
    this.#outline = outline;
    this.#editor = editor;
    pane.addEventListener("keydown", (event) => {
      if (this.#rows.length > 0 && this.#press(event.key)) event.preventDefault();
    });
  }

  /** Shows the node that covers a selection in the text. */
  async reveal(selection: Span): Promise<void> {
    this.#show(await this.#outline.call("reveal", selection));
  }

  /** Acts on a key, and tells whether it is one of the tree's. */
  #press(key: string): boolean {
    const row = this.#rows[this.#current];
    const open = "span" in row ? row.open : undefined;
    switch (key) {
      case "ArrowDown":
        this.#choose(this.#current + 1);
        break;
      case "ArrowUp":
        this.#choose(this.#current - 1);
        break;
      case "Home":
        this.#choose(0);
        break;
      case "End":
        this.#choose(this.#rows.length - 1);
        break;
      case "ArrowRight":
        if (open) this.#choose(this.#current + 1);
        else void this.#activate(row);
        break;
      case "ArrowLeft":
        if (open) void this.#activate(row);
        else this.#choose(this.#parentIndex());
        break;
      case "Enter":
        if ("span" in row) this.#editor.focus();
        else void this.#activate(row);
        break;
      default:
        return false;
    }
    return true;
  }

  #parentIndex(): number {
    const { level } = this.#rows[this.#current];
    return this.#rows.slice(0, this.#current).findLastIndex((row) => row.level < level);
  }

  /** Opens or closes a list, or turns a page. */
  async #activate(row: Row): Promise<void> {
    if ("span" in row) this.#show(await this.#outline.call("toggle", row.key));
    else this.#show(await this.#outline.call("turnTo", row.list, row.index));
    this.#choose(this.#current);
  }

  /** Selects a row, if there is one at that index, and its text. */
  #choose(index: number): void {
    const row = this.#rows[index];
    if (row === undefined) return;
    this.#mark(index);
    if ("span" in row) this.#editor.select(row.span, { fromTree: true });
  }

  #mark(index: number): void {
    const lines = this.#pane.children;
    lines[this.#current]?.setAttribute("aria-selected", "false");
    this.#current = index;
    lines[index].setAttribute("aria-selected", "true");
    this.#scrollTo(lines[index]);
    this.#pane.setAttribute("aria-activedescendant", lines[index].id);
  }

  /** Scrolls the pane alone. `scrollIntoView` would move the page from under someone typing. */
  #scrollTo(line: Element): void {
    const pane = this.#pane.getBoundingClientRect();
    const { top, bottom } = line.getBoundingClientRect();
    const above = Math.max(0, pane.top + SCROLL_MARGIN - top);
    const below = Math.max(0, bottom + SCROLL_MARGIN - pane.bottom);
    this.#pane.scrollTop += below - above;
  }

  #show({ rows, selected }: TreeState): void {
    this.#rows = rows;
    this.#pane.replaceChildren();
    const levels = rows.reduce((most, row) => Math.max(most, row.level), 1);
    this.#pane.style.setProperty("--levels", String(levels));
    rows.forEach((row, index) => this.#pane.append(this.#draw(row, index)));
    const index = rows.findIndex((row) => row.key === selected);
    this.#mark(Math.max(index, 0));
  }

  #draw(row: Row, index: number): HTMLElement {
    const arrow = element("span", "arrow", "");
    const line = element("div", "row", [arrow]);
    line.id = row.key;
    line.role = "treeitem";
    line.ariaLevel = String(row.level);
    line.style.setProperty("--level", String(row.level - 1));
    if ("span" in row) {
      if (row.open !== undefined) line.ariaExpanded = String(row.open);
      line.append(
        element("span", `kind ${row.kind}`, row.kind),
        element("span", "text", row.text),
        element("span", "metrics", row.metrics),
        element("span", "place", row.place),
      );
    } else {
      line.append(element("span", "more", row.text));
    }
    line.addEventListener("click", ({ target }) => {
      if ("span" in row && target !== arrow) this.#choose(index);
      else void this.#activate(row);
    });
    return line;
  }
}
