// A TypeDoc plugin. TypeDoc leaves a heading's code spans out of its anchor, and the manual's links
// expect them in it, as on a git host. So each span becomes plain text between two tags.
import { Application } from "typedoc";

function exposeCodeInHeadings({ tokens, Token }) {
  const token = (type, content) => Object.assign(new Token(type, "", 0), { content });
  const expose = (child) =>
    child.type === "code_inline"
      ? [
          token("html_inline", "<code>"),
          token("text", child.content),
          token("html_inline", "</code>"),
        ]
      : child;
  tokens.forEach((inline, index) => {
    if (tokens[index - 1]?.type !== "heading_open") return;
    inline.children = inline.children.flatMap(expose);
  });
}

export function load(app) {
  app.on(Application.EVENT_BOOTSTRAP_END, () => {
    app.options.setValue("markdownItLoader", (parser) => {
      parser.core.ruler.push("code-in-headings", exposeCodeInHeadings);
    });
  });
}
