import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { type App, equal, type Expr, INF, isApp } from "../../core/tree/expr.js";
import { boundName } from "../../core/tree/walk.js";
import { formula } from "../engine/formula.js";
import { definitionOf } from "../functions/index.js";
import { excess, isComparison } from "../reasoning/relations.js";
import { show } from "../show.js";
import { type Complex, Imprecise, type Precision } from "./complex.js";
import { pi, power } from "./elementary.js";
import { digamma } from "./gamma.js";
import { polynomialRoots } from "./roots.js";

export type Values = ReadonlyMap<string, Complex>;

/** Evaluates a sum, product or integral in a way that this folder does not know, or declines. */
export type BinderRule = (binder: App, precision: Precision, values: Values) => Complex | undefined;

/** A ball that contains the value of `e`, with the given values for its symbols. */
export function enclose(e: Expr, precision: Precision, values: Values = new Map(), binderRule?: BinderRule): Complex {
  return new Encloser(precision, values, binderRule).of(e);
}

class Encloser {
  constructor(
    private readonly precision: Precision,
    private readonly values: Values,
    private readonly binderRule?: BinderRule,
  ) {}

  of(e: Expr): Complex {
    if (e.kind === "num") return this.precision.of(e.value);
    if (e.kind === "sym") return this.symbol(e.name);
    const name = boundName(e);
    if (name !== undefined) return this.binderRule?.(e, this.precision, this.values) ?? this.binder(e, name);
    if (e.head === "piecewise") return this.piecewise(e.args);
    const args = e.args
      .flatMap((arg) => (isApp(arg, "list") ? arg.args : [arg]))
      .filter((arg, i) => !(e.head === "qpochhammer" && i === 2 && equal(arg, INF)))
      .map((arg) => this.of(arg));
    if (e.head === "+") return args.reduce((a, b) => a.add(b));
    if (e.head === "*") return args.reduce((a, b) => a.mul(b));
    return e.head === "^" ? power(args[0], args[1]) : this.call(e, args);
  }

  private symbol(name: string): Complex {
    const { precision } = this;
    if (name === "pi") return pi(precision);
    if (name === "I") return precision.i;
    if (name === "eulergamma") return precision.constant(name, () => digamma(precision.of(1)).neg());
    return this.values.get(name) ?? fail("usage", `${name} has no numerical value`);
  }

  private call(e: App, args: Complex[]): Complex {
    const definition = definitionOf(e);
    const method = definition?.numeric ?? definition?.expansion;
    if (!definition || method === undefined) return fail("unsupported", `no numerical method is known for ${show(e)}`);
    if (typeof method === "function") return method(args, e.args);
    return enclose(formula(method), this.precision, new Map(definition.parameters.map((name, i) => [name, args[i]])));
  }

  private piecewise([condition, value, ...others]: readonly Expr[]): Complex {
    if (!value) return this.of(condition);
    return this.holds(condition) ? this.of(value) : this.piecewise(others);
  }

  private holds(relation: Expr): boolean {
    if (isApp(relation, "and")) return relation.args.every((part) => this.holds(part));
    if (isApp(relation, "or")) return relation.args.some((part) => this.holds(part));
    if (!isComparison(relation)) return fail("usage", `${show(relation)} is not a relation`);
    const difference = this.of(excess(relation));
    if (difference.isZero()) return ["=", "<=", ">="].includes(relation.head);
    if (!difference.isNonzero()) throw new Imprecise(`deciding ${show(relation)}`);
    return relation.head === "!=" || (relation.head !== "=" && difference.re.gt(0));
  }

  private binder(e: App, name: string): Complex {
    if (e.head === "rootof") return this.root(e, name);
    if (e.head === "integrate") return fail("unsupported", `no numerical method is known for ${show(e)}`);
    const [lower, upper] = e.args
      .slice(2)
      .map((bound) => this.of(bound).asInteger() ?? fail("domain", "a bound is not an integer"));
    checkLimit("terms", upper - lower);
    let total = this.precision.of(e.head === "sum" ? 0 : 1);
    for (let k = lower; k <= upper; k++) {
      const term = enclose(
        e.args[0],
        this.precision,
        new Map(this.values).set(name, this.precision.of(k)),
        this.binderRule,
      );
      total = e.head === "sum" ? total.add(term) : total.mul(term);
    }
    return total;
  }

  private root(e: App, name: string): Complex {
    const roots = polynomialRoots(e.args[0], name, (coefficient) => this.of(coefficient));
    const root = roots[(this.of(e.args[2]).asInteger() ?? 0) - 1];
    return root ?? fail("domain", `the last argument of rootof must be an integer from 1 to ${roots.length}`);
  }
}
