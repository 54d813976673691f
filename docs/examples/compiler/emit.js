// Builds the WebAssembly module. An expression's code is a flat list of instructions, which
// `concat` joins in logarithmic time. Each instruction takes its expression's location.
import { SAtom, sexpr, SList } from "immutable-sexpr";
import { constantOf } from "./fold.js";
import { fault, OPERATORS } from "./language.js";
import { INT, TYPE } from "./types.js";

/** A closure is slots of this size: its function's index in the table, and then its variables. */
const SLOT = 8;
const PAGE = 65536;
const HEAP_PAGES = 16;

// Nothing is ever freed. `$closure` is the closure that was last made or called.
const RUNTIME = SList.parse(
  `(global $closure (mut i32) (i32.const 0))
   (func $closure.new (param $index i32) (param $size i32)
     (global.set $closure (global.get $heap.free))
     (global.set $heap.free (i32.add (global.get $heap.free) (local.get $size)))
     (i32.store (global.get $closure) (local.get $index)))
   (func $closure.enter (param $address i32) (result i32)
     (global.set $closure (local.get $address))
     (i32.load (local.get $address)))`,
  { dialect: "wat", source: "runtime.wat" },
);

const wat = sexpr.in("wat");
const word = (text) => SAtom.of("bare", text);
const id = (name) => word(`$${name}`);
const machineType = (type) => word(String(type) === "real" ? "f64" : "i32");
const typeOf = (node) => machineType(node.meta(TYPE));
const access = (verb, variable, index) =>
  wat`(${word(`${typeOf(variable)}.${verb}`)} ${word(`offset=${SLOT * (index + 1)}`)})`;

/** Joins code that is done with arrays of new instructions, which come from `node`. */
function code(node, parts) {
  const located = (part) => part.map((instruction) => instruction.withLocation(node.location()));
  const join = (all, part) => all.concat(Array.isArray(part) ? located(part) : part);
  return parts.reduce(join, SList.of());
}

class FunctionEmitter {
  locals = [];

  /** @param table - Each function's index, by its name. */
  constructor(table) {
    this.table = table;
  }

  function({ name, parameters, captured, body, isExported }) {
    const loads = captured.flatMap((variable, index) => [
      wat`(global.get $closure)`,
      access("load", variable, index),
      wat`(local.set ${this.local(variable, typeOf(variable))})`,
    ]);
    const instructions = body.fold((node, children) => code(node, this.parts(node, children)));
    const header = wat`(func ${id(name)} ${isExported ? wat`(export ${name.content()})` : []}
      ${Array.from(parameters, (parameter) => wat`(param ${id(parameter)} i32)`)}
      (result ${typeOf(body)}) ${this.locals} ${loads})`;
    return header.concat(instructions).withLocation(name.location());
  }

  local(name, type) {
    this.locals.push(wat`(local ${id(name)} ${type})`);
    return id(name);
  }

  /** @param children - The code of each child. One that is not an expression has none. */
  parts(node, children) {
    if (node.meta(TYPE) === undefined) return [];
    if (node.isAtom()) return [this.atom(node)];
    switch (node.head()) {
      case "let":
        return children;
      case "bind":
        return [children[2], [wat`(local.set ${this.local(node.get(1), typeOf(node))})`]];
      case "if": {
        const branches = [wat`(then)`.concat(children[2]), wat`(else)`.concat(children[3])];
        return [children[1], [wat`(if (result ${typeOf(node)}) ${branches})`]];
      }
      case "closure.new":
        return [this.closure(node.get(1), node.toArray().slice(2))];
      default:
        if (!OPERATORS.has(node.head())) return this.call(node, children);
        return [...children, [this.operation(node)]];
    }
  }

  atom(node) {
    if (node.isNumber()) return [wat`(${word(`${typeOf(node)}.const`)} ${word(node.content())})`];
    return this.table.has(node.content()) ? this.closure(node, []) : [wat`(local.get ${id(node)})`];
  }

  operation(node) {
    const type = node.last().meta(TYPE);
    if (node.head() === "/" && type.equals(INT) && constantOf(node.last()) === 0) {
      throw fault(node.last(), "division by zero");
    }
    return wat`(${word(OPERATORS.get(node.head())[type])})`;
  }

  closure(name, captured) {
    const [index, size] = [this.table.get(name.content()), SLOT * (captured.length + 1)];
    const stores = captured.flatMap((variable, slot) => [
      wat`(global.get $closure)`,
      wat`(local.get ${id(variable)})`,
      access("store", variable, slot),
    ]);
    const allocation = wat`(call $closure.new (i32.const ${index}) (i32.const ${size}))`;
    return [allocation, ...stores, wat`(global.get $closure)`];
  }

  call(node, [callee, ...values]) {
    if (this.table.has(node.head())) return [...values, [wat`(call ${id(node.head())})`]];
    const saved = this.local(`callee:${this.locals.length}`, word("i32"));
    const signature = [
      wat`(param ${values.map(() => word("i32"))})`,
      wat`(result ${typeOf(node)})`,
    ];
    const enter = wat`(call $closure.enter (local.get ${saved}))`;
    return [
      callee,
      [wat`(local.set ${saved})`],
      ...values,
      [enter, wat`(call_indirect ${signature})`],
    ];
  }
}

export function emitModule(functions, data) {
  const table = new Map(functions.map(({ name }, index) => [name.content(), index]));
  const size = data.bytes().length;
  return wat`(module
    (memory (export "_memory") ${Math.ceil(size / PAGE) + HEAP_PAGES})
    (data (i32.const 0) ${data})
    (global $heap.free (mut i32) (i32.const ${Math.ceil(size / SLOT) * SLOT}))
    (table funcref (elem ${functions.map(({ name }) => id(name))}))
    ${RUNTIME.toArray()}
    ${functions.map((each) => new FunctionEmitter(table).function(each))})`;
}
