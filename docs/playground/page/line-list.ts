/** A pane whose lines are buttons. It is one stop for Tab, and the arrow keys move within it. */
export class LineList {
  readonly #pane: HTMLElement;
  #lines: HTMLElement[] = [];

  constructor(pane: HTMLElement) {
    this.#pane = pane;
    pane.addEventListener("focusin", ({ target }) => {
      if (this.#lines.includes(target as HTMLElement)) this.#makeStop(target);
    });
    pane.addEventListener("keydown", (event) => {
      const next = this.#lineAfter(event);
      if (next === undefined) return;
      event.preventDefault();
      next.focus();
    });
  }

  /** Replaces what the pane holds. */
  show(content: readonly HTMLElement[]): void {
    this.#pane.replaceChildren(...content);
    this.#lines = Array.from(this.#pane.querySelectorAll("button"));
    this.#makeStop(this.#lines[0]);
  }

  #makeStop(stop: EventTarget | null): void {
    for (const line of this.#lines) line.tabIndex = line === stop ? 0 : -1;
  }

  #lineAfter({ key, target }: KeyboardEvent): HTMLElement | undefined {
    const index = this.#lines.indexOf(target as HTMLElement);
    switch (key) {
      case "ArrowDown":
        return this.#lines[index + 1];
      case "ArrowUp":
        return this.#lines[index - 1];
      case "Home":
        return this.#lines[0];
      case "End":
        return this.#lines.at(-1);
      default:
        return undefined;
    }
  }
}
