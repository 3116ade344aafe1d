import { Rational } from "../../core/numbers/rational.js";
import { call, div, mul, neg, splitCoefficient, sub, termsOf } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, ONE } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import type { Facts } from "../facts.js";
import { realBounds } from "../numeric/constants.js";
import { all, any, type Claim } from "./constraints.js";
import { isVisiblyInteger, signOf } from "./properties.js";
import { excess, FALSE, isComparison } from "./relations.js";

/**
 * Turns relations into linear claims that follow from them. The unknowns are the real parts of symbols and of whatever else
 * is not linear; `axioms` collects what is known about those.
 */
export class ClaimReader {
  readonly axioms: Claim[] = [];
  readonly integers = new Set<string>();
  private readonly seen = new Set<string>();

  constructor(private readonly facts: Facts) {}

  read(relation: Expr): Claim {
    if (isApp(relation, "and", "or")) return (relation.head === "and" ? all : any)(...relation.args.map((part) => this.read(part)));
    if (!isComparison(relation)) return equal(relation, FALSE) ? any() : all();
    const difference = excess(relation);
    const infinite = termsOf(difference).map(splitCoefficient).find(([, rest]) => equal(rest, INF));
    const form = infinite ? new Linear(infinite[0]) : this.linear(difference);
    if (relation.head === "=") return this.facts.isNonzero(difference) ? any() : { kind: "=", form };
    if (relation.head !== "!=") return { kind: relation.head.endsWith("=") ? ">=" : ">", form };
    return this.facts.isReal(difference) ? any({ kind: ">", form }, { kind: ">", form: form.scale(Rational.of(-1)) }) : all();
  }

  private linear(e: Expr): Linear {
    return termsOf(e).map(splitCoefficient).reduce((total, [c, rest]) => total.add(this.term(rest).scale(c)), new Linear(Rational.ZERO));
  }

  private term(e: Expr): Linear {
    if (e.kind === "num") return new Linear(e.value);
    if (isApp(e, "+")) return this.linear(e);
    if (isApp(e, "re")) return this.linear(e.args[0]);
    if (isApp(e, "ceil")) return this.linear(neg(call("floor", neg(e.args[0]))));
    if (isApp(e, "mod") && e.args[1].kind === "num" && !e.args[1].value.isZero()) {
      const [a, b] = e.args;
      return this.linear(sub(a, mul(b, call("floor", div(a, b)))));
    }
    const name = nameOf(e);
    if (!this.seen.has(name)) {
      this.seen.add(name);
      if (isVisiblyInteger(e, this.facts)) this.integers.add(name);
      this.describe(e, Linear.symbol(name));
    }
    return Linear.symbol(name);
  }

  private describe(e: Expr, unknown: Linear): void {
    const bounds = realBounds(e);
    if (bounds) this.axioms.push(atLeast(unknown, new Linear(bounds[0])), atLeast(new Linear(bounds[1]), unknown));
    if (e.kind !== "app") return;
    const sign = signOf(e, this.facts);
    if (sign) this.axioms.push({ kind: sign.strict ? ">" : ">=", form: unknown.scale(Rational.of(sign.direction)) });
    this.axioms.push(this.meaning(e, unknown));
  }

  private meaning(e: App, unknown: Linear): Claim {
    const [x, y] = e.args;
    const oneOf = (values: Linear[]): Claim => any(...values.map((value): Claim => ({ kind: "=", form: unknown.sub(value) })));
    const holds = (head: string, left: Expr, right: Expr | number): boolean => this.facts.holds(call(head, left, right)) === true;
    switch (e.head) {
      case "floor":
        return all(atLeast(this.linear(x), unknown), { kind: ">", form: unknown.plus(1).sub(this.linear(x)) });
      case "abs": {
        const values = [this.linear(x), this.linear(neg(x))];
        return all(...values.map((value) => atLeast(unknown, value)), this.facts.isReal(x) ? oneOf(values) : all());
      }
      case "min":
      case "max": {
        const values = e.args.map((arg) => this.linear(arg));
        return all(...values.map((value) => (e.head === "max" ? atLeast(unknown, value) : atLeast(value, unknown))), oneOf(values));
      }
      case "^":
        if (!this.facts.isReal(x) || !this.facts.isReal(y) || !holds(">=", x, 1) || !holds(">=", y, 0)) return all();
        return atLeast(unknown, this.linear(holds(">=", y, 1) ? x : ONE));
      default:
        return all();
    }
  }
}

function atLeast(greater: Linear, lesser: Linear): Claim {
  return { kind: ">=", form: greater.sub(lesser) };
}

function nameOf(e: Expr): string {
  return e.kind === "app" ? `${e.head}(${e.args.map(nameOf).join(",")})` : e.kind === "sym" ? e.name : e.value.toString();
}
