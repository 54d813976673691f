// What a search sees of a tree: every node, or with `written`, what its programmer wrote.
import type { Dialect } from "../../syntax/dialect.js";
import type { UnitTable } from "../../syntax/unit-table.js";
import { isImplied } from "../../tree/nodes/origin.js";
import { categoryIn, SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { isFeature, isPrefixed, underMetadata, withoutMetadata } from "../../units/prefixes.js";
import { wordOf } from "../../units/units.js";

/** The view of one search. Without `written`, nothing is hidden and nothing is looked through. */
export class View {
  readonly table: UnitTable;
  /** The part of the table that `written` puts to use. */
  private readonly hiding: UnitTable;

  /** @param selects - Whether it serves a selector, to which `(unquote x)` is also `~x`. */
  constructor(
    readonly dialect: Dialect,
    readonly isWritten: boolean,
    private readonly selects = false,
  ) {
    this.table = dialect.units;
    this.hiding = isWritten ? dialect.units : {};
  }

  /** Whether a pattern may match more than it spells out. */
  get looksThrough(): boolean {
    return this.hiding.metadata !== undefined;
  }

  /** Whether a node may match on its own, and not just as the head of a list pattern. */
  sees(node: Sexpr): boolean {
    return !this.isWritten || !isImplied(node);
  }

  /** Whether a search passes over a child and all that is in it. */
  hides(list: SList | undefined, index: number): boolean {
    return list !== undefined && isFeature(list, index, this.hiding);
  }

  /** The index of a list's first child that a run may take. */
  firstSeen(list: SList): number {
    if (!this.isWritten || !isPrefixed(list)) return 0;
    return this.hides(list, 1) ? 2 : 1;
  }

  /** Whether a pattern's literal stands for a node. In Clojure, `(unquote x)` is not `~x`. */
  isSame(literal: Sexpr, node: Sexpr): boolean {
    if (!literal.equals(node)) return false;
    const mayDiffer = this.hiding.prefixesOnly?.has(wordOf(literal) ?? "");
    if (this.selects && !isImplied(literal)) return true;
    return !mayDiffer || isImplied(literal) === isImplied(node);
  }

  isFunctionLiteral(list: SList): boolean {
    return list.opener() === this.hiding.functionLiteral;
  }

  isMetadataHead(head: string | undefined): boolean {
    return head !== undefined && head === this.hiding.metadata;
  }

  underMetadata(node: Sexpr): Sexpr | undefined {
    return underMetadata(node, this.hiding);
  }

  withoutMetadata(node: Sexpr): Sexpr {
    return withoutMetadata(node, this.hiding);
  }

  /** A map's key with the namespace that the map gives it. */
  fullKey(key: Sexpr, map: SList): Sexpr {
    const word = wordOf(key);
    const full = word && this.hiding.fullKey?.(word, map.opener());
    if (!full || full === word) return key;
    const isName = ["keyword", "identifier"].includes(categoryIn(key as SAtom, this.dialect));
    return isName ? SAtom.of(key.location(), "bare", full) : key;
  }
}
