import { fail, unless } from "../../core/errors.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { add, call, div, mul, neg } from "../../core/tree/build.js";
import {
  type App,
  asInteger,
  equal,
  type Expr,
  INF,
  isApp,
  isNum,
  ONE,
  rawApp,
  sym,
  ZERO,
} from "../../core/tree/expr.js";
import { boundName, dependsOn, freshName, hasHead, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { atArguments, definitionOf, expansionOf } from "../../rules/functions/index.js";
import { orthogonalFunctions } from "../../rules/functions/orthogonal.js";
import { show } from "../../rules/show.js";
import { exponential, integrated, logarithm, power } from "./elementary.js";
import { reflect } from "./reflections.js";
import { bound, type Expansion, Scale } from "./terms.js";

/** The variable is origin + direction*t, or direction/t where there is no origin, as a positive t tends to 0. */
export interface Approach {
  readonly variable: string;
  readonly origin?: Expr;
  readonly direction: Expr;
}

/** The way to `end` from the side of `other`. Either may be infinite. */
export function approach(variable: string, end: Expr, other: Expr): Approach {
  if (hasInfinity(end)) return { variable, direction: replace(end, "inf", ONE) };
  return { variable, origin: end, direction: hasInfinity(other) ? replace(other, "inf", ONE) : add(other, neg(end)) };
}

function hasInfinity(e: Expr): boolean {
  return dependsOn(e, "inf");
}

/** Whether `e` is an orthogonal polynomial, under the recorded condition that its degree is an integer >= 0. */
export function isPolynomialCall({ head, args: [degree] }: App, context: Context): boolean {
  return (
    orthogonalFunctions.some(({ name }) => name === head) &&
    (context.facts.isInteger(degree) || requireRelation(call("=", call("mod", degree, 1), 0), context)) &&
    requireRelation(call(">=", degree, 0), context)
  );
}

const NOT_ANALYTIC = ["abs", "sign", "mod", "min", "max", "re", "im", "piecewise"];
const DEEPEST_INTEGRATION = 8;

/**
 * Asymptotic expansions of formulas, from the functions' own definitions. Each power series is cut after `count` terms,
 * and what is cut off stays as an error. Conditions on parameters go to the log.
 */
export class Expander {
  readonly scale: Scale;
  private integrations = 0;

  constructor(
    private readonly approach: Approach,
    private readonly count: number,
    private readonly context: Context,
  ) {
    this.scale = new Scale(context, !approach.origin && context.facts.isInteger(sym(approach.variable)));
  }

  of(e: Expr): Expansion {
    const {
      scale,
      approach: { variable, origin, direction },
    } = this;
    if (isApp(e, "O")) return bound(this.of(e.args[0]));
    if (!this.moves(e)) return scale.constant(e);
    if (e.kind !== "app") {
      const step = scale.monomial(scale.field.of(direction), scale.ring.rational(origin ? 1 : -1));
      return [...(origin ? scale.constant(origin) : []), ...step];
    }
    if (isApp(e, "+")) return scale.sum(e.args.flatMap((term) => this.of(term)));
    if (isApp(e, "*")) return e.args.map((factor) => this.of(factor)).reduce((a, b) => scale.product(a, b));
    if (isApp(e, "floor", "ceil")) return scale.sum([...this.of(e.args[0]), ...bound(scale.constant(ONE))]);
    if (isApp(e, "exp")) return exponential(this.of(e.args[0]), this.count, scale);
    if (isApp(e, "log")) return logarithm(this.of(e.args[0]), this.count, scale);
    if (isApp(e, "^")) {
      const [base, exponent] = e.args;
      if (dependsOn(exponent, variable)) return this.of(call("exp", mul(exponent, call("log", base))));
      return power(this.of(base), scale.field.of(exponent), this.count, scale);
    }
    return boundName(e) === undefined ? this.ofCall(e) : this.ofBinder(e);
  }

  /** An expander to the same length, in another variable or at another place. */
  near(other: Approach): Expander {
    return new Expander(other, this.count, this.context);
  }

  /** The derivative of the variable by t. */
  slope(): Expansion {
    const {
      scale,
      approach: { origin, direction },
    } = this;
    return scale.monomial(scale.field.of(origin ? direction : neg(direction)), scale.ring.rational(origin ? 0 : -2));
  }

  private moves(e: Expr): boolean {
    return dependsOn(e, this.approach.variable) || hasHead(e, "O");
  }

  private refuse(e: Expr): never {
    const { variable, origin, direction } = this.approach;
    return fail(
      "unsupported",
      `no expansion of ${show(e)} is known at ${variable} = ${show(origin ?? mul(direction, INF))}`,
    );
  }

  private ofCall(e: App): Expansion {
    const places = [...e.args.keys()].filter((i) => this.moves(e.args[i]));
    if (NOT_ANALYTIC.includes(e.head) || !definitionOf(e) || places.some((i) => isApp(e.args[i], "list")))
      return this.refuse(e);
    if (places.length > 1) return this.rewritten(e);
    const argument = this.of(e.args[places[0]]);
    const small = argument.filter((term) => !this.scale.isConstant(term));
    if (!small.every((term) => this.scale.isSmall(term))) return this.atInfinity(e, places[0], argument);
    const centre = argument.find((term) => this.scale.isConstant(term))?.coefficient?.toExpr() ?? ZERO;
    const nearZero = isNum(centre, 0) && places[0] === e.args.length - 1 && definitionOf(e)?.nearZero;
    return nearZero
      ? this.of(evaluateDirectly(atArguments(nearZero, e), this.context))
      : this.taylor(e, places[0], centre, small);
  }

  private rewritten(e: App): Expansion {
    return this.of(evaluate(expansionOf(e) ?? this.refuse(e), this.context));
  }

  /** Where a derivative has a pole at the centre, other ways are tried. */
  private taylor(e: App, place: number, centre: Expr, small: Expansion): Expansion {
    const y = freshName("y", [e]);
    const isBranchPoint =
      isApp(e, "hypergeom", "polylog") && (isNum(centre, 1) || (e.head === "polylog" && isNum(centre, 0)));
    if (isBranchPoint && e.head === "hypergeom") this.refuse(e);
    const coefficients: RatFun[] = [];
    for (
      let j = 0, d: Expr = rawApp(e.head, e.args.with(place, sym(y)));
      j < this.count;
      d = div(diff(d, y, this.context), ++j)
    ) {
      if (hasHead(d, "diff")) this.refuse(e);
      const value = unless(["domain"], () => evaluate(d, this.context, new Map([[y, centre]])));
      if (!value || (isBranchPoint && j > 0)) break;
      coefficients.push(this.scale.field.of(value));
    }
    if (
      coefficients.length === this.count ||
      (coefficients.length > 0 && place > 0 && isPolynomialCall(e, this.context))
    )
      return this.scale.compose(coefficients, small);
    if (expansionOf(e) || coefficients.length === 0) return this.rewritten(e);
    return this.scale.sum([
      ...this.scale.monomial(coefficients[0]),
      ...this.integral(diff(e, this.approach.variable, this.context)),
    ]);
  }

  private integral(derivative: Expr): Expansion {
    if (++this.integrations > DEEPEST_INTEGRATION) this.refuse(derivative);
    const expansion = this.scale.product(this.of(evaluate(derivative, this.context)), this.slope());
    this.integrations--;
    return integrated(expansion, this.scale);
  }

  /** The definitions speak of an argument that grows in the right half-plane. The size of a Bessel function is the same all round. */
  private atInfinity(e: App, place: number, argument: Expansion): Expansion {
    const definition = definitionOf(e);
    const template = definition?.atInfinity?.[definition.parameters[place]];
    if (!template) return this.rewritten(e);
    const { leading } = this.scale.factorOut(argument);
    if (!leading.phase.isZero() || leading.power.constant()?.sign() !== -1) return this.refuse(e);
    const rightward = call(">", this.scale.realPart(leading.coefficient), 0);
    const expanded = (): Expansion => this.of(evaluate(atArguments(template, e), this.context));
    if (place > 0 && definition.nearZero && !isPolynomialCall(e, this.context))
      return this.context.facts.holds(rightward) ? expanded() : bound(expanded());
    if ((place > 0 && isPolynomialCall(e, this.context)) || requireRelation(rightward, this.context)) return expanded();
    const isLeftward = place === 0 && this.context.facts.holds(call("<", this.scale.realPart(leading.coefficient), 0));
    const mirrored = isLeftward && this.context.log.quietly(() => reflect(e, this.context));
    if (!mirrored) return this.refuse(e);
    // Evaluation takes the integers out of sin(pi*x), but would undo the reflection of an odd function.
    return this.of(e.head === "gamma" ? evaluate(mirrored, this.context) : mirrored);
  }

  /** An integral up to a bound that tends to the other one, or a series whose terms vanish to higher and higher orders. */
  private ofBinder(e: App): Expansion {
    const { variable, origin } = this.approach;
    const [term, index, lower, upper] = e.args;
    if (!origin || index.kind !== "sym" || this.moves(lower)) return this.refuse(e);
    if (
      isApp(e, "integrate") &&
      !this.moves(term) &&
      equal(evaluate(upper, this.context, new Map([[variable, origin]])), lower)
    ) {
      return this.integral(diff(e, variable, this.context));
    }
    const first = asInteger(lower);
    if (!isApp(e, "sum") || first === undefined || !equal(upper, INF)) return this.refuse(e);
    const [k, end] = [index.name, first + BigInt(this.count)];
    const facts = this.context.facts
      .forget(k)
      .withInteger(k)
      .with(call(">=", index, end));
    const { ring } = this.scale;
    const tail = new Expander(this.approach, 1, { ...this.context, facts }).of(term).map(({ phase, power: order }) => {
      if (!phase.isZero() || order.derivative(ring.variable(index)).constant()?.sign() !== 1) this.refuse(e);
      return { phase, power: order.substitute(ring.variable(index), ring.rational(end)) };
    });
    return this.scale.sum([
      ...this.of(evaluateDirectly(call("sum", term, index, first, end - 1n), this.context)),
      ...tail,
    ]);
  }
}
