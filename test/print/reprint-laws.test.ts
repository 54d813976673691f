import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  commentsOf,
  metaKey,
  prettyForms,
  reprint,
  SAtom,
  SList,
  textEdits,
} from "../../src/index.js";
import { diff, patch } from "../../src/diff/index.js";
import { applyEdits, cursorsOf, editSequences } from "../support/edits.js";
import { keepingSequences, sequencesWithoutCopies } from "../support/edits.js";
import { commentsIn, DIALECTS, isReadable, sources } from "../support/sources.js";
import { rebuilt } from "../support/trees.js";

const reindents = fc.constantFrom("moved", "aligned", "none");

const applied = (text, edits) =>
  edits.reduceRight(
    (done, edit) => done.slice(0, edit.start) + edit.text + done.slice(edit.end),
    text,
  );

/** The same text, with comments that no other has. */
const renumbered = (text) => text.replace(/c(?=\d)/g, "c9000");

/** The comments inside a node of a text, and those that it or its parts own. */
function commentsAround(node, text) {
  const owned = Array.from(node.nodes(), (each) => Object.values(commentsOf(each)));
  const inside = text.slice(node.location().offset(), node.location().endOffset());
  return commentsIn(`${inside} ${owned.flat(2).join(" ")}`);
}

/** A text with a `when` around some siblings, which may take in the comments on either side. */
function wrapped(text, cursor, count, [takesBefore, takesAfter]) {
  const [list, index] = [cursor.parent().node(), cursor.index()];
  const last = Math.min(index + count, list.size() - 1);
  const at = (child) => list.get(child).location();
  const fileStart = cursor.path().length === 1 ? 0 : at(0).offset();
  const gapStart = index > 0 ? at(index - 1).endOffset() : fileStart;
  const start = takesBefore ? gapStart : at(index).offset();
  const end = takesAfter && last + 1 < list.size() ? at(last + 1).offset() : at(last).endOffset();
  return `${text.slice(0, start)} (when x\n${text.slice(start, end)}\n) ${text.slice(end)}`;
}

describe.each(DIALECTS)("in %s", (dialect) => {
  const parse = (text) => SList.parse(text, { dialect });

  /** Both printers' texts of an edited source, each of which must read back as the edited tree. */
  function printed(root, edited, reindent) {
    fc.pre(dialect !== "kicad" || !`${edited.at(0)}`.startsWith("#"));
    const texts = [
      reprint(root, edited, { reindent }),
      prettyForms(edited, { dialect, width: 30 }),
    ];
    for (const text of texts) expect(String(parse(text)), text).toBe(String(edited));
    return texts;
  }

  it("an equal tree gives the source, however it was made", () => {
    fc.assert(
      fc.property(sources(dialect), reindents, (text, reindent) => {
        const root = parse(text);
        for (const twin of [root, rebuilt(root), parse(text), SList.copyOf(root)]) {
          expect(reprint(root, twin, { reindent })).toBe(text);
        }
      }),
    );
  });

  it("any edits read back as the edited tree, and textEdits gives the same text", () => {
    const cases = fc.tuple(sources(dialect), sources(dialect), editSequences, reindents);
    fc.assert(
      fc.property(cases, ([text, other, steps, reindent]) => {
        const root = parse(text);
        const edited = applyEdits(root, steps, parse(other));
        const [expected] = printed(root, edited, reindent);
        const edits = textEdits(root, edited, { reindent });
        const bounds = edits.flatMap(({ start, end }) => [start, end]);
        expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
        expect(applied(text, edits)).toBe(expected);
      }),
    );
  });

  it("setting atoms gives the same text on the fast path as on the general one", () => {
    const names = fc.constantFrom("x", "quote", "longer-name");
    fc.assert(
      fc.property(sources(dialect), fc.nat(), names, (text, choice, name) => {
        const root = parse(text);
        const cursors = cursorsOf(root).filter((cursor) => cursor.node().isAtom());
        const atom = SAtom.symbol(name);
        fc.pre(cursors.length > 0);
        const cursor = cursors[choice % cursors.length];
        // An annotation keeps an edit off the fast path.
        const general = cursor.set(atom.withMeta(metaKey("any"), true));
        expect(printed(root, cursor.set(atom), "moved")[0]).toBe(reprint(root, general));
      }),
    );
  });

  it("edits that put no node in twice write no comment twice", () => {
    fc.assert(
      fc.property(sources(dialect), sequencesWithoutCopies, reindents, (text, steps, reindent) => {
        const root = parse(text);
        for (const each of printed(root, applyEdits(root, steps, SList.of()), reindent)) {
          expect(commentsIn(each), each).toEqual([...new Set(commentsIn(each))]);
        }
      }),
    );
  });

  it("a node from another parse brings only its own comments, each once", () => {
    const cases = fc.tuple(sources(dialect), sources(dialect), fc.nat(), fc.nat(), fc.boolean());
    fc.assert(
      fc.property(cases, ([text, source, at, from, replaces]) => {
        const other = renumbered(source);
        const root = parse(text);
        const [places, donors] = [cursorsOf(root), cursorsOf(parse(other))];
        fc.pre(places.length > 0 && donors.length > 0);
        const node = donors[from % donors.length].node();
        const edited = places[at % places.length][replaces ? "set" : "insertBefore"](node);
        const written = commentsIn(printed(root, edited, "moved")[0]);
        const allowed = new Set([...commentsIn(text), ...commentsAround(node, other)]);
        expect(written).toEqual([...new Set(written)].filter((each) => allowed.has(each)));
        if (!replaces) expect(written).toEqual(expect.arrayContaining(commentsIn(text)));
      }),
    );
  });

  it("the changes to another text read back as it, and write no comment twice", () => {
    const cases = fc.tuple(sources(dialect), sources(dialect), sequencesWithoutCopies, reindents);
    fc.assert(
      fc.property(cases, ([text, source, steps, reindent]) => {
        const root = parse(text);
        const [version] = printed(root, applyEdits(root, steps, SList.of()), reindent);
        for (const other of [version, source]) {
          const patched = patch(root, diff(root, parse(renumbered(other))));
          const written = commentsIn(printed(root, patched, reindent)[0]);
          expect(written).toEqual([...new Set(written)]);
        }
      }),
    );
  });

  it("a wrap or an unwrap in another version of the text writes no comment twice", () => {
    const sides = fc.tuple(fc.boolean(), fc.boolean());
    const cases = fc.tuple(sources(dialect), fc.nat(), fc.nat(2), sides, reindents);
    fc.assert(
      fc.property(cases, ([text, choice, count, takes, reindent]) => {
        const cursors = cursorsOf(parse(text));
        fc.pre(cursors.length > 0);
        const version = wrapped(text, cursors[choice % cursors.length], count, takes);
        fc.pre(isReadable(version, dialect));
        for (const texts of [
          [text, version],
          [version, text],
        ]) {
          const [root, other] = texts.map(parse);
          const [result] = printed(root, patch(root, diff(root, other)), reindent);
          expect(commentsIn(result), result).toEqual([...new Set(commentsIn(result))]);
        }
      }),
    );
  });

  it("an atom that is changed in another version of the text leaves the comments alone", () => {
    fc.assert(
      fc.property(sources(dialect), fc.nat(), reindents, (text, choice, reindent) => {
        const root = parse(text);
        const cursors = cursorsOf(root).filter((cursor) => cursor.node().isAtom());
        fc.pre(cursors.length > 0);
        const cursor = cursors[choice % cursors.length];
        // What looks like a comment may be a part of an atom.
        fc.pre(commentsIn(cursor.node().content()).length === 0);
        const [version] = printed(root, cursor.set(SAtom.symbol("new")), reindent);
        const atom = parse(version).mutator().at(cursor.path()).node();
        const [reprinted] = printed(root, cursor.set(atom), reindent);
        expect(commentsIn(reprinted), reprinted).toEqual(commentsIn(text));
      }),
    );
  });

  it("edits and rules that remove nothing keep each comment once", () => {
    fc.assert(
      fc.property(sources(dialect), keepingSequences, reindents, (text, steps, reindent) => {
        const root = parse(text);
        const [reprinted] = printed(root, applyEdits(root, steps, SList.of()), reindent);
        expect(commentsIn(reprinted), reprinted).toEqual(commentsIn(text));
      }),
    );
  });

  it("a removal takes only the comments that are the node's, or inside it", () => {
    fc.assert(
      fc.property(sources(dialect), fc.nat(), (text, choice) => {
        const root = parse(text);
        const cursors = cursorsOf(root);
        fc.pre(cursors.length > 0);
        const cursor = cursors[choice % cursors.length];
        const gone = new Set(commentsAround(cursor.node(), text));
        for (const each of printed(root, cursor.remove(), "moved")) {
          expect(commentsIn(each), each).toEqual(commentsIn(text).filter((c) => !gone.has(c)));
        }
      }),
    );
  });
});
