import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { asInteger, type Expr, isApp, ONE, ZERO } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import { show } from "../show.js";
import { type Complex, Imprecise, magnitude } from "./complex.js";

/** The roots of a polynomial without repeated ones, by real part and then imaginary part. */
export function polynomialRoots(p: Expr, name: string, valueOf: (constant: Expr) => Complex): Complex[] {
  const all = coefficientsOf(p, name, valueOf);
  const coefficients = all.slice(0, all.findLastIndex((c) => !c.isZero()) + 1);
  const monic = coefficients.map((c) => c.div(coefficients[coefficients.length - 1]));
  const roots = weierstrass(monic);
  const realCoefficients = monic.every((c) => c.isReal());
  return roots
    .map((root) => (realCoefficients && magnitude(root.im) <= root.error ? root.realPart() : root))
    .sort((a, b) => (a.sub(b).realPart().isNonzero() ? a.re.cmp(b.re) : a.im.cmp(b.im)));
}

function coefficientsOf(p: Expr, name: string, valueOf: (constant: Expr) => Complex): Complex[] {
  if (!dependsOn(p, name)) return [valueOf(p)];
  const zero = valueOf(ZERO);
  if (p.kind === "sym") return [zero, valueOf(ONE)];
  const plus = (a: Complex[], b: Complex[]): Complex[] =>
    a.length < b.length ? plus(b, a) : a.map((c, i) => c.add(b[i] ?? 0));
  const times = (a: Complex[], b: Complex[]): Complex[] =>
    a.map((c, i) => [...Array<Complex>(i).fill(zero), ...b.map((d) => c.mul(d))]).reduce(plus);
  if (isApp(p, "+", "*"))
    return p.args.map((arg) => coefficientsOf(arg, name, valueOf)).reduce(p.head === "+" ? plus : times);
  const exponent = isApp(p, "^") ? asInteger(p.args[1]) : undefined;
  if (!isApp(p, "^") || exponent === undefined || exponent < 0n)
    return fail("usage", `${show(p)} is not a polynomial in ${name}`);
  checkLimit("degree", exponent);
  return Array<Complex[]>(Number(exponent))
    .fill(coefficientsOf(p.args[0], name, valueOf))
    .reduce(times);
}

/** Weierstrass's iteration. Each root is within the degree times its correction, where those discs are disjoint. */
function weierstrass(monic: readonly Complex[]): Complex[] {
  const degree = monic.length - 1;
  if (degree < 1) return [];
  const { precision } = monic[0];
  const radius = Math.max(0, ...monic.slice(0, -1).map((c, i) => c.size / (degree - i)));
  const scale = precision
    .of(10)
    .pow(Math.floor(radius))
    .mul(10 ** (radius % 1));
  const roots = monic
    .slice(1)
    .map((_, i) => precision.exact(Math.cos((7 * i + 1) / degree), Math.sin((7 * i + 1) / degree)).mul(scale));
  const correction = (z: Complex, i: number): Complex =>
    roots.reduce(
      (total, other, j) => (i === j ? total : total.div(z.sub(other))),
      monic.reduceRight((total, c) => total.mul(z).add(c)),
    );
  for (let round = 0; round < 100 + 10 * degree; round++) {
    let settled = true;
    for (const [i, z] of roots.entries()) {
      const step = correction(z, i);
      settled &&= step.isNegligibleIn(z) || !step.isNonzero();
      roots[i] = z.sub(step).centre();
    }
    if (!settled) continue;
    return roots.map((z, i) => {
      const { size, error } = correction(z, i);
      return z.widen(Math.max(size, error) + Math.log10(2 * degree));
    });
  }
  throw new Imprecise("separating the roots of a polynomial");
}
