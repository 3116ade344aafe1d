import { unless } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, neg, pow, sub, termsOf } from "../../core/tree/build.js";
import { type Expr, INF, isApp, isNum, MINUS_ONE, num, ONE, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { dependsOn, freshName, hasHead, mapArgs, shifted, substitute } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { Derivation, type Step } from "../../rules/derivation.js";
import { evaluate } from "../../rules/evaluate.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { Field, isZero } from "../../rules/normal/field.js";
import { formalForms } from "../../rules/readable/forms.js";
import { confirmTelescoper } from "../check/telescoping.js";
import { coefficientProduct } from "../hypergeometric/equation.js";
import { evaluateSums } from "../sums/evaluate.js";
import { isShort, onLattice, type WzPair } from "./pair.js";

/** The work that each further identity may take: they are by-products, and are left out where they cannot be had. */
const OPTIONAL_WORK = 1_000_000;

/** The identities that come free with a WZ pair: its companion, and those of the dual pair. */
export function furtherIdentities(pair: WzPair, outer: Context): Step[] {
  const facts = onLattice(pair, outer).facts.with(call(">=", sym(pair.n), 0));
  const context = { ...outer, facts, log: new Derivation() };
  return [companion, dual].flatMap((derive) => optionally(() => derive(pair, context), context) ?? []);
}

function optionally<T>(work: () => T, { budget }: Context): T | undefined {
  return unless(["unsupported", "domain", "limit"], () => budget.within(OPTIONAL_WORK, work));
}

function at(e: Expr, pair: WzPair, n: Expr, k: Expr): Expr {
  return substitute(
    e,
    new Map([
      [pair.n, n],
      [pair.k, k],
    ]),
  );
}

/** Summing the WZ equation over a rectangle gives the sum of G over n. The rectangle is endless where F tends to 0. */
function companion(pair: WzPair, context: Context): Step[] {
  const { F, G } = pair;
  const [n, k, zero] = [sym(pair.n), sym(pair.k), num(0)];
  const [j, m] = ["j", "m"].map((name) => sym(freshName(name, [F, G, n, k])));
  const row = (index: Expr): Expr =>
    evaluate(
      F,
      context,
      new Map([
        [pair.n, index],
        [pair.k, j],
      ]),
    );
  const edge = optionally(() => evaluate(G, context, new Map([[pair.k, zero]])), context) ?? at(G, pair, n, zero);
  const text = `companion identity, for ${pair.k} >= 0 where the WZ equation holds at every index:`;
  if (isNum(edge, 0) && tendsToZero(pair, context)) {
    return [{ text, formula: call("=", call("sum", G, n, 0, INF), neg(call("sum", row(zero), j, 0, sub(k, 1)))) }];
  }
  return [
    {
      text,
      formula: call(
        "=",
        call("sum", sub(G, edge), n, 0, sub(m, 1)),
        call("sum", sub(row(m), row(zero)), j, 0, sub(k, 1)),
      ),
    },
  ];
}

/** The ratio test on F, as n grows. */
function tendsToZero({ F, n }: WzPair, context: Context): boolean {
  const {
    shifts: [{ x, q }],
    terms,
  } = hyperTerms(F, [n], context);
  return (
    !q &&
    terms.every(({ ratios: [ratio] }) => {
      const limit = ratio.degree(x) === 0 ? coefficientProduct(ratio, (p) => p.leading(x)).constant() : undefined;
      return ratio.degree(x) < 0 || (limit !== undefined && limit.abs().compare(Rational.ONE) < 0);
    })
  );
}

/** If (F, G) is a pair, so is (G(-k - 1, -n), F(-k, -n - 1)). Their shadows have values where n and k are positive. */
function dual(pair: WzPair, context: Context): Step[] {
  const { certificate } = pair;
  const [n, k] = [sym(pair.n), sym(pair.k)];
  const { shifts, field } = hyperTerms(pair.F, [pair.k, pair.n], context);
  if (!certificate || isNum(certificate, 0) || shifts.some(({ q }) => q)) return [];
  const mirrored = (e: Expr): Expr => at(e, pair, sub(-1, k), neg(n));
  const F = shadow(mirrored(field.factors(pair.F).factored().toExpr()), pair);
  const formal = { ...pair, F: mul(mirrored(certificate), F), G: at(F, pair, add(n, 1), sub(k, 1)) };
  if (!isShort(pair.F)) return formalDual(spelled(formal, 1, gammaForm, context), context);
  // A pair is fixed only up to a constant, and doubling it lets gamma(2*k)/gamma(k) be written with no pole at k = 0.
  const plain = spelled(formal, 1, shortestForm, context);
  const faithful = ifFaithful(plain, context) ?? ifFaithful(spelled(formal, 2, shortestForm, context), context);
  if (!faithful) return formalDual(plain, context);
  return [pairStep("dual pair:", faithful, context), provedSum(faithful, context) ?? constantSum(faithful)];
}

function formalDual(pair: WzPair, context: Context): Step[] {
  return [pairStep("dual pair, as formal terms whose poles are read as limits:", pair, context), constantSum(pair)];
}

function pairStep(text: string, pair: WzPair, context: Context): Step {
  const [over, by] = [pair.k, pair.n].map((variable) => ({ kind: "shift" as const, variable }));
  confirmTelescoper(pair.F, { coefficients: [MINUS_ONE, ONE], companion: pair.G }, over, by, context);
  return { text, formula: call("list", pair.F, pair.G) };
}

function shortestForm(e: Expr, context: Context): Expr {
  return formalForms(e, context).at(0) ?? e;
}

function gammaForm(e: Expr, context: Context): Expr {
  return new Field(context, [e], "shifts").factors(e).settled().factored().toExpr();
}

/** The pair times `scale` and without its symbolic constants, in the given form. */
function spelled(pair: WzPair, scale: number, form: (e: Expr, context: Context) => Expr, context: Context): WzPair {
  const isConstant = (e: Expr): boolean => e.kind !== "num" && !dependsOn(e, pair.n) && !dependsOn(e, pair.k);
  const factors = factorsOf(form(mul(scale, pair.F), context));
  const [constant, F] = [true, false].map((wanted) =>
    mulAll(factors.filter((factor) => isConstant(factor) === wanted)),
  );
  return { ...pair, F, G: form(div(mul(scale, pair.G), constant), context) };
}

/** Formally equal terms may differ at the edges, as binomial(2*k - 1, k) and binomial(2*k, k)/2 do at k = 0. */
function ifFaithful(pair: WzPair, context: Context): WzPair | undefined {
  const value = (e: Expr, n: number, k: number): Expr =>
    evaluate(
      e,
      context,
      new Map([
        [pair.n, num(n)],
        [pair.k, num(k)],
      ]),
    );
  const holds = (n: number, k: number): boolean =>
    isZero(
      sub(add(value(pair.F, n + 1, k), value(pair.G, n, k)), add(value(pair.F, n, k), value(pair.G, n, k + 1))),
      context,
    );
  return unless(["domain"], () => [0, 1, 2, 3].every((k) => holds(1, k))) ? pair : undefined;
}

function total(term: Expr, { k }: WzPair): Expr {
  return call("sum", term, sym(k), 0, INF);
}

function provedSum(pair: WzPair, context: Context): Step | undefined {
  const sum = total(pair.F, pair);
  const proved = optionally(() => context.log.capture(() => evaluateSums(sum, context).value), context);
  if (proved?.conditions.length !== 0 || hasHead(proved.value, "sum")) return undefined;
  return { text: "dual identity:", formula: call("=", sum, proved.value) };
}

function constantSum(pair: WzPair): Step {
  return {
    text: `dual identity, where that pair's WZ equation holds for all ${pair.k} >= 0 and its second term is 0 at both ends:`,
    formula: call("=", total(shifted(pair.F, pair.n, 1), pair), total(pair.F, pair)),
  };
}

/**
 * The term with (-1)^z/gamma(1 - z) for each gamma(z) that moves along the diagonal n = k. Both have the ratio z, so the
 * WZ equation stays true.
 */
function shadow(e: Expr, pair: WzPair): Expr {
  if (isApp(e, "*", "^")) return mapArgs(e, (arg) => shadow(arg, pair));
  if (!isApp(e, "gamma")) return e;
  const z = add(e.args[0], 0);
  const moving = addAll(termsOf(z).filter((term) => dependsOn(term, pair.n) || dependsOn(term, pair.k)));
  const slopes = Linear.of(moving);
  return slopes && !slopes.slope(pair.n).add(slopes.slope(pair.k)).isZero()
    ? mul(pow(-1, moving), pow(call("gamma", sub(1, z)), -1))
    : e;
}
