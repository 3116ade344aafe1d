import { unless } from "../../core/errors.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { type App, type Expr, isApp } from "../../core/tree/expr.js";
import { boundName, hasHead } from "../../core/tree/walk.js";
import { integers, rule } from "../engine/rule.js";
import { type Rewriter, ruleSet } from "../engine/strategies.js";
import { evaluate } from "../evaluate.js";
import { definitionOf, expansionOf } from "../functions/index.js";
import { reduceQ } from "../q/normal.js";
import { reduceProduct, reduceRoot } from "./binders.js";
import { reduceLogarithm, reducePeriod, reduceRounding } from "./elementary.js";
import type { Field } from "./field.js";
import { reduceGamma, reducePochhammer } from "./gamma.js";
import { exponential } from "./powers/power.js";
import { Product } from "./product.js";
import { reduceRecurrent } from "./recurrent.js";
import { reduceSums } from "./sums.js";

/**
 * The normal form of a call whose arguments are normalised, or undefined to pass. `field.atom(call)` keeps the call as
 * it is. A reducer may run several times on one call, while the field's survey is open.
 */
export type Reducer = (call: App, field: Field) => Product | RatFun | undefined;

const toGamma = ruleSet([
  rule("factorial-to-gamma", "factorial(x_)", "gamma(x + 1)"),
  rule("binomial-to-pochhammer", "binomial(x_, k_)", "pochhammer(x - k + 1, k)/gamma(k + 1)"),
  rule("falling-to-pochhammer", "falling(x_, k_)", "pochhammer(x - k + 1, k)"),
  rule("even-double-factorial", "factorial2(n_)", "2^(n/2)*gamma(n/2 + 1)", integers("n/2")),
  rule("odd-double-factorial", "factorial2(n_)", "2^((n + 1)/2)*gamma(n/2 + 1)/sqrt(pi)", integers("(n + 1)/2")),
]);

const toExponentials = ruleSet([
  rule("sine-to-exp", "sin(x_)", "(exp(I*x) - exp(-I*x))/(2*I)"),
  rule("cosine-to-exp", "cos(x_)", "(exp(I*x) + exp(-I*x))/2"),
  rule("tangent-to-quotient", "tan(x_)", "sin(x)/cos(x)"),
  rule("cotangent-to-quotient", "cot(x_)", "cos(x)/sin(x)"),
  rule("sinh-to-exp", "sinh(x_)", "(exp(x) - exp(-x))/2"),
  rule("cosh-to-exp", "cosh(x_)", "(exp(x) + exp(-x))/2"),
  rule("tanh-to-quotient", "tanh(x_)", "sinh(x)/cosh(x)"),
  rule("coth-to-quotient", "coth(x_)", "cosh(x)/sinh(x)"),
]);

/** The reducers of every field. They may ask for its depth. */
const BASIC: readonly Reducer[] = [reduceBuiltIn, reduceQ];

/** The reducers of special functions, for a field of full depth. */
const SPECIAL: readonly Reducer[] = [reduceRecurrent, reduceSums];

export function reduceCall(call: App, field: Field): Product {
  const reducers = [...BASIC, reduceByValue, ...(field.depth === "all" ? SPECIAL : []), reduceByExpansion];
  for (const reducer of reducers) {
    const value = reducer(call, field);
    if (value) return value instanceof Product ? value : Product.of(value);
  }
  return field.atom(call);
}

function rewritten(rules: Rewriter, call: App, field: Field): Product | undefined {
  const result = field.context.log.quietly(() => rules(call, field.context));
  return result && field.factors(result);
}

function reduceBuiltIn(call: App, field: Field): Product | undefined {
  if (boundName(call) === undefined && !definitionOf(call)) return undefined;
  switch (call.head) {
    case "gamma":
      return reduceGamma(call, field);
    case "pochhammer":
      return reducePochhammer(call, field);
    case "factorial":
    case "factorial2":
    case "binomial":
    case "falling":
      return rewritten(toGamma, call, field);
    case "exp":
      return exponential(call.args[0], field);
    case "log":
      return reduceLogarithm(call, field);
    case "floor":
    case "ceil":
      return reduceRounding(call, field);
    case "product":
      return reduceProduct(call, field);
    case "rootof":
      return reduceRoot(call, field);
    case "sin":
    case "cos":
      return (field.depth === "all" ? undefined : reducePeriod(call, field)) ?? rewritten(toExponentials, call, field);
    case "tan":
    case "cot":
    case "sinh":
    case "cosh":
    case "tanh":
    case "coth":
      return field.depth === "all" ? rewritten(toExponentials, call, field) : undefined;
    default:
      return undefined;
  }
}

/** Normalised arguments may reveal a special value, or decide a case. */
function reduceByValue(call: App, field: Field): Product | undefined {
  if (boundName(call) !== undefined || call.head === "diff") return undefined;
  const value: Expr | undefined = unless(["domain", "usage"], () =>
    field.context.log.quietly(() => evaluate(call, field.context)),
  );
  return value && !isApp(value, call.head) ? field.factors(value) : undefined;
}

/** Expansions into logarithms would only trade one atom for others. */
function reduceByExpansion(call: App, field: Field): Product | undefined {
  const expansion = field.depth === "shifts" ? undefined : expansionOf(call);
  if (!expansion || hasHead(expansion, "log")) return undefined;
  return field.depth === "all" || hasHead(expansion, "gamma", "binomial", "factorial")
    ? field.factors(expansion)
    : undefined;
}
