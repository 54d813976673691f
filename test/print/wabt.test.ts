import loadWabt from "wabt";
import { expect, it } from "vitest";
import { prettyForms, reprint, SAtom, sexpr, SList } from "../../src/index.js";

const wabt = await loadWabt();
const compile = (text) => wabt.parseWat("module.wat", text).toBinary({}).buffer;

const MODULE = String.raw`;; A module with all that is easy to get wrong.
(module (memory 1)(data (i32.const 0) "\ff\00\"é\u{1F600}")
  (func $scale(;one;)(export "scale") (param $n i32) (result i32) local.get $n ;; the input
  i32.const 0x1_0 i32.mul))`;
const root = SList.parse(MODULE, { dialect: "wat" });

it.each([10, 80])("wabt compiles a module formatted to width %i to the same binary", (width) => {
  expect(compile(prettyForms(root, { dialect: "wat", width }))).toEqual(compile(MODULE));
});

it("wabt compiles an edited module to the binary of the same edit made by hand", () => {
  const factor = root.mutator().atOffset(MODULE.indexOf("0x1_0"));
  const data = sexpr`(data (i32.const 16) ${"\udc80\n"})`;
  const edited = factor.set(SAtom.fromInt(3)).mutator().first().append(data);
  const byHand = `${MODULE.replace("0x1_0", "3").slice(0, -1)} (data (i32.const 16) "\\80\\0a"))`;

  const binary = compile(reprint(root, edited));
  expect(binary).toEqual(compile(byHand));
  expect(new WebAssembly.Instance(new WebAssembly.Module(binary)).exports.scale(14)).toBe(42);
});
