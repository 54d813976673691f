// Arrays and objects as a dialect's lists.
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Container, Open } from "./containers.js";
import type { Conventions, ObjectForm } from "../../syntax/conventions.js";
import { keyAtom } from "./keywords.js";

/** Takes the parts of a tree in the order of its text. */
interface ListWriter<Part> {
  open(opener: string): void;
  close(opener: string): void;
  scalar(part: Part): void;
  /** A key or a dot, which belongs to the member with this value. */
  mark(atom: SAtom, value: Part): void;
}

const DOT = SAtom.of("bare", ".");
const NAME = String.raw`[\p{L}_*!?$%&=<>][\p{L}\d_*!?$%&=<>+.-]*`;
/** The keys that every reader takes as a symbol, or after a colon as a keyword. */
const PLAIN_KEY = new RegExp(`^${NAME}(?:/${NAME})?$`, "u");

/** The node for a key of an object. */
export function keyNode(key: string, form: ObjectForm): SAtom {
  if (form === "plist") return keyAtom(key);
  if (!PLAIN_KEY.test(key)) return SAtom.string(key);
  return form === "map" ? keyAtom(key) : SAtom.symbol(key);
}

/** Gives `writer` the lists that stand for `root`. */
export function writeLists<Part>(
  root: Part,
  open: Open<Part>,
  { arrayOpener, objects: [form] }: Conventions,
  writer: ListWriter<Part>,
): void {
  const objectOpener = form === "map" ? "{" : "(";
  const hasEntryLists = form === "alist" || form === "clauses";

  /** Writes a scalar at once, and gives the task for a container. */
  function start(part: Part): Task<undefined> | undefined {
    const container = open(part);
    if (container !== undefined) return write(container);
    writer.scalar(part);
    return undefined;
  }

  function* write(container: Container<Part>): Task<undefined> {
    const opener = container.isArray ? arrayOpener : objectOpener;
    writer.open(opener);
    if (container.isArray) {
      for (const item of container.items) {
        const task = start(item);
        if (task) yield task;
      }
    } else {
      for (const [key, value] of container.members) {
        if (hasEntryLists) writer.open("(");
        writer.mark(keyNode(key, form), value);
        if (form === "alist") writer.mark(DOT, value);
        const task = start(value);
        if (task) yield task;
        if (hasEntryLists) writer.close("(");
      }
    }
    writer.close(opener);
  }

  const task = start(root);
  if (task) runTask(task);
}
