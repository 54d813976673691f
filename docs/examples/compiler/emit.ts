// A fold to WebAssembly. An expression's code is a flat list, which `concat` joins in logarithmic time.
import { SAtom, type Sexpr, sexpr, SList } from "immutable-sexpr";
import { Lifted } from "./languages.js";
import { OPERATORS } from "./operators.js";
import { typeOf } from "./types.js";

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
const word = (text = "") => SAtom.of("bare", text);
const id = (name: unknown) => word(`$${name}`);
const machineType = (node: Sexpr) => word(`${typeOf(node)}` === "real" ? "f64" : "i32");
const access = (verb: string, variable: Sexpr, slot: number) =>
  wat`(${word(`${machineType(variable)}.${verb}`)} ${word(`offset=${SLOT * (slot + 1)}`)})`;

/** Joins code that is done with arrays of new instructions, which take the location of `node`. */
function code(node: Sexpr, ...parts: (SList | Sexpr[])[]): SList {
  const located = (part: Sexpr[]) => part.map((each) => each.withLocation(node.location()));
  return SList.of().concat(...parts.map((part) => (Array.isArray(part) ? located(part) : part)));
}

export function emit(program: Sexpr): Sexpr {
  const table = Array.from(
    program.asList().tail(),
    (each) => `${each.asList().get(1).asList().first()}`,
  );
  let locals: Sexpr[] = [];

  function local(name: Sexpr): SList {
    locals.push(wat`(local ${id(name)} ${machineType(name)})`);
    return code(name, [wat`(local.set ${id(name)})`]);
  }

  function closure(name: Sexpr, captured: readonly Sexpr[]): Sexpr[] {
    const [index, size] = [table.indexOf(`${name}`), SLOT * (captured.length + 1)];
    const self = wat`(global.get $closure)`;
    const stores = captured.flatMap((each, at) => [
      self,
      wat`(local.get ${id(each)})`,
      access("store", each, at),
    ]);
    return [wat`(call $closure.new (i32.const ${index}) (i32.const ${size}))`, ...stores, self];
  }

  function func(
    name: Sexpr,
    exports: Sexpr[],
    parameters: readonly Sexpr[],
    result: Sexpr,
    body: SList,
  ): SList {
    const header = wat`(func ${id(name)} ${exports} ${parameters.map((each) => wat`(param ${id(each)} i32)`)}
      (result ${result}) ${locals})`;
    locals = [];
    return code(name, [header.asList().concat(body)]);
  }

  return Lifted.fold<SList>({
    after: {
      Num: ({ value }) => code(value, [wat`(${word(`${machineType(value)}.const`)} ${value})`]),
      Var: ({ name }) =>
        code(name, table.includes(`${name}`) ? closure(name, []) : [wat`(local.get ${id(name)})`]),
      Closure: ({ name, captured }, { node }) => code(node, closure(name, captured)),
      Let: ({ names, values, body }, { node }) =>
        code(node, ...values, ...names.toReversed().map(local), body),
      If({ test, yes, no }, { node }) {
        const branches = [yes.prepend(word("then")), no.prepend(word("else"))];
        return code(node, test, [wat`(if (result ${machineType(node)}) ${branches})`]);
      },
      Operation({ operator, operands }, { node }) {
        const instruction =
          OPERATORS[`${operator}`].instructions[`${typeOf(node.asList().last())}`];
        return code(node, ...operands, [wat`(${word(instruction)})`]);
      },
      Call({ callee, operands }, { node }) {
        const head = node.head() ?? "";
        if (table.includes(head)) return code(node, ...operands, [wat`(call ${id(head)})`]);
        const saved = SAtom.symbol(node.location(), `callee.${locals.length}`);
        return code(node, callee, local(saved), ...operands, [
          wat`(call $closure.enter (local.get ${id(saved)}))`,
          wat`(call_indirect (param ${operands.map(() => word("i32"))}) (result ${machineType(node)}))`,
        ]);
      },
      Define: ({ name, parameters, body }) =>
        func(name, [wat`(export ${name.content()})`], parameters, word("i32"), body),
      Code({ name, parameters, captured, body }, { node }) {
        const loads = captured.flatMap((each, at) => [
          [wat`(global.get $closure)`, access("load", each, at)],
          local(each),
        ]);
        return func(
          name,
          [],
          parameters,
          machineType(node.asList().last()),
          code(name, ...loads, body),
        );
      },
      Program({ data, definitions }) {
        const size = data.bytes().length;
        const header = wat`(module
          (memory (export "_memory") ${Math.ceil(size / PAGE) + HEAP_PAGES})
          (data (i32.const 0) ${data})
          (global $heap.free (mut i32) (i32.const ${Math.ceil(size / SLOT) * SLOT}))
          (table funcref (elem ${table.map(id)})))`;
        return header.asList().concat(RUNTIME, ...definitions);
      },
    },
  })(program);
}
