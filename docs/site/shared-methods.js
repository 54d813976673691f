// A TypeDoc plugin that lists the methods of `Sexpr` on its pages. It is a union, for which TypeDoc
// shows no members, so the list is made from the methods that `SAtom` and `SList` both have.
import { Comment, Converter, ReflectionKind } from "typedoc";

const text = (value) => ({ kind: "text", text: value });

/** A method's link and the first sentence of its comment, as an item of a Markdown list. */
function itemOf(method) {
  const { summary } = method.signatures[0].comment ?? method.comment;
  const words = Comment.combineDisplayParts(summary).replace(/\{@link (.*?)\}/g, "`$1`");
  const [sentence] = words.replaceAll("\n", " ").split(/(?<=\.) /);
  const link = { kind: "inline-tag", tag: "@link", text: `${method.name}()`, target: method };
  return [text("\n- "), link, text(`: ${sentence}`)];
}

function listSharedMethods({ project }) {
  const main = project.getChildByName(["immutable-sexpr"]);
  const classNamed = (name) =>
    main.getChildrenByKind(ReflectionKind.Class).find((child) => child.name === name);
  const atom = classNamed("SAtom");
  const isShared = (member) => !member.flags.isStatic && atom.getChildByName([member.name]);

  const parts = [text("\n\n## Methods\n\nEvery node has these methods, whether atom or list.")];
  for (const { title, children } of classNamed("SList").groups) {
    const methods = children.filter(isShared);
    if (methods.length > 0) parts.push(text(`\n\n### ${title}\n`), ...methods.flatMap(itemOf));
  }
  // The type and the value each have a page.
  for (const page of main.children.filter(({ name }) => name === "Sexpr")) {
    page.comment.summary.push(...parts);
  }
}

export function load(app) {
  // The low priority lets TypeDoc make its groups first.
  app.converter.on(Converter.EVENT_RESOLVE_END, listSharedMethods, -1000);
}
