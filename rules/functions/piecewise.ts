import { fail } from "../../core/errors.js";
import { lcm } from "../../core/numbers/integers.js";
import {
  add,
  addAll,
  call,
  div,
  mul,
  mulAll,
  neg,
  pow,
  splitCoefficient,
  splitPower,
  sqrt,
  sub,
  termsOf,
} from "../../core/tree/build.js";
import { equal, type Expr, I, isApp, isNum, num, ZERO } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { applications, freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import type { Facts } from "../facts.js";
import { type Complex, Imprecise } from "../numeric/complex.js";
import { realBounds } from "../numeric/constants.js";
import { excess, isComparison } from "../reasoning/relations.js";
import type { FunctionDefinition } from "./definition.js";
import { imaginaryMultiple } from "./exponential.js";

const MOST_RESIDUES = 60n;

/** The real and imaginary parts of `e`, where the facts show those of its symbols. */
function cartesian(e: Expr, facts: Facts): [Expr, Expr] | undefined {
  if (equal(e, I)) return [ZERO, num(1)];
  if (facts.isReal(e)) return [e, ZERO];
  if (isApp(e, "exp")) {
    const inner = cartesian(e.args[0], facts);
    return (
      inner && [mul(call("exp", inner[0]), call("cos", inner[1])), mul(call("exp", inner[0]), call("sin", inner[1]))]
    );
  }
  if (isApp(e, "^") && isNum(e.args[1], -1)) {
    const base = cartesian(e.args[0], facts);
    return base && [div(base[0], squaredNorm(base)), div(neg(base[1]), squaredNorm(base))];
  }
  if (!isApp(e, "+", "*")) return undefined;
  const parts = e.args.map((arg) => cartesian(arg, facts));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return parts.reduce(([a, b], [c, d]) =>
    e.head === "+" ? [add(a, c), add(b, d)] : [sub(mul(a, c), mul(b, d)), add(mul(a, d), mul(b, c))],
  );
}

function squaredNorm([re, im]: [Expr, Expr]): Expr {
  return add(pow(re, 2), pow(im, 2));
}

function partValue(head: "re" | "im", x: Expr, facts: Facts): Expr | undefined {
  const turned = imaginaryMultiple(x);
  if (turned) return head === "re" ? neg(call("im", turned)) : call("re", turned);
  const [c, rest] = splitCoefficient(x);
  if (x.kind !== "num" && !c.isOne()) return mul(num(c), call(head, rest));
  const parts = termsOf(x).map((term) => cartesian(term, facts)?.[head === "re" ? 0 : 1]);
  const open = termsOf(x).filter((_, i) => parts[i] === undefined);
  if (open.length === parts.length) return undefined;
  return addAll([...parts.filter((part) => part !== undefined), open.length > 0 ? call(head, addAll(open)) : ZERO]);
}

function absValue([x]: readonly Expr[], { facts }: Context): Expr | undefined {
  if (x.kind === "num") return num(x.value.abs());
  if (facts.isReal(x) && facts.holds(call(">=", x, 0))) return x;
  if (facts.isReal(x) && facts.holds(call("<=", x, 0))) return neg(x);
  const isPlain = (factor: Expr): boolean => freeSymbols(factor).size === 0 || isApp(splitPower(factor)[0], "exp");
  if (isApp(x, "*") && x.args.some(isPlain)) {
    return mulAll(
      [...x.args.filter(isPlain), mulAll(x.args.filter((factor) => !isPlain(factor)))].map((factor) =>
        call("abs", factor),
      ),
    );
  }
  if (isApp(x, "^") && isPlain(x.args[0]) && facts.isReal(x.args[1])) return pow(call("abs", x.args[0]), x.args[1]);
  if (isApp(x, "exp")) return call("exp", call("re", x.args[0]));
  const parts = facts.isReal(x) ? undefined : cartesian(x, facts);
  return parts && sqrt(squaredNorm(parts));
}

function signValue([x]: readonly Expr[], { facts }: Context): Expr | undefined {
  const index = facts.isReal(x) ? ["<", "=", ">"].findIndex((head) => facts.holds(call(head, x, 0))) : -1;
  return index < 0 ? undefined : num(index - 1);
}

function floorValue(x: Expr, facts: Facts): Expr | undefined {
  if (x.kind === "num") return num(x.value.floor());
  if (!facts.isReal(x)) return undefined;
  const bounds = realBounds(x);
  if (bounds && bounds[0].floor() === bounds[1].floor()) return num(bounds[0].floor());
  const denominator = termsOf(x).reduce((total, term) => lcm(total, splitCoefficient(term)[0].den), 1n);
  for (let residue = 0n; residue < denominator && residue < MOST_RESIDUES; residue++) {
    const candidate = sub(x, num(residue, denominator));
    if (facts.isInteger(candidate)) return candidate;
  }
  return undefined;
}

function ceilValue([x]: readonly Expr[], { facts }: Context): Expr | undefined {
  const opposite = floorValue(add(ZERO, neg(x)), facts);
  return opposite && add(ZERO, neg(opposite));
}

function modValue([a, b]: readonly Expr[], { facts }: Context): Expr | undefined {
  if (isNum(b, 0)) fail("domain", "mod(a, 0) is undefined");
  const quotient = floorValue(add(ZERO, div(a, b)), facts);
  if (quotient) return sub(a, mul(b, quotient));
  return facts.isReal(a) && facts.isReal(b) && facts.holds(call("and", call(">=", a, 0), call("<", a, b)))
    ? a
    : undefined;
}

function extremum(name: "min" | "max"): FunctionDefinition {
  const beats = name === "min" ? "<=" : ">=";
  return {
    name,
    parameters: ["x"],
    variadic: true,
    help: `The ${name === "min" ? "least" : "greatest"} of real numbers.`,
    value(args, { facts }) {
      const add = (kept: Expr[], x: Expr): Expr[] =>
        kept.some((y) => facts.holds(call(beats, y, x)))
          ? kept
          : [...kept.filter((y) => !facts.holds(call(beats, x, y))), x];
      const kept = args.reduce(add, []);
      return kept.length === 1 ? kept[0] : kept.length < args.length ? call(name, ...kept) : undefined;
    },
    numeric: (args) =>
      args.reduce((a, b) => (a.re.lt(b.re) === (name === "min") ? a.widen(b.error) : b.widen(a.error))),
    edges: (args) => args.flatMap((a, i) => args.slice(i + 1).map((b) => sub(a, b))),
    realIf: "true",
  };
}

function floorNumeric(x: Complex): Complex {
  if (!x.isReal()) fail("domain", "floor, ceil and mod need real arguments");
  if (x.error > -Infinity && !x.sub(x.precision.exact(x.re.round())).isNonzero())
    throw new Imprecise("the floor of a number close to an integer");
  return x.precision.exact(x.re.floor());
}

function conditionEdges(args: readonly Expr[]): Expr[] {
  const comparisons = args.flatMap((arg, i) =>
    i % 2 === 0 && i + 1 < args.length ? applications(arg).filter(isComparison) : [],
  );
  return distinct(
    comparisons.flatMap((comparison) => {
      const form = excess(comparison);
      return isApp(comparison, "=", "!=") ? [form, neg(form)] : comparison.head.endsWith("=") ? [form] : [neg(form)];
    }),
  );
}

export const piecewiseFunctions: readonly FunctionDefinition[] = [
  {
    name: "piecewise",
    parameters: ["condition", "value", "otherwise"],
    variadic: true,
    help: "The value after the first condition that holds, or else the last argument.",
    edges: conditionEdges,
  },
  {
    name: "abs",
    parameters: ["x"],
    help: "The absolute value.",
    latex: "\\left|#1\\right|",
    value: absValue,
    numeric: ([x]) => x.abs(),
    edges: ["x"],
    realIf: "true",
  },
  {
    name: "sign",
    parameters: ["x"],
    help: "x/abs(x), and 0 at 0.",
    value: signValue,
    numeric: ([x]) => (x.isZero() ? x : x.div(x.abs())),
    edges: ["x", "-x"],
    realIf: "true",
    integerIf: "true",
  },
  {
    name: "re",
    parameters: ["z"],
    help: "The real part.",
    latex: "\\operatorname{Re}\\left(#1\\right)",
    value: ([z], { facts }) => partValue("re", z, facts),
    numeric: ([z]) => z.realPart(),
    realIf: "true",
  },
  {
    name: "im",
    parameters: ["z"],
    help: "The imaginary part.",
    latex: "\\operatorname{Im}\\left(#1\\right)",
    value: ([z], { facts }) => partValue("im", z, facts),
    numeric: ([z]) => z.imaginaryPart(),
    realIf: "true",
  },
  {
    name: "floor",
    parameters: ["x"],
    help: "The greatest integer <= x.",
    latex: "\\left\\lfloor #1\\right\\rfloor",
    value: ([x], { facts }) => floorValue(x, facts),
    numeric: ([x]) => floorNumeric(x),
    realIf: "true",
  },
  {
    name: "ceil",
    parameters: ["x"],
    help: "The least integer >= x.",
    latex: "\\left\\lceil #1\\right\\rceil",
    value: ceilValue,
    numeric: "-floor(-x)",
    realIf: "true",
  },
  {
    name: "mod",
    parameters: ["a", "b"],
    help: "The remainder a - b*floor(a/b).",
    value: modValue,
    numeric: "a - b*floor(a/b)",
    realIf: "true",
    integerIf: "mod(a, 1) = 0 and mod(b, 1) = 0",
  },
  extremum("min"),
  extremum("max"),
];
