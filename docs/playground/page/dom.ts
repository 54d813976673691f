/** An element of the skeleton. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Makes an element. A string becomes a text node, so no text is ever read as HTML. */
export function element(
  tag: string,
  className: string,
  children: string | readonly (Node | string)[],
): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  for (const child of typeof children === "string" ? [children] : children) made.append(child);
  return made;
}

/** Makes a button that looks like a line of a list. */
export function button(children: readonly (Node | string)[], action: () => void): HTMLElement {
  const made = element("button", "line", children);
  made.addEventListener("click", action);
  return made;
}

/** An error's message, as a block. */
export function errorBlock(error: unknown): HTMLElement {
  return element("pre", "error", error instanceof Error ? error.message : String(error));
}

/** A function that runs `action` once it has not been called for `delay()` milliseconds. */
export function debounced(action: () => unknown, delay: () => number): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay());
  };
}
