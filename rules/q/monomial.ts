import { Budget } from "../../core/budget.js";
import { abs, gcd } from "../../core/numbers/integers.js";
import { factorInteger } from "../../core/numbers/primes.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, factorsOf, mul, mulAll, type Operand, pow, splitPower, termsOf } from "../../core/tree/build.js";
import {
  asInteger,
  compare,
  equal,
  type Expr,
  I,
  isApp,
  isNum,
  MINUS_ONE,
  num,
  ONE,
  ZERO,
} from "../../core/tree/expr.js";
import { ExprMap } from "../../core/tree/map.js";

/** Larger numbers are not split completely, which can only hide a relation between two monomials. */
const LARGEST_FACTORED = 10n ** 12n;
const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n];

/** A product of powers of primes (-1, prime numbers, symbols, other trees), such as the arguments and bases of q-functions. */
export class Monomial {
  /** Sorted by prime. No exponent is 0, and a whole exponent of -1 is 1. */
  readonly powers: readonly (readonly [Expr, Expr])[];
  private tree?: Expr;

  private constructor(powers: Iterable<readonly [Expr, Expr]>) {
    const collected = new ExprMap<Expr>();
    for (const [prime, exponent] of powers) {
      const known = collected.get(prime);
      collected.set(prime, known || isApp(exponent, "*") ? add(known ?? 0, exponent) : exponent);
    }
    this.powers = collected
      .entries()
      .map(([prime, exponent]) => [prime, isNum(prime, -1) ? withoutEvenConstant(exponent) : exponent] as const)
      .filter(([, exponent]) => !isNum(exponent, 0))
      .sort(([a], [b]) => compare(a, b));
  }

  /** Powers are distributed over their bases where `isInteger` accepts the exponent. The primes of `q` are always found. */
  static of(e: Expr, isInteger: (exponent: Expr) => boolean = () => true, q?: Monomial): Monomial {
    const known = (q?.powers ?? []).flatMap(([prime]) => asInteger(prime) ?? []).filter((prime) => prime > 1n);
    return new Monomial(
      factorsOf(e).flatMap((factor) => {
        if (factor.kind === "num") return primePowers(factor.value, known);
        const [base, exponent] = splitPower(factor);
        const isPositive = base.kind === "num" && base.value.sign() > 0;
        const distributes = (base.kind === "num" || isApp(base, "*", "^")) && (isPositive || isInteger(exponent));
        return distributes ? Monomial.of(base, isInteger, q).pow(exponent).powers : [[base, exponent] as const];
      }),
    );
  }

  isOne(): boolean {
    return this.powers.length === 0;
  }

  equals(other: Monomial): boolean {
    const matches = ([prime, exponent]: readonly [Expr, Expr], i: number): boolean =>
      equal(prime, other.powers[i][0]) && equal(exponent, other.powers[i][1]);
    return this.powers.length === other.powers.length && this.powers.every(matches);
  }

  exponent(prime: Expr): Expr {
    return this.powers.find(([other]) => equal(other, prime))?.[1] ?? ZERO;
  }

  /** Whether it carries a constant factor -1. */
  isNegative(): boolean {
    return isNum(termsOf(this.exponent(MINUS_ONE))[0], 1);
  }

  neg(): Monomial {
    return new Monomial([...this.powers, [MINUS_ONE, ONE]]);
  }

  mul(other: Monomial): Monomial {
    return new Monomial([...this.powers, ...other.powers]);
  }

  div(other: Monomial): Monomial {
    return this.mul(other.pow(-1));
  }

  /** Multiplies every exponent; this is the power itself for an integer. */
  pow(n: Operand): Monomial {
    return n === 1 ? this : new Monomial(this.powers.map(([prime, exponent]) => [prime, mul(exponent, n)]));
  }

  substitute(values: ReadonlyMap<string, Monomial>): Monomial {
    return new Monomial(
      this.powers.flatMap(
        ([prime, exponent]) =>
          (prime.kind === "sym" ? values.get(prime.name)?.pow(exponent).powers : undefined) ?? [
            [prime, exponent] as const,
          ],
      ),
    );
  }

  /** How often `base` divides it, measured at one prime of `base`: the exponent of q^2 in a*q^(n + 1) is n/2 + 1/2. */
  orderIn(base: Monomial): Expr {
    const pivot = base.pivot();
    return pivot ? add(mul(this.exponent(pivot[0]), pow(pivot[1], -1)), 0) : ZERO;
  }

  /** The e for which it is base^e, if there is one. */
  logarithm(base: Monomial): Expr | undefined {
    const order = this.orderIn(base);
    return base.pivot() && this.equals(base.pow(order)) ? order : undefined;
  }

  /**
   * It is ±root^degree, with `root` no power itself. Of root and 1/root it is the one inside the unit circle, for a number, and
   * else the one with a positive last exponent. Undefined for ±1 and ±I.
   */
  root(): { root: Monomial; degree: bigint } | undefined {
    const magnitude = this.isNegative() ? this.neg() : this;
    const exponents = magnitude.powers.map(([, exponent]) => asInteger(exponent));
    if (!this.pivot()) return undefined;
    if (!exponents.every((exponent) => exponent !== undefined)) return { root: magnitude, degree: 1n };
    const value = magnitude.toExpr();
    const inverted =
      value.kind === "num" ? value.value.compare(Rational.ONE) > 0 : exponents[exponents.length - 1] < 0n;
    const degree = exponents.reduce(gcd, 0n) * (inverted ? -1n : 1n);
    return { root: magnitude.pow(num(1, degree)), degree };
  }

  toExpr(): Expr {
    return (this.tree ??= mulAll(this.powers.map(([prime, exponent]) => pow(prime, exponent))));
  }

  /** The last power whose prime is no root of unity. */
  private pivot(): readonly [Expr, Expr] | undefined {
    return this.powers.findLast(([prime]) => !isNum(prime, -1) && !equal(prime, I));
  }
}

function withoutEvenConstant(exponent: Expr): Expr {
  const constant = asInteger(termsOf(exponent)[0]) ?? 0n;
  return add(exponent, (constant & 1n) - constant);
}

function primePowers(value: Rational, known: readonly bigint[]): (readonly [Expr, Expr])[] {
  const side = (n: bigint, sign: number): (readonly [Expr, Expr])[] =>
    factored(n, known).map(([p, count]) => [num(p), num(sign * count)]);
  return [...(value.sign() < 0 ? [[MINUS_ONE, ONE] as const] : []), ...side(abs(value.num), 1), ...side(value.den, -1)];
}

/** What is left of a large number after the small and the known primes counts as one prime. */
function factored(n: bigint, known: readonly bigint[]): [bigint, number][] {
  const found: [bigint, number][] = [];
  for (const p of n > LARGEST_FACTORED ? [...known, ...SMALL_PRIMES] : []) {
    let count = 0;
    for (; n % p === 0n; n /= p) count++;
    found.push([p, count]);
  }
  return [
    ...found,
    ...(n === 0n || n > LARGEST_FACTORED ? [[n, 1] as [bigint, number]] : factorInteger(n, new Budget())),
  ];
}

/** The e with a = q^e, if there is one. The symbols in exponents are taken to be integers. */
export function exponentIn(a: Expr, q: Expr): Expr | undefined {
  const base = Monomial.of(q);
  return Monomial.of(a, undefined, base).logarithm(base);
}
