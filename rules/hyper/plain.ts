import { type Factor, Factored } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import { abs, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { Poly } from "../../core/poly/poly.js";
import type { Ring } from "../../core/poly/ring.js";
import { factorsOf, mulAll, splitPower } from "../../core/tree/build.js";
import { asInteger, CONSTANTS, type Expr, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { freeSymbols, isArithmetic } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { toRational } from "../normal/field.js";
import type { HyperTerm } from "./terms.js";

/** gamma(argument)^exponent. */
type Gamma = readonly [argument: Linear, exponent: number];

/** For each function, its number of arguments and the gamma factors that give it its ratios. */
const GAMMA_FORMS = new Map<string, readonly [number, (x: Linear, k: Linear) => { above: Linear; below: Linear[] }]>([
  ["gamma", [1, (x) => ({ above: x, below: [] })]],
  ["factorial", [1, (x) => ({ above: x.plus(1), below: [] })]],
  ["binomial", [2, (x, k) => ({ above: x.plus(1), below: [k.plus(1), x.sub(k).plus(1)] })]],
  ["falling", [2, (x, k) => ({ above: x.plus(1), below: [x.sub(k).plus(1)] })]],
  ["pochhammer", [2, (x, k) => ({ above: x.add(k), below: [x] })]],
]);

/**
 * The usual summand: a rational function, times powers such as x^k, times factorials and their kin with linear
 * arguments. Its ratios can be read off, which is much quicker than the normal form. Anything else gives undefined.
 */
export function plainTerm(e: Expr, variables: readonly string[], context: Context): HyperTerm | undefined {
  const { ring } = context;
  const kernel = factorsOf(e).filter((f) => !isRationalFunction(f));
  const gammas: Gamma[] = [];
  const powers: Expr[] = [];
  for (const f of kernel) {
    const found = gammasOf(f, variables);
    if (found) gammas.push(...found);
    else if (isGeometric(f, variables)) powers.push(f);
    else return undefined;
  }
  if (gammas.length === 0) return undefined;
  // A factor is positive in the ring's latest variable, so this order gives n - k, a - k and n - a.
  const parameters = [...freeSymbols(e)].filter((name) => !variables.includes(name));
  for (const name of [...variables.slice(0, 1), ...parameters, ...variables.slice(1)]) ring.variable(sym(name));
  const rest = mulAll(factorsOf(e).filter(isRationalFunction));
  const coefficient = rest.kind === "num" ? ring.rational(rest.value) : toRational(rest, context);
  if (coefficient.isZero()) return undefined;
  const ratios = variables.map((name) =>
    Factored.product(
      [...gammas.map((gamma) => gammaRatio(gamma, name, ring)), ...powers.map((f) => powerRatio(f, name, ring))],
      ring,
    ),
  );
  return { coefficient, kernel: mulAll(kernel), ratios };
}

function isRationalFunction(e: Expr): boolean {
  if (e.kind === "app") return isArithmetic(e) && e.args.every(isRationalFunction);
  return e.kind === "num" || !CONSTANTS.includes(e.name);
}

function hasIntegerSlopes(form: Linear, variables: readonly string[]): boolean {
  return variables.every((name) => form.slope(name).isInteger());
}

/** A gamma at a fixed pole may make the term zero or undefined, which is for the normal form to say. */
function gammasOf(e: Expr, variables: readonly string[]): Gamma[] | undefined {
  const [base, power] = splitPower(e);
  const exponent = asInteger(power);
  if (base.kind !== "app" || exponent === undefined) return undefined;
  const [arity, form] = GAMMA_FORMS.get(base.head) ?? [];
  const args = base.args.flatMap((arg) => Linear.of(arg) ?? []);
  if (!form || args.length !== arity || base.args.length !== arity) return undefined;
  const { above, below } = form(args[0], args[1]);
  const isPole = (z: Linear): boolean => z.isConstant() && z.constant.isInteger() && z.constant.sign() <= 0;
  if ([above, ...below].some((z) => isPole(z) || !hasIntegerSlopes(z, variables))) return undefined;
  checkLimit("numberBits", abs(exponent));
  return [[above, Number(exponent)], ...below.map((z): Gamma => [z, -Number(exponent)])];
}

/** Whether `e` is a number or a parameter to a power that is linear in the variables, and changes with one of them. */
function isGeometric(e: Expr, variables: readonly string[]): boolean {
  const [base, power] = splitPower(e);
  const exponent = Linear.of(power);
  if (!exponent || !hasIntegerSlopes(exponent, variables)) return false;
  const steps = variables.map((name) => exponent.slope(name).num).filter((step) => step !== 0n);
  if (base.kind !== "num")
    return base.kind === "sym" && isRationalFunction(base) && !variables.includes(base.name) && steps.length > 0;
  return !base.value.isZero() && steps.some((step) => !base.value.pow(step % 2n === 0n ? 2 : 1).isOne());
}

function powerRatio(e: Expr, name: string, ring: Ring): Factored {
  const [base, power] = splitPower(e);
  const step = Linear.of(power)?.slope(name).num ?? 0n;
  checkLimit("numberBits", abs(step));
  const value =
    base.kind === "num"
      ? Factored.constant(ring, base.value)
      : Factored.from(ring, [[ring.gen(ring.variable(base)), 1]]);
  return value.pow(Number(step));
}

/** gamma(z + s)/gamma(z) is z*(z + 1)*...*(z + s - 1), or the reciprocal form of that for a negative slope s. */
function gammaRatio([z, exponent]: Gamma, name: string, ring: Ring): Factored {
  const slope = z.slope(name).num;
  if (slope === 0n) return Factored.constant(ring);
  checkLimit("degree", abs(slope));
  const scale = [...z.slopes.values()].reduce((common, { den }) => lcm(common, den), z.constant.den);
  const scaled = ({ num, den }: Rational): bigint => num * (scale / den);
  const varying = Poly.sum(
    [...z.slopes].map(([symbol, c]) => ring.gen(ring.variable(sym(symbol))).scale(scaled(c))),
    ring,
  );
  const factors: Factor[] = [];
  for (let j = slope < 0n ? slope : 0n; j < (slope < 0n ? 0n : slope); j++)
    factors.push([varying.add(ring.poly(scaled(z.constant) + j * scale)), slope < 0n ? -exponent : exponent]);
  return Factored.from(ring, factors, Rational.of(scale).pow(-slope * BigInt(exponent)));
}
