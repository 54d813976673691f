// The one lookup of a node's units and role, which both depend on the lists around it.
import { BODY, DATA, loose, type Role, syntax } from "../syntax/roles.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { isFileRoot } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { Arguments } from "./arguments.js";
import { isFeature, isPrefixed, underMetadata } from "./prefixes.js";
import { isThreaded, type Parent, plainName, type Units, unitsOf, wordOf } from "./units.js";

/** A node and the way to it. */
interface Cursor {
  readonly node: Sexpr;
  readonly parent?: Cursor | undefined;
  readonly index: number;
}

/** A role, and how many backquotes around it no comma has undone. */
interface Meaning {
  readonly role: Role;
  readonly backquotes: number;
}

const AT_THE_TOP: Meaning = { role: BODY, backquotes: 0 };
const FORM_UNDER_METADATA = 2;
const UNQUOTES = /^unquote(?:-n?splicing)?$/;
const known = new WeakMap<Cursor | Sexpr, Place>();

/** The place of a cursor. It is worked out once, as is that of each cursor above it, and kept in `memory`. */
export function placeAt(
  cursor: Cursor,
  table: UnitTable,
  memory: WeakMap<Cursor, Place> = known,
): Place {
  const way: Cursor[] = [];
  let up: Cursor | undefined = cursor;
  for (; up !== undefined && memory.get(up)?.table !== table; up = up.parent) way.push(up);
  let place = up && memory.get(up);
  for (const step of way.reverse()) {
    place = new Place(step.node, table, place, step.index);
    memory.set(step, place);
  }
  return place as Place;
}

/** The place of a tree's root, which lasts as long as the tree. */
export function placeOfRoot(root: Sexpr, table: UnitTable): Place {
  if (known.get(root)?.table !== table) known.set(root, new Place(root, table));
  return known.get(root) as Place;
}

/** A node where it stands. Nothing is worked out until it is asked for. */
export class Place {
  /** This place, or that of the outermost metadata around it. */
  private readonly outermost: Place;
  private ownUnits: Units | undefined;
  private ownArguments: Arguments | undefined;
  private ownMeaning: Meaning | undefined;
  private related: Map<number | Sexpr, Place> | undefined;

  /** @param isFile - Whether the node only wraps the forms of a file. */
  constructor(
    readonly node: Sexpr,
    readonly table: UnitTable,
    readonly parent?: Place,
    readonly index = 0,
    readonly isFile = parent === undefined && node.isList() && isFileRoot(node),
  ) {
    const isWrapped = index === FORM_UNDER_METADATA && parent && underMetadata(parent.node, table);
    this.outermost = isWrapped ? parent.outermost : this;
  }

  /** The place of a child, or of a node that has come to stand there. */
  at(index: number, node = (this.node as SList).get(index)): Place {
    return new Place(node, this.table, this, index);
  }

  /** As `at`, for a caller that comes by the same way again. */
  child(index: number): Place {
    return this.remembered(index, () => this.at(index));
  }

  /** The place of another node, if it stood here. */
  of(node: Sexpr): Place {
    if (node === this.node) return this;
    const { table, parent, index, isFile } = this;
    return this.remembered(node, () => new Place(node, table, parent, index, isFile));
  }

  /** The list that a programmer sees around the node. */
  get around(): Parent | undefined {
    const { parent, index } = this.outermost;
    if (parent === undefined || parent.isFile) return undefined;
    return { head: parent.node.head(), index, holdsPairs: parent.announcesPairs(index) };
  }

  /** How the children of this list group. */
  get units(): Units {
    return (this.ownUnits ??= unitsOf(
      this.node as SList,
      this.around,
      this.isFile ? {} : this.table,
    ));
  }

  /** What the node is to the form around it. */
  get role(): Role {
    return this.meaning.role;
  }

  /** Whether the node is evaluated, as far as the standard forms tell. */
  get isCode(): boolean {
    const { role, backquotes } = this.meaning;
    return role.kind === "code" && backquotes === 0;
  }

  /** The roles of this list's children, if it is a standard form or a part of one. */
  get arguments(): Arguments | undefined {
    return (this.ownArguments ??= this.findArguments());
  }

  private remembered(key: number | Sexpr, make: () => Place): Place {
    const place = this.related?.get(key) ?? make();
    (this.related ??= new Map()).set(key, place);
    return place;
  }

  /** Whether the word before a child says that it holds entries, as `:let` does in a `for`. */
  private announcesPairs(index: number): boolean {
    const { pairsAfter } = this.table;
    const list = this.node as SList;
    if (!pairsAfter || index === 0 || wordOf(list.at(index - 1)) !== pairsAfter.word) return false;
    const owner = list.opener() === "[" ? this.outermost.parent?.node : list;
    return pairsAfter.heads.has(plainName(owner?.head(), this.table));
  }

  private get isCall(): boolean {
    return (this.table.roles?.calls ?? /./).test((this.node as SList).opener());
  }

  private findArguments(): Arguments | undefined {
    const { node, table, role } = this;
    if (node.isAtom() || this.isFile || isPrefixed(node)) return undefined;
    if (table.conditionals?.test(node.opener())) return undefined;
    if (role.kind !== "code") return role.parts && new Arguments(node, role.parts, 0, table);
    const parts = this.isCall && table.roles?.forms.get(plainName(node.head(), table));
    if (!parts) return undefined;
    const fixed = isThreaded(this.around, table) ? parts.fixed.slice(1) : parts.fixed;
    return new Arguments(node, { ...parts, fixed }, 1, table);
  }

  /** Worked out from the top down, since a tree may be too deep for recursion. */
  private get meaning(): Meaning {
    if (this.ownMeaning !== undefined) return this.ownMeaning;
    const way: Place[] = [this];
    for (let up = this.parent; up && !up.ownMeaning; up = up.parent) way.push(up);
    for (const place of way.reverse()) {
      place.ownMeaning = place.parent?.meaningAt(place.index) ?? AT_THE_TOP;
    }
    return this.meaning;
  }

  private meaningAt(index: number): Meaning {
    const { table, meaning } = this;
    const list = this.node as SList;
    const { role, backquotes } = meaning;
    if (this.isFile) return meaning;
    const isCall = !isPrefixed(list) && table.prefixesOnly?.has(list.head() ?? "");
    const head = index === 0 || isCall ? "" : plainName(list.head(), table);
    if (backquotes > 0 && UNQUOTES.test(head)) return { role: BODY, backquotes: backquotes - 1 };
    if (head === "quasiquote" && (role.kind === "code" || backquotes > 0)) {
      return { role: BODY, backquotes: backquotes + 1 };
    }
    const isData = (head === "quote" && role.kind === "code") || isFeature(list, index, table);
    return { role: isData ? DATA : this.roleAt(index), backquotes };
  }

  private roleAt(index: number): Role {
    const { table, role } = this;
    const list = this.node as SList;
    const { arguments: args } = this;
    if (args !== undefined) {
      return this.announcesPairs(index) ? role : args.roleAt(index);
    }
    // A prefix or a conditional hands its role on to its form.
    if (isPrefixed(list)) return role;
    if (table.conditionals?.test(list.opener())) {
      if (index % 2 === 0) return DATA;
      return list.opener() === table.splice ? syntax("a splice", loose([], role)) : role;
    }
    if (role.kind !== "code") return role;
    return this.isCall || table.roles?.evaluatesElements ? BODY : DATA;
  }
}
