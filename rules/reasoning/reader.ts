import { Rational } from "../../core/numbers/rational.js";
import { call, div, mul, neg, splitCoefficient, sub, termsOf } from "../../core/tree/build.js";
import { type App, equal, type Expr, I, INF, isApp, ONE } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import type { Facts } from "../facts.js";
import { realBounds } from "../numeric/constants.js";
import { all, any, type Claim } from "./constraints.js";
import { isVisiblyInteger, signOf } from "./properties.js";
import { excess, FALSE, isComparison } from "./relations.js";

const NOUGHT = new Linear(Rational.ZERO);

/** A claim, with what is known about its unknowns. */
export interface Reading {
  readonly claim: Claim;
  readonly axioms: ReadonlyMap<string, Claim>;
  readonly integers: ReadonlySet<string>;
}

/**
 * A linear claim that follows from the relation. Its unknowns are the real and imaginary parts of symbols, and of whatever
 * else is not linear.
 */
export function readClaim(relation: Expr, facts: Facts): Reading {
  const reader = new Reader(facts);
  return { claim: reader.read(relation), axioms: reader.axioms, integers: reader.integers };
}

class Reader {
  readonly axioms = new Map<string, Claim>();
  readonly integers = new Set<string>();

  constructor(private readonly facts: Facts) {}

  read(relation: Expr): Claim {
    if (isApp(relation, "and", "or"))
      return (relation.head === "and" ? all : any)(...relation.args.map((part) => this.read(part)));
    if (!isComparison(relation)) return equal(relation, FALSE) ? any() : all();
    const difference = excess(relation);
    const infinite = termsOf(difference)
      .map(splitCoefficient)
      .find(([, rest]) => equal(rest, INF));
    const form = infinite ? new Linear(infinite[0]) : this.linear(difference);
    if (!isApp(relation, "=", "!=")) return { kind: relation.head.endsWith("=") ? ">=" : ">", form };
    const parts = [form, this.imaginary(difference)];
    if (relation.head === "!=")
      return any(...parts.flatMap(bothSigns).map((part): Claim => ({ kind: ">", form: part })));
    return this.facts.isNonzero(difference) ? any() : all(...parts.map((part): Claim => ({ kind: "=", form: part })));
  }

  /** A remainder has the imaginary part of its first argument. */
  private imaginary(e: Expr): Linear {
    const parts = termsOf(e)
      .map(splitCoefficient)
      .map(([c, rest]) => {
        if (isApp(rest, "+")) return this.imaginary(rest).scale(c);
        if (isApp(rest, "mod") && rest.args[1].kind === "num") return this.imaginary(rest.args[0]).scale(c);
        return (
          equal(rest, I)
            ? new Linear(Rational.ONE)
            : this.facts.isReal(rest)
              ? NOUGHT
              : Linear.symbol(`im ${nameOf(rest)}`)
        ).scale(c);
      });
    return parts.reduce((a, b) => a.add(b));
  }

  private linear(e: Expr): Linear {
    return termsOf(e)
      .map(splitCoefficient)
      .reduce((total, [c, rest]) => total.add(this.term(rest).scale(c)), NOUGHT);
  }

  private term(e: Expr): Linear {
    if (e.kind === "num") return new Linear(e.value);
    if (isApp(e, "+")) return this.linear(e);
    if (isApp(e, "re")) return this.linear(e.args[0]);
    if (isApp(e, "im")) return this.imaginary(e.args[0]);
    if (isApp(e, "ceil")) return this.linear(neg(call("floor", neg(e.args[0]))));
    if (isApp(e, "mod") && e.args[1].kind === "num" && !e.args[1].value.isZero()) {
      const [a, b] = e.args;
      return this.linear(sub(a, mul(b, call("floor", div(a, b)))));
    }
    const name = nameOf(e);
    if (!this.axioms.has(name)) {
      if (isVisiblyInteger(e, this.facts)) this.integers.add(name);
      this.axioms.set(name, this.describe(e, Linear.symbol(name)));
    }
    return Linear.symbol(name);
  }

  private describe(e: Expr, unknown: Linear): Claim {
    const bounds = realBounds(e);
    const within = bounds
      ? all(atLeast(unknown, new Linear(bounds[0])), atLeast(new Linear(bounds[1]), unknown))
      : all();
    if (e.kind !== "app") return within;
    const sign = signOf(e, this.facts);
    const signed: Claim = sign
      ? { kind: sign.strict ? ">" : ">=", form: unknown.scale(Rational.of(sign.direction)) }
      : all();
    return all(within, signed, this.meaning(e, unknown));
  }

  private meaning(e: App, unknown: Linear): Claim {
    const [x, y] = e.args;
    const oneOf = (values: Linear[]): Claim =>
      any(...values.map((value): Claim => ({ kind: "=", form: unknown.sub(value) })));
    const holds = (head: string, left: Expr, right: Expr | number): boolean =>
      this.facts.holds(call(head, left, right)) === true;
    switch (e.head) {
      case "floor":
        return all(atLeast(this.linear(x), unknown), { kind: ">", form: unknown.plus(1).sub(this.linear(x)) });
      case "abs": {
        const [reals, imaginaries] = [bothSigns(this.linear(x)), bothSigns(this.imaginary(x))];
        const orNought = (parts: Linear[]): Linear[] => (parts.length > 0 ? parts : [NOUGHT]);
        const sums = orNought(reals).flatMap((a) => orNought(imaginaries).map((b) => a.add(b)));
        return all(
          ...[...reals, ...imaginaries].map((part) => atLeast(unknown, part)),
          any(...sums.map((sum) => atLeast(sum, unknown))),
        );
      }
      case "min":
      case "max": {
        const values = e.args.map((arg) => this.linear(arg));
        return all(
          ...values.map((value) => (e.head === "max" ? atLeast(unknown, value) : atLeast(value, unknown))),
          oneOf(values),
        );
      }
      case "^":
        if (!this.facts.isReal(x) || !this.facts.isReal(y) || !holds(">=", x, 1) || !holds(">=", y, 0)) return all();
        return atLeast(unknown, this.linear(holds(">=", y, 1) ? x : ONE));
      default:
        return all();
    }
  }
}

function bothSigns(form: Linear): Linear[] {
  return form.isConstant() && form.constant.isZero() ? [] : [form, form.scale(Rational.of(-1))];
}

function atLeast(greater: Linear, lesser: Linear): Claim {
  return { kind: ">=", form: greater.sub(lesser) };
}

function nameOf(e: Expr): string {
  return e.kind === "app"
    ? `${e.head}(${e.args.map(nameOf).join(",")})`
    : e.kind === "sym"
      ? e.name
      : e.value.toString();
}
