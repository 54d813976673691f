import { lastAtOrBefore } from "../text/collections.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { MADE_BY, nodesOf, type TemplateLayout } from "../tree/parse/template-layout.js";

/** Which child of a template's list gave each child of a list that it made, also after edits. */
export class TemplateParts {
  readonly template: SList;
  readonly startsMidLine: boolean;
  /** For each child, the index of the template's child. It never falls. */
  readonly partOf: readonly number[];

  private constructor(list: SList, { template, parts, startsMidLine }: TemplateLayout) {
    this.template = template;
    this.startsMidLine = startsMidLine;
    const made = parts.flatMap((filled, part) =>
      nodesOf([filled]).map((node) => [node, part] as const),
    );
    if (made.length === list.size()) {
      this.partOf = made.map(([, part]) => part);
      return;
    }
    // A child that was added since counts as one more of the part before it.
    const known = new Map(made);
    let latest = 0;
    this.partOf = Array.from(list, (child) => (latest = Math.max(latest, known.get(child) ?? 0)));
  }

  /** The parts of a node, if a template with line breaks or comments made it. */
  static of(node: Sexpr): TemplateParts | undefined {
    const layout = node.meta(MADE_BY);
    return typeof layout === "object" ? new TemplateParts(node as SList, layout) : undefined;
  }

  /** The index of the first child that this part, or a later one, gave. */
  firstChildFrom(part: number): number {
    return lastAtOrBefore(this.partOf, part - 1) + 1;
  }
}
