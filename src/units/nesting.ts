// What the real reader refuses because of a list far above: nested `#(`, and a stray `,` or `#1#`.
import type { UnitTable } from "../syntax/unit-table.js";
import { type Pass, Results, runPass } from "../tree/traverse/pass.js";
import { isDot } from "../tree/nodes/keys.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { type Fault, isSplice } from "./faults.js";
import { isPrefixed } from "./prefixes.js";

/** What a tree asks of the lists around it. */
interface Demands {
  /** A function literal in it, which cannot stand in another. */
  readonly literal: Sexpr | undefined;
  /** How many backquotes it needs, and a comma that needs them all. */
  readonly backquotes: number;
  readonly comma: Sexpr | undefined;
}

const NO_DEMANDS: Demands = { literal: undefined, backquotes: 0, comma: undefined };
const LABEL = /^#(\d+)([=#])$/;

/** Looks into each node once, however often it is asked about. */
export class Nesting {
  private readonly known = new Map<Sexpr, Demands>();

  constructor(private readonly table: UnitTable) {}

  /** The fault of a function literal that holds another. */
  faultOfLiteral(list: SList): Fault | undefined {
    if (list.opener() !== this.table.functionLiteral) return undefined;
    const node = list.toArray().flatMap((child) => this.demandsOf(child).literal ?? [])[0];
    if (node === undefined) return undefined;
    const isLiteral = (each: Sexpr): boolean => each.isList() && each.opener() === list.opener();
    const suspects = [...list.nodes()]
      .slice(1)
      .filter(isLiteral)
      .map((each) => [each]);
    return { reason: `put ${list.opener()}…) inside another`, node, suspects };
  }

  /** The fault of a form that stands at the top level of a file. */
  faultOfForm(form: Sexpr): Fault | undefined {
    const { table } = this;
    if (isSplice(form, table)) {
      return { reason: `put ${table.splice}…) at the top level`, node: form };
    }
    if (table.dots && isDot(form)) return { reason: "put a dot at the top level", node: form };
    const comma = table.countsCommas ? this.demandsOf(form).comma : undefined;
    if (comma !== undefined) {
      return {
        reason: "leave a comma outside a backquote",
        node: comma,
        suspects: this.strayCommas(form),
      };
    }
    return table.hasLabels ? faultOfLabels(form) : undefined;
  }

  private strayCommas(form: Sexpr): Sexpr[][] {
    const commas: Sexpr[][] = [];
    const pending = [form];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.isAtom() || this.demandsOf(node).comma === undefined) continue;
      if (isPrefixed(node) && node.head()?.startsWith("unquote")) commas.push([node]);
      else for (const child of node) pending.push(child);
    }
    return commas;
  }

  private demandsOf(root: Sexpr): Demands {
    const { known } = this;
    const pass: Pass<undefined, Demands> = {
      enter(node) {
        const demands = node.isAtom() ? NO_DEMANDS : known.get(node);
        return demands && new Results([demands]);
      },
      leave: (node, _, children = []) => {
        const demands = this.combine(node as SList, children);
        known.set(node, demands);
        return demands;
      },
    };
    return runPass(root, undefined, pass, false)[0];
  }

  private combine(list: SList, children: readonly Demands[]): Demands {
    let { literal, backquotes, comma } = NO_DEMANDS;
    for (const child of children) {
      literal ??= child.literal;
      if (child.backquotes > backquotes) ({ backquotes, comma } = child);
    }
    if (list.opener() === this.table.functionLiteral) literal = list;
    const head = isPrefixed(list) ? (list.head() ?? "") : "";
    if (head.startsWith("unquote")) {
      return { literal, backquotes: backquotes + 1, comma: comma ?? list };
    }
    if (head === "quasiquote" && backquotes > 0) backquotes--;
    return { literal, backquotes, comma: backquotes > 0 ? comma : undefined };
  }
}

function faultOfLabels(form: Sexpr): Fault | undefined {
  const defined = new Set<string>();
  for (const walk = form.walk(); walk.next();) {
    const [, label, mark] = (walk.kind() === "bare" && LABEL.exec(walk.content() ?? "")) || [];
    if (label === undefined) continue;
    if (mark === "=" && defined.has(label)) {
      return { reason: `define #${label}= twice`, node: form };
    }
    if (mark === "=") defined.add(label);
    else if (!defined.has(label)) {
      return { reason: `leave #${label}# without its #${label}=`, node: form };
    }
  }
  return undefined;
}
