import { parseOne, SexprError } from "immutable-sexpr";
import { is } from "../check.mjs";

const node = parseOne("(width -1)", { source: "pad" }).last();
const error = new SexprError("bad-width", "a width is positive", node);
is([error.code, error.reason, error.location], ["bad-width", "a width is positive", "pad:1:8"]);
is(error.node === node, true);
is(new SexprError("bad-width", "negative", node.location()).node, undefined);

const caused = new SexprError("bad-width", "negative", node.location(), { node, cause: error });
is([caused.node === node, caused.cause === error], [true, true]);

class ScopeError extends SexprError {}
const unbound = new ScopeError("unbound", "not bound", node);
is(
  [unbound instanceof ScopeError, unbound instanceof SexprError, error instanceof ScopeError],
  [true, true, false],
);
