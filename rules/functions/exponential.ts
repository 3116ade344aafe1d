import { fail } from "../../core/errors.js";
import { add, addAll, call, div, mul, neg, pow, splitCoefficient, termsOf } from "../../core/tree/build.js";
import { equal, type Expr, I, isApp, isNum, num, ONE, PI, ZERO } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { exp, log } from "../numeric/elementary.js";
import { erf } from "../numeric/special.js";
import type { FunctionDefinition } from "./definition.js";

/** Undoes a negative coefficient: `parity` is 1 for an even function and -1 for an odd one. */
export function bySymmetry(name: string, parity: 1 | -1, x: Expr): Expr | undefined {
  return splitCoefficient(x)[0].sign() < 0 ? mul(parity, call(name, neg(x))) : undefined;
}

/** x/I, where x is visibly a multiple of I. */
export function imaginaryMultiple(x: Expr): Expr | undefined {
  return equal(x, I) || (isApp(x, "*") && x.args.some((factor) => equal(factor, I))) ? div(x, I) : undefined;
}

function expValue([x]: readonly Expr[], { facts }: Context): Expr | undefined {
  if (isNum(x, 0)) return ONE;
  for (const term of termsOf(x)) {
    const [c, rest] = splitCoefficient(term);
    const others = (): Expr => call("exp", addAll(termsOf(x).filter((other) => other !== term)));
    if (isApp(rest, "log")) return mul(pow(rest.args[0], num(c)), others());
    if (equal(rest, mul(I, PI)) && c.den <= 2n) return mul(pow(I, mul(2, num(c))), others());
    const turns =
      isApp(term, "*") &&
      [I, PI].every((part) => term.args.some((factor) => equal(factor, part))) &&
      div(term, mul(I, PI));
    if (turns && facts.isInteger(turns)) return mul(pow(-1, turns), others());
  }
  return undefined;
}

function logValue([x]: readonly Expr[], { facts }: Context): Expr | undefined {
  if (isApp(x, "exp") && facts.isReal(x.args[0])) return x.args[0];
  if (equal(x, I)) return div(mul(I, PI), 2);
  if (x.kind !== "num") return undefined;
  if (x.value.isZero()) fail("domain", "log(0) is undefined");
  if (x.value.sign() < 0) return add(call("log", neg(x)), mul(I, PI));
  if (x.value.num !== 1n) return undefined;
  return x.value.isOne() ? ZERO : neg(call("log", x.value.den));
}

/** The value of a hyperbolic function at 0, at a negative argument, and at an imaginary one through its circular twin. */
function hyperbolicValue(name: string, twin: string, factor: Expr): (args: readonly Expr[]) => Expr | undefined {
  return ([x]) => {
    const angle = isNum(x, 0) ? x : imaginaryMultiple(x);
    return angle ? mul(factor, call(twin, angle)) : bySymmetry(name, name === "cosh" ? 1 : -1, x);
  };
}

export const exponentialFunctions: readonly FunctionDefinition[] = [
  { name: "sqrt", parameters: ["x"], help: "The principal square root, x^(1/2)." },
  {
    name: "exp",
    parameters: ["x"],
    help: "The exponential function.",
    value: expValue,
    numeric: ([x]) => exp(x),
    derivatives: { x: "exp(x)" },
    realIf: "true",
    positiveIf: "true",
  },
  {
    name: "log",
    parameters: ["x"],
    help: "The natural logarithm, on the principal branch.",
    value: logValue,
    numeric: ([x]) => log(x),
    derivatives: { x: "1/x" },
    realIf: "x > 0",
    positiveIf: "x > 1",
  },
  {
    name: "sinh",
    parameters: ["x"],
    help: "The hyperbolic sine.",
    value: hyperbolicValue("sinh", "sin", I),
    expansion: "(exp(x) - exp(-x))/2",
    derivatives: { x: "cosh(x)" },
    realIf: "true",
    positiveIf: "x > 0",
  },
  {
    name: "cosh",
    parameters: ["x"],
    help: "The hyperbolic cosine.",
    value: hyperbolicValue("cosh", "cos", ONE),
    expansion: "(exp(x) + exp(-x))/2",
    derivatives: { x: "sinh(x)" },
    realIf: "true",
    positiveIf: "true",
  },
  {
    name: "tanh",
    parameters: ["x"],
    help: "The hyperbolic tangent.",
    value: hyperbolicValue("tanh", "tan", I),
    expansion: "sinh(x)/cosh(x)",
    derivatives: { x: "1 - tanh(x)^2" },
    realIf: "true",
  },
  {
    name: "coth",
    parameters: ["x"],
    help: "The hyperbolic cotangent.",
    value: hyperbolicValue("coth", "cot", pow(I, -1)),
    expansion: "cosh(x)/sinh(x)",
    derivatives: { x: "1 - coth(x)^2" },
    realIf: "true",
  },
  {
    name: "asinh",
    parameters: ["x"],
    help: "The inverse hyperbolic sine, on the principal branch.",
    value: ([x]) => (isNum(x, 0) ? x : bySymmetry("asinh", -1, x)),
    expansion: "log(x + sqrt(x^2 + 1))",
    derivatives: { x: "1/sqrt(x^2 + 1)" },
    realIf: "true",
  },
  {
    name: "atanh",
    parameters: ["x"],
    help: "The inverse hyperbolic tangent, on the principal branch.",
    value: ([x]) => (isNum(x, 1) ? fail("domain", "atanh(1) is undefined") : hyperbolicValue("atanh", "atan", I)([x])),
    expansion: "(log(1 + x) - log(1 - x))/2",
    derivatives: { x: "1/(1 - x^2)" },
    realIf: "x > -1 and x < 1",
  },
  {
    name: "erf",
    parameters: ["x"],
    help: "The error function, 2/sqrt(pi) times the integral of exp(-t^2) from 0 to x.",
    value: ([x]) => (isNum(x, 0) ? x : bySymmetry("erf", -1, x)),
    numeric: ([x]) => erf(x),
    derivatives: { x: "2*exp(-x^2)/sqrt(pi)" },
    atInfinity: { x: "1 + O(exp(-x^2)/x)" },
    realIf: "true",
    positiveIf: "x > 0",
  },
];
