// Which role each child of one standard form has.
import { BODY, type Parts, type Role, SURPLUS } from "../syntax/roles.js";
import type { UnitTable } from "../syntax/unit-table.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { isPrefixed, splicesIntoList, withoutMetadata } from "./prefixes.js";

/** How an optional argument is told from the next. */
function looksOf(node: Sexpr): string {
  if (node.isAtom()) return node.kind() === "string" ? "string" : "word";
  return node.opener();
}

/** Whether a node may stand for any number of arguments. */
export function hasNoFixedWidth(node: Sexpr, table: UnitTable): boolean {
  if (node.isAtom()) return false;
  if (!isPrefixed(node)) return node.opener() === table.splice;
  return splicesIntoList(node) || table.features?.has(node.head() ?? "") === true;
}

/** The roles of one list's children. */
export class Arguments {
  /** Whether a rewrite must leave each child in its role. It need not, where they are a guess. */
  readonly areFirm: boolean;
  /** The roles of the head, if there is one, and of the children with a fixed place. */
  private readonly leading: Role[];
  private readonly rest: readonly Role[];

  /** @param first - The index of the first child that `parts` speaks of. */
  constructor(
    private readonly list: SList,
    parts: Parts,
    readonly first: 0 | 1,
    table: UnitTable,
  ) {
    this.leading = first === 0 ? [] : [BODY];
    this.rest = parts.rest;
    this.areFirm = !parts.isLoose;
    for (const slot of parts.fixed) {
      const child = list.at(this.leading.length);
      if (child === undefined) break;
      if (hasNoFixedWidth(child, table)) this.areFirm = false;
      if (!("looks" in slot)) {
        this.leading.push(slot);
      } else if (isPrefixed(withoutMetadata(child, table))) {
        // What a comma will put here has no looks yet.
        this.areFirm = false;
      } else if (looksOf(withoutMetadata(child, table)) === slot.looks) {
        this.leading.push(slot.role);
        if (slot.rest !== undefined) this.rest = [slot.rest];
      }
    }
  }

  /** The role of a child. */
  roleAt(index: number): Role {
    const { leading, rest } = this;
    if (index < leading.length) return leading[index];
    if (rest.length === 0) return SURPLUS;
    const turn = (index - leading.length) % rest.length;
    const isDefault = rest.length > 1 && turn === 0 && index === this.list.size() - 1;
    return isDefault ? BODY : rest[turn];
  }
}
