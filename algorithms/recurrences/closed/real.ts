import { factoredExpr } from "../../../core/factor/factored.js";
import { squareRoot } from "../../../core/factor/radicals.js";
import { gcd } from "../../../core/numbers/integers.js";
import { Rational } from "../../../core/numbers/rational.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { add, addAll, call, div, mul, pow } from "../../../core/tree/build.js";
import { type Expr, isNum, num, PI, sym } from "../../../core/tree/expr.js";
import { size } from "../../../core/tree/walk.js";
import { evaluate } from "../../../rules/evaluate.js";
import { type Family, type Kernel, ratioOf } from "../hyper/search.js";
import type { Member } from "./fit.js";
import { conjugateFormulas, type TermWriter } from "./terms.js";

/** A rational function times a sequence, such as cos(pi*n/3), that stands for powers of conjugate numbers. */
type Piece = readonly [RatFun, Expr];

/** Writes even*(a^n + b^n)/2 + odd*(a^n - b^n)/(a - b), for conjugates a and b, without them. */
type PairForm = (even: RatFun, odd: RatFun) => Piece[];

const LARGEST_FIBONACCI_STEP = 12;

/** The sum of the members, with cos and sin or Fibonacci numbers for conjugate bases where those fit. */
export function realSum(members: readonly Member[], writer: TermWriter): Expr {
  const rest = [...members];
  const terms: Expr[] = [];
  for (let member = rest.shift(); member; member = rest.shift()) {
    const { family, multiplier } = member;
    const { kernel } = family;
    const partner = rest.find((other) => areConjugate(kernel, other.family.kernel));
    const form = partner && pairForm(kernel.base, partner.family.kernel.base, writer);
    if (!partner || !form) {
      terms.push(
        ...(multiplier.isZero()
          ? []
          : (cosines(member, writer) ?? conjugateFormulas(writer.term(kernel, multiplier), family))),
      );
      continue;
    }
    rest.splice(rest.indexOf(partner), 1);
    const [a, b] = [member, partner].map((one) => one.multiplier.div(one.family.kernel.base.pow(writer.start)));
    const offset = kernel.base.sub(partner.family.kernel.base).div(a.ring.rational(2));
    terms.push(...written(form(a.add(b), a.sub(b).mul(offset)), kernel, writer));
  }
  return addAll(terms);
}

/** For a family of a conjugate pair whose multipliers are real: the cosine for one of the two, the sine for the other. */
export function realBasis(family: Family, families: readonly Family[], writer: TermWriter): Expr[] | undefined {
  const partner = families.find((other) => areConjugate(family.kernel, other.kernel));
  const form = partner && pairForm(family.kernel.base, partner.kernel.base, writer);
  if (!partner || !form || family.multipliers.some((m) => m.isAlgebraic())) return undefined;
  const zero = writer.context.ring.rational(0);
  const first = families.indexOf(family) < families.indexOf(partner);
  return family.multipliers.map((m) => addAll(written(first ? form(m, zero) : form(zero, m), family.kernel, writer)));
}

function written(pieces: readonly Piece[], kernel: Kernel, writer: TermWriter): Expr[] {
  return pieces
    .filter(([f]) => !f.isZero())
    .map(([f, sequence]) => mul(writer.term(writer.withoutBase(kernel), f), sequence));
}

function areConjugate(a: Kernel, b: Kernel): boolean {
  if (!a.base.isAlgebraic() || a.base.add(b.base).isAlgebraic() || a.base.mul(b.base).isAlgebraic()) return false;
  const rest = ratioOf(a).div(a.base);
  return !rest.isAlgebraic() && rest.equals(ratioOf(b).div(b.base));
}

function pairForm(a: RatFun, b: RatFun, writer: TermWriter): PairForm | undefined {
  const half = a.ring.rational(Rational.of(1, 2));
  const [middle, square] = [a.add(b).mul(half), a.sub(b).mul(half).pow(2)];
  const [real, discriminant] = [middle.constant(), square.constant()];
  if (real && discriminant && discriminant.sign() < 0) return trigonometric(middle, square.neg(), writer);
  return fibonacciForm(a, b, writer.shift.name) ?? fibonacciForm(b, a, writer.shift.name);
}

/** For the numbers real ± I*sqrt(square). */
function trigonometric(real: RatFun, square: RatFun, { shift, context }: TermWriter): PairForm {
  const n = sym(shift.name);
  const [imaginary, modulus] = [squareRoot(square), squareRoot(real.pow(2).add(square))];
  const slope = (): Expr => call("atan", factoredExpr(imaginary.div(real)));
  const angle = evaluate(
    real.constant()?.sign() === 1 ? slope() : call("acos", factoredExpr(real.div(modulus))),
    context,
  );
  const growth = modulus.isAlgebraic() ? pow(modulus.pow(2).toExpr(), div(n, 2)) : pow(modulus.toExpr(), n);
  const wave = (head: string): Expr => mul(growth, call(head, mul(angle, n)));
  return (even, odd) => [
    [even, wave("cos")],
    [odd.div(imaginary), wave("sin")],
  ];
}

/** For a = s*phi^k, with phi the golden ratio and s free of square roots. */
function fibonacciForm(a: RatFun, b: RatFun, name: string): PairForm | undefined {
  const { ring } = a;
  if (a.num.variables().every((v) => ring.minimalPolynomial(v)?.coefficients(v)[0].constant() !== -5n))
    return undefined;
  const [root, two] = [squareRoot(ring.rational(5)), ring.rational(2)];
  const phi = root.add(ring.rational(1)).div(two);
  const step = Array.from({ length: LARGEST_FIBONACCI_STEP }, (_, i) => i + 1).find(
    (k) => !a.div(phi.pow(k)).isAlgebraic(),
  );
  if (step === undefined) return undefined;
  const growth = pow(factoredExpr(a.div(phi.pow(step))), sym(name));
  return (even, odd) =>
    shortestCombination(odd.mul(root).div(a.sub(b)), even.div(two), mul(step, sym(name))).map(([f, e]) => [
      f,
      mul(growth, e),
    ]);
}

/** f*fibonacci(m) + l*lucas(m), with one shifted Fibonacci or Lucas number where that is enough, and otherwise two. */
function shortestCombination(f: RatFun, l: RatFun, m: Expr): Piece[] {
  const half = (c: number): RatFun => f.ring.rational(Rational.of(c, 2));
  const candidates: Piece[][] = [];
  for (
    let j = 0, [fib, luc] = [0, 2];
    j <= LARGEST_FIBONACCI_STEP;
    j++, [fib, luc] = [(fib + luc) / 2, (5 * fib + luc) / 2]
  ) {
    for (const [shift, fj, lj] of j === 0
      ? [[0, fib, luc]]
      : [
          [j, fib, luc],
          [-j, -fib * (-1) ** j, luc * (-1) ** j],
        ]) {
      // Each is (p*fibonacci(m) + q*lucas(m))/2.
      for (const [head, p, q] of [
        ["fibonacci", lj, fj],
        ["lucas", 5 * fj, lj],
      ] as const) {
        const weight = q === 0 ? undefined : l.div(half(q));
        const pieces: Piece[] = weight
          ? [
              [f.sub(weight.mul(half(p))), call("fibonacci", m)],
              [weight, call(head, add(m, shift))],
            ]
          : [];
        if (weight && (j <= 1 || pieces[0][0].isZero())) candidates.push(pieces);
      }
    }
  }
  const cost = ([c, e]: Piece): number =>
    c.isZero() ? 0 : 3 + size(mul(factoredExpr(c), e)) + (c.den.isOne() ? 0 : 3);
  return candidates.reduce((best, other) =>
    cost(other[0]) + cost(other[1]) < cost(best[0]) + cost(best[1]) ? other : best,
  );
}

/** The member in cosines, where its base is a root of unity of degree 3 or more. */
function cosines({ family: { kernel, orbits }, multiplier }: Member, writer: TermWriter): Expr[] | undefined {
  const root = orbits.at(0)?.root;
  const { base } = kernel;
  if (root === undefined || !base.equals(RatFun.of(base.ring.gen(root))) || ratioOf(kernel).div(base).isAlgebraic())
    return undefined;
  const period = Array.from({ length: 6 * orbits[0].conjugates.length }, (_, i) => i + 1).find((power) =>
    base.pow(power).isOne(),
  );
  if (period === undefined || towerIsLarger(root, base)) return undefined;
  const turns = Array.from({ length: period >> 1 }, (_, i) => i + 1).filter(
    (k) => gcd(BigInt(k), BigInt(period)) === 1n,
  );
  const waves = (i: number): Expr =>
    addAll(turns.map((k) => call("cos", mul(num(2 * k, period), PI, add(sym(writer.shift.name), i)))));
  const weights = UPoly.of(multiplier.div(base.pow(writer.start)), root).coefficients;
  return written(
    weights.map((weight, i) => [weight.add(weight), waves(i)]),
    kernel,
    writer,
  ).filter((term) => !isNum(term, 0));
}

/** Whether the minimal polynomial has other than rational coefficients, so that the orbit lacks some primitive roots. */
function towerIsLarger(root: Var, base: RatFun): boolean {
  return base.ring.minimalPolynomial(root)?.variables().length !== 1;
}
