// What `npm start` runs: parse a file, measure it, search it, edit it, and build a map. It writes no file.
import { relative, resolve } from "node:path";
import { print, SAtom, sexpr, SList, textEdits } from "immutable-sexpr";

function shortened(node) {
  const text = print(node);
  return text.length > 90 ? `${text.slice(0, 87)}...` : text;
}

function showMetrics(root, milliseconds) {
  console.log(`Parse ${root.location().source()} (${milliseconds.toFixed(1)} ms)`);
  console.log(`  forms ${root.size()}, nodes ${root.treeSize()}, atoms ${root.treeLeafCount()}`);
  console.log(`  height ${root.treeHeight()}, lines ${root.location().endLine()}`);
}

function showCommonestHeads(root) {
  const byHead = new Map();
  for (const node of root.nodes("bfs")) {
    if (node === root || !node.isList() || !node.at(0)?.isAtom()) continue;
    const head = node.first().toString();
    if (!byHead.has(head)) byHead.set(head, []);
    byHead.get(head).push(node);
  }
  console.log("\nSearch, breadth first, for the commonest kinds of list");
  for (const lists of [...byHead.values()].sort((a, b) => b.length - a.length).slice(0, 3)) {
    const [first] = lists;
    console.log(`  ${lists.length} like ${shortened(first)}, at line ${first.location().line()}`);
  }
}

function showEdit(root) {
  const isNumber = (node) => node.isAtom() && node.isNumber() && node.asDouble() !== undefined;
  const isWidth = (node) => node.isList() && `${node.at(0)}` === "width" && isNumber(node.last());
  const number = root.findNode(isWidth)?.last() ?? root.findNode(isNumber);
  const target = number ?? root.findNode((node) => node.isAtom());
  if (target === undefined) return;

  const replacement = number ? SAtom.fromDouble(number.asDouble() + 1) : SAtom.symbol("edited");
  console.log(`\nEdit ${shortened(target)} at ${target.location()}`);
  console.log(target.location().excerpt().replace(/^/gm, "  "));
  const cursor = root.mutator().atOffset(target.location().offset());
  const edited = cursor.set(replacement);

  const parentPath = cursor.parent().path();
  console.log("\nPrint the new tree's list, and the old one's, which has not changed");
  console.log(`  ${shortened(edited.mutator().at(parentPath).node())}`);
  console.log(`  ${shortened(root.mutator().at(parentPath).node())}`);
  const made = cursor.path().length + 1;
  console.log(`  The trees share ${root.treeSize() - made} of their ${root.treeSize()} nodes.`);
  for (const { start, end, text } of textEdits(root, edited)) {
    console.log(`  In the file, only characters ${start} to ${end} would change, to ${text}`);
  }
}

function showMap(root) {
  const isEntry = (node) => node.isList() && node.size() === 2 && node.treeHeight() === 2;
  const hasEntries = (node) => node.isList() && node.size() > 2 && node.tail().every(isEntry);
  const list = root.findNode(hasEntries) ?? sexpr`(job (name backup) (retries 3))`;
  const map = list.tail().asMap();
  console.log(`\nRead ${shortened(list)} with asMap, add an entry, and build a list with fromMap`);
  console.log(`  ${shortened(SList.fromMap(map.set(sexpr`note`, SAtom.string("new"))))}`);
}

try {
  // npm runs scripts in the project's folder, and says in INIT_CWD where the user was.
  const [argument] = process.argv.slice(2);
  const here = process.env.INIT_CWD ?? ".";
  const file = argument
    ? resolve(here, argument)
    : resolve(import.meta.dirname, "sample.kicad_pcb");

  const start = performance.now();
  const root = SList.parseFile(file, { source: argument ?? relative(here, file) });
  showMetrics(root, performance.now() - start);
  showCommonestHeads(root);
  showEdit(root);
  showMap(root);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
