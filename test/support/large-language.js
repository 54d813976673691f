/** A TypeScript program with a language of many forms, and a pass to each of its extensions. */
export function largeLanguage(forms, extensions) {
  const form = (name) =>
    `${name}: "(${name} ?a:Expr ((?each (?ns:identifier ?vs:Expr))) ?rest:Expr...)"`;
  const first = Array.from({ length: forms }, (_, index) => form(`F${index}`));
  const steps = Array.from(
    { length: extensions },
    (_, index) => `
    export const L${index + 1} = L${index}.extend({ Expr: { F${index}: null, ${form(`G${index}`)} } });
    export const pass${index} = L${index}.pass(L${index + 1}, {
      context: 0,
      after: { F${index}: ({ a, ns, rest }) => sexpr\`(G${index} \${a} \${ns[0].content()} \${rest})\` },
      around: { *F${forms - 1}({ vs }, { context, visit }) { return (yield* visit(vs, context + 1))[0]; } },
    });`,
  );
  return `import { sexpr } from "immutable-sexpr";
    import { language } from "immutable-sexpr/language";
    export const L0 = language({ Expr: { ${first.join(",\n")} } });${steps.join("")}`;
}
