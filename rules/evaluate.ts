import { fail, unless } from "../core/errors.js";
import { checkLimit } from "../core/limits.js";
import { Rational } from "../core/numbers/rational.js";
import { addAll, apply, call, div, mul, mulAll, pow, splitCoefficient, termsOf } from "../core/tree/build.js";
import {
  type App,
  asInteger,
  equal,
  type Expr,
  INF,
  isApp,
  isNum,
  num,
  ONE,
  rawApp,
  sym,
  ZERO,
} from "../core/tree/expr.js";
import { type Bindings, boundName, dependsOn, freshName, hasHead, substitute } from "../core/tree/walk.js";
import type { Context } from "./context.js";
import { diff } from "./diff.js";
import { firstRule } from "./engine/strategies.js";
import { POLE } from "./functions/definition.js";
import { definitionOf } from "./functions/index.js";
import { FALSE, isComparison, isRelation, joined, negation, TRUE } from "./reasoning/relations.js";
import { show } from "./show.js";

const NO_BINDINGS: Bindings = new Map();

/**
 * Puts in the bindings and evaluates exactly, from the inside out. A pole is a `domain` error, and so is 0 times one; the
 * reciprocal of a pole of a function is 0. Relations that the facts decide become `true` or `false`. Sums, products and
 * integrals stay, with their parts evaluated.
 */
export function evaluate(e: Expr, context: Context, bindings = NO_BINDINGS): Expr {
  return new Evaluator(context, "values").finite(e, bindings);
}

/** Like `evaluate`, and writes out each sum and product whose bounds are numbers, term by term. */
export function evaluateDirectly(e: Expr, context: Context, bindings = NO_BINDINGS): Expr {
  return new Evaluator(context, "terms").finite(e, bindings);
}

/** Beside values, the evaluator may write out the terms of sums, or apply the functions' rules at their edges. */
export class Evaluator {
  /** The call that last had a pole, for the error message. */
  private culprit = POLE;

  constructor(
    private readonly context: Context,
    private readonly mode: "values" | "terms" | "edges",
  ) {}

  finite(e: Expr, bindings: Bindings): Expr {
    const value = this.value(e, bindings);
    return value === POLE ? this.failAtPole() : value;
  }

  private failAtPole(): never {
    return fail("domain", `${show(this.culprit)} is undefined: it is at a pole`);
  }

  /** The value, which may be `POLE` itself. */
  private value(e: Expr, bindings: Bindings): Expr {
    if (e.kind !== "app") return (e.kind === "sym" && bindings.get(e.name)) || e;
    this.context.budget.spend();
    const bound = boundName(e);
    if (bound !== undefined) return this.binder(e, bound, bindings);
    switch (e.head) {
      case "*":
        return this.product(e.args.map((arg) => this.value(arg, bindings)));
      case "+":
        return total(e.args.map((arg) => this.finite(arg, bindings)));
      case "^":
        return this.power(this.value(e.args[0], bindings), this.finite(e.args[1], bindings));
      case "and":
      case "or":
        return this.connective(e.head, e.args, bindings);
      case "piecewise":
        return this.piecewise(e, bindings);
      case "diff":
        return this.derivative(e, bindings);
      default:
        return this.call(
          rawApp(
            e.head,
            e.args.map((arg) => this.finite(arg, bindings)),
          ),
        );
    }
  }

  private product(factors: readonly Expr[]): Expr {
    if (factors.includes(POLE)) return factors.some((factor) => isNum(factor, 0)) ? this.failAtPole() : POLE;
    if (factors.every((factor) => factor.kind === "num"))
      return num(factors.reduce((c, { value }) => c.mul(value), Rational.ONE));
    if (!factors.some(infiniteSign)) return mulAll(factors);
    const [c, rest] = splitCoefficient(
      mulAll(factors.map((factor) => (infiniteSign(factor) ? num(infiniteSign(factor)) : factor))),
    );
    return c.isZero() ? fail("domain", "0*inf and inf/inf are undefined") : mul(c.sign(), rest, INF);
  }

  private power(base: Expr, exponent: Expr): Expr {
    if (base === POLE) {
      const whole = asInteger(exponent) ?? this.failAtPole();
      return whole < 0n ? ZERO : whole > 0n ? POLE : ONE;
    }
    if (infiniteSign(base) && exponent.kind === "num" && exponent.value.sign() <= 0) {
      return exponent.value.isZero() ? fail("domain", "inf^0 is undefined") : ZERO;
    }
    if (isNum(base, 0)) {
      const holds = (head: string): boolean | undefined => this.context.facts.holds(call(head, exponent, 0));
      if (holds("<")) fail("domain", "division by zero");
      if (holds(">")) return ZERO;
      if (holds("=")) return ONE;
    }
    if (!isNum(base, -1) || exponent.kind !== "app") return pow(base, exponent);
    const isEven = (term: Expr): boolean => term.kind === "app" && this.context.facts.isInteger(div(term, 2));
    return pow(base, addAll(termsOf(exponent).filter((term) => !isEven(term))));
  }

  private call(e: App): Expr {
    if (isComparison(e)) return this.decided(e);
    const definition = definitionOf(e);
    if (!definition) return e;
    const { context } = this;
    const result =
      definition.value?.(e.args, context) ??
      firstRule(definition.rules ?? [], e, context) ??
      (this.mode === "edges" ? firstRule(definition.edgeRules ?? [], e, context) : undefined);
    if (!result) return apply(e.head, e.args);
    const value = equal(result, POLE) ? POLE : equal(result, e) ? e : this.value(result, NO_BINDINGS);
    if (value === POLE) this.culprit = e;
    return value;
  }

  private decided(relation: Expr): Expr {
    const verdict = hasHead(relation, "list") ? undefined : this.context.facts.holds(relation);
    return verdict === undefined ? relation : verdict ? TRUE : FALSE;
  }

  private connective(head: "and" | "or", args: readonly Expr[], bindings: Bindings): Expr {
    const parts: Expr[] = [];
    for (const arg of args) {
      parts.push(this.finite(arg, bindings));
      if (equal(parts[parts.length - 1], head === "and" ? FALSE : TRUE)) break;
    }
    return this.decided(joined(head, parts));
  }

  /** A branch that may not be taken is no error where it is undefined. */
  private piecewise(e: App, bindings: Bindings): Expr {
    if (e.args.length % 2 === 0)
      fail("usage", "piecewise takes pairs of a condition and a value, and then one more value");
    const kept: Expr[] = [];
    let { facts } = this.context;
    let last = e.args[e.args.length - 1];
    const under = (known = facts): Evaluator =>
      this.mode === "edges" ? new Evaluator({ ...this.context, facts: known }, this.mode) : this;
    for (let i = 0; i + 1 < e.args.length; i += 2) {
      const condition = kept.length === 0 ? this.finite(e.args[i], bindings) : under().tentative(e.args[i], bindings);
      if (!isRelation(condition)) fail("usage", `the condition ${show(condition)} of piecewise is not a relation`);
      if (equal(condition, FALSE)) continue;
      if (equal(condition, TRUE)) {
        last = e.args[i + 1];
        break;
      }
      kept.push(condition, under(facts.with(condition)).tentative(e.args[i + 1], bindings));
      facts = facts.with(negation(condition));
    }
    if (kept.length === 0) return this.value(last, bindings);
    const otherwise = under().tentative(last, bindings);
    while (kept.length > 0 && equal(kept[kept.length - 1], otherwise)) kept.length -= 2;
    return kept.length === 0 ? otherwise : rawApp("piecewise", [...kept, otherwise]);
  }

  private tentative(e: Expr, bindings: Bindings): Expr {
    return unless(["domain"], () => this.finite(e, bindings)) ?? substitute(canonical(e), bindings);
  }

  private binder(e: App, name: string, bindings: Bindings): Expr {
    const ends = e.args.slice(2).map((end) => this.finite(end, bindings));
    if (isApp(e, "sum", "product")) {
      const fraction = ends.find((end) => end.kind === "num" && !end.value.isInteger());
      if (fraction) fail("domain", `the bound ${show(fraction)} of a ${e.head} is not an integer`);
      const [lower, upper] = ends.map(asInteger);
      if (this.mode === "terms" && lower !== undefined && upper !== undefined)
        return this.writtenOut(e, name, lower, upper, bindings);
    }
    const values = [...bindings]
      .filter(([other]) => other !== name && dependsOn(e.args[0], other))
      .map(([, value]) => value);
    const variable = sym(values.some((value) => dependsOn(value, name)) ? freshName(name, [e, ...values]) : name);
    const inner = this.inside(variable.name, isApp(e, "sum", "product"));
    return rawApp(e.head, [inner.tentative(e.args[0], new Map(bindings).set(name, variable)), variable, ...ends]);
  }

  /** The evaluator for the body of a binder. Only an integer variable has edges. */
  private inside(name: string, isIndex: boolean): Evaluator {
    const facts = this.context.facts.forget(name);
    if (this.mode !== "edges") return new Evaluator({ ...this.context, facts }, this.mode);
    return new Evaluator(
      { ...this.context, facts: isIndex ? facts.withInteger(name) : facts },
      isIndex ? "edges" : "values",
    );
  }

  private writtenOut(e: App, name: string, lower: bigint, upper: bigint, bindings: Bindings): Expr {
    checkLimit("terms", upper - lower + 1n);
    const inner = new Map(bindings);
    const terms: Expr[] = [];
    for (let k = lower; k <= upper; k++) {
      this.context.budget.spend();
      terms.push(this.value(e.args[0], inner.set(name, num(k))));
    }
    if (e.head === "product")
      return terms.includes(POLE) ? this.product(terms) : byHalves(terms, (part) => this.product(part));
    return terms.includes(POLE)
      ? this.failAtPole()
      : byHalves(terms, (part) => (this.context.budget.spend(part.length), total(part)));
  }

  private derivative(e: App, bindings: Bindings): Expr {
    const [body, variable, times = ONE] = e.args;
    if (variable?.kind !== "sym") return fail("usage", "the second argument of diff must be a variable");
    const order = this.finite(times, bindings);
    if (order.kind === "num" && (asInteger(order) ?? -1n) < 0n)
      fail("domain", "the order of a derivative must be an integer >= 0");
    checkLimit("degree", asInteger(order) ?? 0n);
    const captured = [...bindings.values()].some((value) => dependsOn(value, variable.name));
    const x = captured ? sym(freshName(variable.name, [e, ...bindings.values()])) : variable;
    const inner = this.inside(x.name, false);
    let result = inner.finite(body, new Map(bindings).set(variable.name, x));
    if (order.kind !== "num") result = call("diff", result, x, order);
    for (let i = asInteger(order) ?? 0n; i > 0n && !isNum(result, 0); i--) result = diff(result, x.name, this.context);
    const point = bindings.get(variable.name) ?? variable;
    if (!hasHead(result, "diff")) return this.value(result, new Map([[x.name, point]]));
    if (point.kind !== "sym") fail("unsupported", `the value of ${show(e)} at ${show(point)} is not known`);
    return substitute(result, new Map([[x.name, point]]));
  }
}

function canonical(e: Expr): Expr {
  return e.kind === "app" ? apply(e.head, e.args.map(canonical)) : e;
}

/** 1 for inf, -1 for -inf, and otherwise 0. */
function infiniteSign(e: Expr): number {
  if (e.kind !== "app") return Number(equal(e, INF));
  return e.head === "*" && e.args.length === 2 && equal(e.args[1], INF) && isNum(e.args[0], -1) ? -1 : 0;
}

function total(terms: readonly Expr[]): Expr {
  if (terms.every((term) => term.kind === "num"))
    return num(terms.reduce((c, { value }) => c.add(value), Rational.ZERO));
  const [infinity, ...others] = terms.filter(infiniteSign);
  if (others.some((other) => !equal(other, infinity))) fail("domain", "inf - inf is undefined");
  return infinity ?? addAll(terms);
}

/** Combines in a balanced tree, which keeps the numbers small for as long as possible. */
function byHalves(parts: readonly Expr[], combine: (parts: readonly Expr[]) => Expr): Expr {
  if (parts.length <= 8) return combine(parts);
  const middle = parts.length >> 1;
  return combine([byHalves(parts.slice(0, middle), combine), byHalves(parts.slice(middle), combine)]);
}
