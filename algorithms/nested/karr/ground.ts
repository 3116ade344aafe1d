import { fail } from "../../../core/errors.js";
import type { Factored } from "../../../core/factor/factored.js";
import { partialFractions } from "../../../core/factor/partial.js";
import { checkLimit } from "../../../core/limits.js";
import type { Shift } from "../../../core/operators/action.js";
import type { Poly } from "../../../core/poly/poly.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { telescopeRatio } from "../../../rules/hyper/orbits.js";
import { addMultiple, type Laurent, laurent, PolynomialReduction } from "./polynomials.js";

/** f*H = difference(part*H) + the sum of weight*basis*H, with constant weights. */
interface GroundDivision {
  readonly part: RatFun;
  readonly rest: readonly { readonly basis: RatFun; readonly weight: RatFun }[];
}

/** The poles of one orbit of the shift, by their distance from the place where they are gathered. */
type Poles = Map<number, RatFun>;

/** A rational function on its way to a remainder: L(preimage) + polynomial + poles. */
interface Work {
  preimage: RatFun;
  polynomial: Laurent;
}

/**
 * The Abramov-Petkovsek reduction of rational multiples of one (q-)hypergeometric term H, made complete as Chen, Huang,
 * Kauers and Li do: the remainder is linear in the multiplier, and zero exactly where Gosper's algorithm succeeds.
 *
 * H is split into a rational shell times a term of ratio a/shift(b), where no factor of a is a shift of one of b.
 * The differences are then the images under L(z) = a*shift(z) - b*z, which move a pole to the next place in its orbit.
 */
export class GroundReduction {
  private readonly shell: RatFun;
  private readonly a: RatFun;
  private readonly b: RatFun;
  /** The irreducible factors of a, with 1, and of b, with -1. A pole cannot be gathered below the one or above the other. */
  private readonly barriers: readonly (readonly [Poly, number])[];
  private readonly polynomials: PolynomialReduction;
  /** For each orbit met so far, the polynomial at which its poles are gathered. */
  private readonly homes: Poly[] = [];

  constructor(
    ratio: Factored,
    private readonly shift: Shift,
  ) {
    const { ring } = ratio;
    if (ratio.factors.some(([p]) => p.has(shift.x) && ring.algebraicVariables(p).length > 0)) {
      fail("unsupported", "Karr's algorithm does not take products with algebraic numbers in their arguments");
    }
    const { r: shell, rest: reduced } = telescopeRatio(ratio, shift);
    const below = shift.applyFactored(
      reduced.filter((p, exponent) => exponent < 0 && p.has(shift.x)),
      -1,
    );
    const above = reduced.div(shift.applyFactored(below));
    [this.shell, this.a, this.b] = [shell.expand(), above.expand(), below.inverse().expand()];
    this.barriers = [...above.factors, ...below.factors];
    this.polynomials = new PolynomialReduction(UPoly.of(this.a, shift.x), UPoly.of(this.b, shift.x), shift);
  }

  reduce(f: RatFun): GroundDivision {
    const { ring } = f;
    const x = RatFun.of(ring.gen(this.shift.x));
    const { work, orbits } = this.decompose(f.mul(this.shell));
    const fractions = [...orbits].flatMap(([home, poles]) => this.digits(this.gather(poles, work), home));
    const { preimage, rest } = this.polynomials.reduce(work.polynomial);
    const z = [...preimage].reduce((total, [i, c]) => total.add(c.mul(x.pow(i))), ring.rational(0)).add(work.preimage);
    const terms = [...fractions, ...[...rest].map(([i, weight]) => ({ basis: x.pow(i), weight }))];
    return {
      part: z.mul(this.b.div(this.shell)),
      rest: terms.map(({ basis, weight }) => ({ basis: basis.div(this.shell), weight })),
    };
  }

  private decompose(f: RatFun): { work: Work; orbits: Map<Poly, Poles> } {
    const { polynomial, fractions } = partialFractions(f, this.shift.x);
    const work = { preimage: f.ring.rational(0), polynomial: laurent(polynomial) };
    const orbits = new Map<Poly, Poles>();
    for (const { numerator, base, power } of fractions) {
      if (this.shift.q && base.coefficient(0).isZero()) {
        work.polynomial = addMultiple(work.polynomial, f.ring.rational(1), laurent(numerator, -power));
        continue;
      }
      const { home, place } = this.locate(base.numerator());
      const poles = orbits.get(home) ?? new Map<number, RatFun>();
      orbits.set(home, deposit(poles, place, numerator.toRatFun().div(base.toRatFun().pow(power))));
    }
    return { work, orbits };
  }

  /** The home of an orbit is its first pole seen, or the nearest place to that which all poles can reach. */
  private locate(p: Poly): { home: Poly; place: number } {
    for (const home of this.homes) {
      const place = this.shift.distance(home, p);
      if (place === undefined) continue;
      checkLimit("dispersion", Math.abs(place));
      return { home, place };
    }
    const steps = this.barriers.reduce((nearest, [barrier, side]) => {
      const distance = this.shift.distance(p, barrier) ?? nearest;
      return side > 0 ? Math.max(nearest, distance) : Math.min(nearest, distance);
    }, 0);
    this.homes.push(this.shift.apply(RatFun.of(p), steps).num);
    return this.locate(p);
  }

  /** Moves all poles of an orbit home, from both ends, and gives the fraction that is there in the end. */
  private gather(poles: Poles, work: Work): RatFun {
    for (const side of [1, -1]) {
      for (let distance = Math.max(...[...poles.keys()].map((place) => place * side)); distance > 0; distance--) {
        const fraction = poles.get(distance * side);
        if (fraction && !fraction.isZero()) deposit(poles, (distance - 1) * side, this.move(fraction, -side, work));
      }
    }
    return poles.get(0) ?? this.a.ring.rational(0);
  }

  /** Subtracts an image under L that has the fraction's pole, and gives the pole that this leaves one place further on. */
  private move(fraction: RatFun, direction: number, work: Work): RatFun {
    const { x } = this.shift;
    const [here, there] = direction < 0 ? [this.a, this.b.neg()] : [this.b.neg(), this.a];
    const modulus = UPoly.of(fraction.den, x);
    const residue = (p: UPoly): UPoly => p.divmod(modulus)[1];
    const inverse = residue(UPoly.of(here, x)).extendedGcd(modulus).s;
    const local = residue(UPoly.of(fraction.num, x).mul(inverse)).toRatFun().div(RatFun.of(fraction.den));
    const moved = this.shift.apply(local, direction);
    const left = moved.mul(there).neg();
    const [whole] = UPoly.of(left.num, x).divmod(UPoly.of(left.den, x));
    const polynomial = whole.add(UPoly.of(fraction.sub(local.mul(here)), x));
    work.preimage = work.preimage.add(direction < 0 ? moved : local);
    work.polynomial = addMultiple(work.polynomial, fraction.ring.rational(1), laurent(polynomial));
    return left.sub(whole.toRatFun());
  }

  /** A fraction whose denominator is a power of `home`, in the basis x^i/home^power. */
  private digits(fraction: RatFun, home: Poly): GroundDivision["rest"] {
    const { x } = this.shift;
    const [variable, base] = [RatFun.of(home.ring.gen(x)), UPoly.of(home, x)];
    const multiplicity = fraction.den.degree(x) / base.degree;
    if (multiplicity === 0) return [];
    return partialFractions(fraction, x, [[base, multiplicity]]).fractions.flatMap(({ numerator, power }) =>
      [...laurent(numerator.scale(base.leading().pow(power)))].map(([i, weight]) => ({
        basis: variable.pow(i).div(RatFun.of(home.pow(power))),
        weight,
      })),
    );
  }
}

function deposit(poles: Poles, place: number, fraction: RatFun): Poles {
  return poles.set(place, poles.get(place)?.add(fraction) ?? fraction);
}
