import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, mul, neg, pow, sub, termsOf } from "../../core/tree/build.js";
import { equal, type Expr, I, isApp, isNum, num, PI, ZERO } from "../../core/tree/expr.js";
import { formula } from "../engine/formula.js";
import type { Facts } from "../facts.js";
import { cos, sin } from "../numeric/elementary.js";
import type { FunctionDefinition } from "./definition.js";
import { bySymmetry, imaginaryMultiple } from "./exponential.js";

type Table = Readonly<Record<string, readonly string[]>>;

/** sin(pi*r) and tan(pi*r) by r, each in the spellings that the inverse functions recognise. */
const SINES: Table = {
  "0": ["0"],
  "1/6": ["1/2"],
  "1/4": ["sqrt(2)/2", "1/sqrt(2)", "sqrt(1/2)"],
  "1/3": ["sqrt(3)/2", "sqrt(3/4)"],
  "1/2": ["1"],
};
const TANGENTS: Table = {
  "0": ["0"],
  "1/12": ["2 - sqrt(3)"],
  "1/8": ["sqrt(2) - 1"],
  "1/6": ["sqrt(3)/3", "1/sqrt(3)", "sqrt(1/3)"],
  "1/4": ["1"],
  "1/3": ["sqrt(3)"],
  "3/8": ["sqrt(2) + 1"],
  "5/12": ["2 + sqrt(3)"],
  "1/2": ["1/0"],
};

/** An angle as pi*(whole + fraction) + rest, with an integer `whole` and 0 <= fraction < 1. */
interface Angle {
  readonly whole: Expr;
  readonly fraction: Rational;
  readonly rest: Expr;
}

function splitAngle(x: Expr, facts: Facts): Angle {
  const whole: Expr[] = [];
  const rest: Expr[] = [];
  let fraction = Rational.ZERO;
  for (const term of termsOf(x)) {
    const multiple = equal(term, PI) || (isApp(term, "*") && term.args.some((factor) => equal(factor, PI)));
    if (!multiple) rest.push(term);
    for (const part of multiple ? termsOf(add(ZERO, div(term, PI))) : []) {
      if (part.kind === "num") fraction = fraction.add(part.value);
      else if (facts.isInteger(part)) whole.push(part);
      else rest.push(mul(PI, part));
    }
  }
  return {
    whole: add(...whole, fraction.floor()),
    fraction: fraction.sub(Rational.of(fraction.floor())),
    rest: addAll(rest),
  };
}

type Circular = "sin" | "cos" | "tan" | "cot";

const COFUNCTION = { sin: "cos", cos: "sin", tan: "cot", cot: "tan" } as const;

function circularValue(name: Circular, x: Expr, facts: Facts): Expr | undefined {
  const { whole, fraction, rest } = splitAngle(x, facts);
  const quotient = name === "tan" || name === "cot";
  if (!isNum(whole, 0)) {
    const sign =
      quotient || facts.isInteger(add(ZERO, div(whole, 2)))
        ? 1
        : facts.isInteger(add(div(whole, 2), num(1, 2)))
          ? -1
          : pow(-1, whole);
    return mul(sign, call(name, add(mul(PI, num(fraction)), rest)));
  }
  const half = Rational.of(1, 2);
  if (isNum(rest, 0)) {
    if (fraction.compare(half) > 0) return mul(name === "sin" ? 1 : -1, call(name, mul(PI, sub(1, num(fraction)))));
    const entry = (quotient ? TANGENTS : SINES)[
      (name === "sin" || name === "tan" ? fraction : half.sub(fraction)).toString()
    ];
    return entry && formula(entry[0]);
  }
  if (fraction.equals(half)) return mul(name === "sin" ? 1 : -1, call(COFUNCTION[name], rest));
  const imaginary = imaginaryMultiple(x);
  if (imaginary) return mul(name === "cos" ? 1 : name === "cot" ? neg(I) : I, call(`${name}h`, imaginary));
  if (x.kind === "app" && x.head === `a${name}`) return x.args[0];
  return bySymmetry(name, name === "cos" ? 1 : -1, x);
}

function angleOf(table: Table, value: Expr): Expr | undefined {
  const entry = Object.entries(table).find(([, spellings]) => spellings.some((text) => equal(formula(text), value)));
  return entry && mul(PI, formula(entry[0]));
}

function asinValue([x]: readonly Expr[]): Expr | undefined {
  const imaginary = imaginaryMultiple(x);
  return imaginary ? mul(I, call("asinh", imaginary)) : (angleOf(SINES, x) ?? bySymmetry("asin", -1, x));
}

function acosValue([x]: readonly Expr[]): Expr | undefined {
  return (angleOf(SINES, x) ?? angleOf(SINES, neg(x))) ? sub(div(PI, 2), call("asin", x)) : undefined;
}

function atanValue([x]: readonly Expr[]): Expr | undefined {
  const imaginary = imaginaryMultiple(x);
  return imaginary ? mul(I, call("atanh", imaginary)) : (angleOf(TANGENTS, x) ?? bySymmetry("atan", -1, x));
}

function circular(
  name: Circular,
  details: Pick<FunctionDefinition, "help" | "numeric" | "expansion" | "derivatives">,
): FunctionDefinition {
  return {
    name,
    parameters: ["x"],
    value: ([x], { facts }) => circularValue(name, x, facts),
    realIf: "true",
    ...details,
  };
}

export const trigonometricFunctions: readonly FunctionDefinition[] = [
  circular("sin", {
    help: "The sine.",
    numeric: ([x]) => sin(x),
    expansion: "(exp(I*x) - exp(-I*x))/(2*I)",
    derivatives: { x: "cos(x)" },
  }),
  circular("cos", {
    help: "The cosine.",
    numeric: ([x]) => cos(x),
    expansion: "(exp(I*x) + exp(-I*x))/2",
    derivatives: { x: "-sin(x)" },
  }),
  circular("tan", { help: "The tangent.", expansion: "sin(x)/cos(x)", derivatives: { x: "1 + tan(x)^2" } }),
  circular("cot", { help: "The cotangent.", expansion: "cos(x)/sin(x)", derivatives: { x: "-1 - cot(x)^2" } }),
  {
    name: "asin",
    parameters: ["x"],
    help: "The inverse sine, on the principal branch.",
    latex: "\\arcsin\\left(#1\\right)",
    value: asinValue,
    numeric: "piecewise(im(x) = 0 and abs(x) <= 1, im(log(I*x + sqrt(1 - x^2))), -I*log(I*x + sqrt(1 - x^2)))",
    expansion: "-I*log(I*x + sqrt(1 - x^2))",
    derivatives: { x: "1/sqrt(1 - x^2)" },
    realIf: "x >= -1 and x <= 1",
  },
  {
    name: "acos",
    parameters: ["x"],
    help: "The inverse cosine, on the principal branch.",
    latex: "\\arccos\\left(#1\\right)",
    value: acosValue,
    expansion: "pi/2 - asin(x)",
    derivatives: { x: "-1/sqrt(1 - x^2)" },
    realIf: "x >= -1 and x <= 1",
  },
  {
    name: "atan",
    parameters: ["x"],
    help: "The inverse tangent, on the principal branch.",
    latex: "\\arctan\\left(#1\\right)",
    value: atanValue,
    numeric: "piecewise(im(x) = 0, im(log(1 + I*x)), I*(log(1 - I*x) - log(1 + I*x))/2)",
    expansion: "I*(log(1 - I*x) - log(1 + I*x))/2",
    derivatives: { x: "1/(1 + x^2)" },
    atInfinity: { x: "pi/2 - atan(1/x)" },
    realIf: "true",
    positiveIf: "x > 0",
  },
];
