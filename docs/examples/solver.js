// Keeps one z3 process, sends it assertions and decodes its models: node solver.js
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { print, sexpr } from "immutable-sexpr";
import { codec } from "immutable-sexpr/data";
import { readForms } from "immutable-sexpr/stream";

const smt = sexpr.in("smtlib");
const Model = codec.record({ x: codec.integer, y: codec.integer, bits: codec.integer });

// In an error, which may have several lines, z3 4.8 writes \" where SMT-LIB has "".
async function* withStandardQuotes(output) {
  let isInError = false;
  for await (const line of createInterface({ input: output })) {
    isInError ||= line.startsWith('(error "');
    yield `${isInError ? line.replaceAll(/\\"(?!\)$)/g, '""') : line}\n`;
    if (line.endsWith('")')) isInError = false;
  }
}

const z3 = spawn("z3", ["-in"], { stdio: ["pipe", "pipe", "inherit"] });
const replies = readForms(withStandardQuotes(z3.stdout), {
  dialect: "smtlib",
  source: "z3",
  onError: (error) => console.error(`skipped ${error.location}: ${error.reason}`),
});

function send(command) {
  z3.stdin.write(`${print(command, { dialect: "smtlib" })}\n`);
}

// Passes over other replies, such as the words of an echo that came before its fault.
async function ask(command, isAnswer) {
  send(command);
  for (;;) {
    const { done, value: reply } = await replies.next();
    if (done) throw new Error("z3 ended without an answer");
    if (reply.isList() && reply.size() === 2 && reply.first().equals(smt`error`)) {
      console.error(`z3 says: ${reply.last().content()}`);
    } else if (isAnswer(reply)) {
      return reply;
    }
  }
}

const isVerdict = (reply) => ["sat", "unsat", "unknown"].includes(reply.toString());

async function solve(...assertions) {
  send(smt`(push)`);
  for (const assertion of assertions) send(smt`(assert ${assertion})`);
  const verdict = await ask(smt`(check-sat)`, isVerdict);
  const result = verdict.equals(smt`sat`)
    ? Model.decode(await ask(smt`(get-value (x y bits))`, (reply) => reply.isList()))
    : verdict.content();
  send(smt`(pop)`);
  return result;
}

try {
  send(smt`(declare-const x Int)`);
  send(smt`(declare-const y Int)`);
  send(smt`(declare-const bits (_ BitVec 3))`);
  send(smt`(assert (= (bvadd bits #b001) #b110))`);

  send(smt`(echo "done :)")`); // The reply is no S-expression.
  send(smt`(assert |a"b|)`); // The reply is an error with a quote in it.
  console.log(await solve(smt`(< x y)`, smt`(< y x)`));

  for (const sum of [4, 20]) {
    console.log(await solve(smt`(= (+ x y) ${sum})`, smt`(= (- y x) 10)`));
  }
} finally {
  z3.stdin.end();
}
