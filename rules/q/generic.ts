import { call, factorsOf, mulAll, neg, pow, splitPower } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, freshName, mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { requireRelation } from "../engine/rule.js";
import { evaluate } from "../evaluate.js";
import { Monomial } from "./monomial.js";

/** Which argument of each q-function is its base. */
const BASE_ARGUMENT = new Map([
  ["qpochhammer", 1],
  ["qbinomial", 2],
  ["qfactorial", 1],
]);

/**
 * A q-shift needs q^k to be one atom, which (2/3)^k and (-q)^k are not. So `solve` gets the formula with a symbol for such a
 * base, and its result and conditions are specialised. Undefined where there is no such base, or a condition then fails.
 */
export function withSymbolicBase(
  e: Expr,
  context: Context,
  solve: (generic: Expr) => Expr | undefined,
): Expr | undefined {
  const base = compositeBase(e);
  if (!base) return undefined;
  const q = sym(freshName("Q", [e, ...context.facts.relations]));
  const bindings = new Map([[q.name, base.toExpr()]]);
  return context.log.attempt(() => {
    context.log.step("Take the base as a symbol:", call("=", q, base.toExpr()));
    const { value, conditions } = context.log.capture(() => solve(withBase(e, base, q)));
    const holds = conditions.every((condition) => requireRelation(evaluate(condition, context, bindings), context));
    return value && holds ? evaluate(value, context, bindings) : undefined;
  });
}

/** The bases that a call shows: that of a q-function, of a power with a nonlinear exponent, or of a power inside a sum. */
function basesOf({ head, args }: App): Expr[] {
  const place = BASE_ARGUMENT.get(head);
  if (place !== undefined) return [args[place]];
  if (head === "^") return Linear.of(args[1]) ? [] : [args[0]];
  const powers = head === "+" ? args.flatMap(factorsOf).map(splitPower) : [];
  return powers.filter(([base, exponent]) => base.kind === "num" && exponent.kind !== "num").map(([base]) => base);
}

function compositeBase(e: Expr): Monomial | undefined {
  for (const given of applications(e)
    .flatMap(basesOf)
    .map((base) => Monomial.of(base))) {
    const family = given.root();
    if (family && given.isNegative()) return given.pow(family.degree < 0n ? -1 : 1);
    if (family && family.root.powers.length > 1) return family.root;
  }
  return undefined;
}

function withBase(e: Expr, base: Monomial, q: Expr): Expr {
  const asPower = (part: Expr): Expr | undefined => {
    const exponent = (m: Monomial): bigint | undefined => asInteger(m.logarithm(base) ?? q);
    const [plain, negated] = [Monomial.of(part), Monomial.of(part).neg()].map(exponent);
    return plain ? pow(q, plain) : negated ? neg(pow(q, negated)) : undefined;
  };
  const rewrite = (part: Expr): Expr => {
    const [below, exponent] = splitPower(part);
    if (exponent.kind !== "num") return pow(asPower(below) ?? rewrite(below), exponent);
    if (part.kind !== "app" || !BASE_ARGUMENT.has(part.head)) return mapArgs(part, rewrite);
    const parameter = (arg: Expr): Expr =>
      asPower(arg) ?? mulAll(factorsOf(arg).map((factor) => asPower(factor) ?? rewrite(factor)));
    return mapArgs(part, (arg, i) =>
      i === BASE_ARGUMENT.get(part.head) || (i === 0 && isApp(part, "qpochhammer")) ? parameter(arg) : arg,
    );
  };
  return rewrite(e);
}
