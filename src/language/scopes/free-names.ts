// The free names of a tree. Those of each large node inside it are kept as well, as persistent maps that
// share most of their entries, so asking at every level is not quadratic, from the top or the bottom.
import { Map as PersistentMap } from "immutable";
import { addTo } from "../../text/collections.js";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Site, Surveyor } from "./sites.js";

/** A smaller node is surveyed again when asked about, which is cheaper than remembering it. */
const SMALLEST_REMEMBERED = 64;

interface FirstUse {
  readonly name: SAtom;
  readonly order: number;
}

/** A name that is free in the whole tree, or else that name after the number of the form that binds it. */
type Key = Sexpr | string;

/** The first use of each name that is not bound inside some node. */
type Uses = PersistentMap<Key, FirstUse>;

/** Remembers for one declaration of scopes. */
export class FreeNames {
  private readonly known = new Map<string, WeakMap<Sexpr, Uses>>();

  of(node: Sexpr, category: string, surveyor: Surveyor): SAtom[] {
    const knownNames = ({ node, part }: Site): SAtom[] | undefined => {
      const uses = isLarge(node) ? this.knownIn(part.category as string).get(node) : undefined;
      return uses && inOrder(uses);
    };
    return inOrder(this.gather(surveyor.survey(node, category, { knownNames })));
  }

  private knownIn(category: string): WeakMap<Sexpr, Uses> {
    const known = this.known.get(category) ?? new WeakMap<Sexpr, Uses>();
    this.known.set(category, known);
    return known;
  }

  /** Works up from the last site to the root. Only the root and the large sites, the holders, get maps. */
  private gather(sites: readonly Site[]): Uses {
    const holders: Site[] = [];
    const uses = new Map<Site, Uses>();
    const boundBy = new Map<Site, Key[]>();
    const usesIn = (holder: Site): Uses => uses.get(holder) ?? PersistentMap();
    for (const site of sites) {
      const { parent, binding, order } = site;
      const isHolder = parent === undefined || (site.part.category && isLarge(site.node));
      const holder = (holders[order] = isHolder ? site : holders[parent.order]);
      if (site.role !== "use" || (binding && binding.owner.order >= holder.order)) continue;
      const key = binding ? `${binding.owner.order} ${site.name}` : site.name;
      uses.set(holder, withUse(usesIn(holder), key, { name: site.name, order }));
      if (binding !== undefined) addTo(boundBy, binding.owner, key);
    }

    for (const site of sites.toReversed()) {
      if (holders[site.order] !== site) continue;
      const own = usesIn(site).deleteAll(boundBy.get(site) ?? []);
      if (isLarge(site.node)) this.knownIn(site.part.category as string).set(site.node, own);
      if (site.parent === undefined) return own;
      uses.set(site.parent, merged(usesIn(site.parent), own));
    }
    return PersistentMap();
  }
}

function isLarge(node: Sexpr): boolean {
  return node.treeSize() >= SMALLEST_REMEMBERED;
}

function withUse(uses: Uses, key: Key, use: FirstUse): Uses {
  return (uses.get(key)?.order ?? Infinity) < use.order ? uses : uses.set(key, use);
}

/** Adds the smaller to the larger, so that no entry is moved often. */
function merged(left: Uses, right: Uses): Uses {
  const [smaller, larger] = left.size < right.size ? [left, right] : [right, left];
  return smaller.reduce((all, use, key) => withUse(all, key, use), larger);
}

function inOrder(uses: Uses): SAtom[] {
  const firstUses = [...uses.values()].sort((left, right) => left.order - right.order);
  return firstUses.map(({ name }) => name);
}
