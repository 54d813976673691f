import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import loadWabt from "wabt";
import { beforeAll, describe, expect, it } from "vitest";
import { projectRoot, scratchFolder } from "./support/files.js";

const examples = join(projectRoot, "docs/examples");
const cwd = scratchFolder();
const run = (name, ...args) =>
  spawnSync(process.execPath, [join(examples, name), ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });

describe("the compiler", () => {
  beforeAll(() => {
    const tsc = join(projectRoot, "node_modules/typescript/bin/tsc");
    const built = spawnSync(process.execPath, [tsc, "-p", join(examples, "compiler")], {
      encoding: "utf8",
    });
    expect(built).toMatchObject({ status: 0, stdout: "" });
  });

  it("has no casts", () => {
    for (const name of readdirSync(join(examples, "compiler")).filter((each) =>
      each.endsWith(".ts"),
    )) {
      const lines = readFileSync(join(examples, "compiler", name), "utf8").split("\n");
      const code = lines.filter((line) => !/^\s*(?:\/[/*]|import )/.test(line));
      expect(code.filter((line) => / as |\bany\b|\w!\W/.test(line))).toEqual([]);
    }
  });

  function compile(source) {
    writeFileSync(join(cwd, "in.scm"), source);
    return run("compiler/dist/main.js", "in.scm", "out.map");
  }

  async function load(source) {
    const { stdout: text, stderr } = compile(source);
    expect(stderr).toBe("");
    // wabt takes a string for Latin-1, so it gets bytes.
    const module = (await loadWabt()).parseWat("out.wat", new TextEncoder().encode(text));
    const { instance } = await WebAssembly.instantiate(module.toBinary({}).buffer);
    return { text, ...instance.exports };
  }

  it("folds constants, and its output runs", async () => {
    const { text, main } = await load(readFileSync(join(examples, "factorial.scm")));
    expect(text).toContain("(i32.const 42)");
    expect(main(5)).toBe(162);
  });

  it("keeps each variable in its scope", async () => {
    const { swap, closures, hides, passes } = await load(`
      (define (swap x y) (let ((x y) (y x)) (- (let ((x (* x 10))) x) y x)))
      (define (closures n)
        (let ((scale (let ((half 0.5)) (lambda (n) (lambda (x) (* half (real (+ n x))))))))
          (let ((a (scale 10)) (b (scale n)) (half 7))
            (truncate (+ (a (truncate (b 2))) (b half))))))
      (define (hides swap) (+ swap 1))
      (define (passes n) ((if n swap (lambda (a b) n)) 1 2))`);
    expect(swap(1, 2)).toBe(17);
    expect(closures(100)).toBe(84);
    expect(hides(1)).toBe(2);
    expect([passes(1), passes(0)]).toEqual([17, 0]);
  });

  it("leaves quoted data alone", async () => {
    const data = ['(let ((x 1)) (+ x 2 3) "é")', "(cond (else (quote x)))"];
    const { pick, _memory } = await load(`(define (pick x) (if x '${data[0]} '${data[1]}))`);
    const bytes = Buffer.from(_memory.buffer);
    const textAt = (address) => bytes.toString("utf8", address, bytes.indexOf(0, address));
    expect([textAt(pick(1)), textAt(pick(0))]).toEqual(data);
  });

  it("keeps a type through folding, and leaves an overflow to the machine", async () => {
    const { text, third, wraps } = await load(`
      (define (third n) (truncate (* (/ (+ 0.5 0.5) (real n)) 100.0)))
      (define (wraps) (* 2147483647 2147483647))`);
    expect(text).toContain("(f64.const 1)");
    expect([third(3), wraps()]).toEqual([33, 1]);
  });

  it("writes a source map that Node resolves", () => {
    const { stdout } = compile(`(define (f n) ; a comment
  (let ((m (* n
              (+ 3 4))))
    (cond ((< m 9) m)
          (else (- m 1 n)))))`);
    const map = new SourceMap(JSON.parse(readFileSync(join(cwd, "out.map"), "utf8")));
    const originOf = (instruction) => {
      const lines = stdout.slice(0, stdout.lastIndexOf(instruction)).split("\n");
      const entry = map.findEntry(lines.length - 1, lines.at(-1).length);
      return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    };
    const origins = {
      "(func $f": "in.scm:1:10",
      "(i32.mul)": "in.scm:2:12",
      "(i32.const 7)": "in.scm:3:15",
      "(local.set $m": "in.scm:2:10",
      "(if": "in.scm:4:5",
      "(i32.lt_s)": "in.scm:4:12",
      "(i32.sub)": "in.scm:5:17",
      "(local.get $n": "in.scm:5:24",
    };
    expect(Object.keys(origins).map(originOf)).toEqual(Object.values(origins));
  });

  it.each([
    ["(if n 1)", "2:10: expected Expr, but the list ends (in the form If)"],
    ["(cond (n m) (else 1))", "2:12: m is not defined"],
    ["(let ((a 1) (b a)) b)", "2:18: a is not defined"],
    ["(let ((a 1) (a 2)) a)", "2:16: a is declared twice"],
    ["(let ((a 0.5)) (+ n 1 a))", "2:25: expected int, but found real"],
    ["(cond (n 1) (else (f)))", "2:21: expected 1 arguments, but found 0"],
    ["((lambda (a) (lambda () (/ a (cond (0 1) (else (- 5 2 3)))))) n)", "2:3: expected int"],
    ["(let ((g (lambda () (/ n (cond (0 1) (else (- 5 2 3))))))) (g))", "2:46: division by zero"],
  ])("locates the fault in %s", (body, message) => {
    const { status, stderr } = compile(`(define (f n)\n  ${body})`);
    expect(status).toBe(1);
    expect(stderr).toContain(`in.scm:${message}`);
  });

  it("compiles an expression nested deeper than the stack allows", async () => {
    const depth = 25_000;
    const { f } = await load(`(define (f n) ${"(+ 1 ".repeat(depth)}n${")".repeat(depth)})`);
    expect(f(5)).toBe(depth + 5);
  });
});

it("the codemod keeps comments", () => {
  const file = join(cwd, "save.scm");
  writeFileSync(
    file,
    `;; Saves at most once.
(if (not saved?) ; cheap
    (begin
      ;; The lock comes first.
      (lock!   file)
      (save! file))) ; done
(if a  b   c)
`,
  );
  expect(run("codemod.js", "save.scm").stdout).toBe("save.scm: updated\n");
  expect(readFileSync(file, "utf8")).toBe(`;; Saves at most once.
(unless saved? ; cheap
  ;; The lock comes first.
  (lock!   file)
  (save! file)) ; done
(if a  b   c)
`);
});

it("set-value changes one value of a schematic", () => {
  const text = `(kicad_sch (version 20211123)
  (symbol (lib_id "Device:R") (at 10.160 20) (uuid 00137f7e-6a14)
    (property "Reference" "R1" (id 0) (at 1.270 0 90) (effects (font (size 1 1)) hide))
    (property "Value" "10k" (id 1) (at 1.270 2.540 90))
  )
  (wire (pts (xy 0 0) (xy 1 1)))
  (symbol (lib_id "Device:R") (at 30 20 0)
    (property "Reference" "R2" (at 0 0)) (property "Value" "10k" (at 0 0))
  )
)
`;
  const file = join(cwd, "amp.kicad_sch");
  writeFileSync(file, text);
  expect(run("set-value.js", "amp.kicad_sch", "R1", "4k7").stdout).toBe("amp.kicad_sch: updated\n");
  expect(readFileSync(file, "utf8")).toBe(text.replace("10k", "4k7"));
  expect(run("set-value.js", "amp.kicad_sch", "R1", "4k7").stdout).toContain("nothing to do");
  expect(run("set-value.js", "amp.kicad_sch", "R9", "1").stderr).toContain("has no part R9");
});

it("the calculator calculates, and locates faults", () => {
  expect(run("calculator.js", "(* (+ 1 2 3) (/ 9 2))").stdout).toBe("27\n");
  expect(run("calculator.js", "(+ 1 (/ 2 0))").stderr).toMatch(/^<input>:1:11: division by zero/);
  expect(run("calculator.js", "(+ 1 x)").stderr).toMatch(/^<input>:1:6: expected a number/);
});

describe.skipIf(spawnSync("z3", ["--version"]).status !== 0)("the solver, with the real z3", () => {
  let result;
  beforeAll(() => {
    result = run("solver.js");
  });

  it("survives an echo, and an error with a quote in it", () => {
    expect(result.stderr).toMatch(/^skipped z3:1:\d+: .*\nz3 says: .*unknown constant a"b\n/);
    expect(result.stdout).toMatch(/^unsat\n/);
  });

  it("decodes its models", () => {
    expect(result).toMatchObject({
      status: 0,
      stdout: "unsat\n{ x: -3, y: 7, bits: 5 }\n{ x: 5, y: 15, bits: 5 }\n",
    });
  });
});
