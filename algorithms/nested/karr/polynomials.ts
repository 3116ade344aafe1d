import { checkLimit } from "../../../core/limits.js";
import { logarithm, type Shift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";

/** A polynomial by its non-zero coefficients. Under a q-shift the exponents may be negative. */
export type Laurent = ReadonlyMap<number, RatFun>;

/** A polynomial as L(preimage) + rest. */
interface Division {
  readonly preimage: Laurent;
  readonly rest: Laurent;
}

/** An image under L that clears the coefficient at `exponent`. */
interface Pivot {
  readonly exponent: number;
  readonly image: Laurent;
  readonly preimage: Laurent;
}

export function laurent(p: UPoly, offset = 0): Laurent {
  return new Map(p.coefficients.flatMap((c, i) => (c.isZero() ? [] : [[i + offset, c] as const])));
}

/** a + factor*b. */
export function addMultiple(a: Laurent, factor: RatFun, b: Laurent): Laurent {
  const total = new Map(a);
  for (const [exponent, c] of b) {
    const entry = total.get(exponent)?.add(c.mul(factor)) ?? c.mul(factor);
    if (entry.isZero()) total.delete(exponent);
    else total.set(exponent, entry);
  }
  return total;
}

/** Reduces polynomials modulo the images of polynomials under Gosper's operator L(z) = a*shift(z) - b*z. */
export class PolynomialReduction {
  /** L raises the degree of x^i by this much, for all i but an exceptional one. */
  private readonly rise: number;
  /** The i for which the extreme terms of L(x^i) cancel. */
  private readonly exceptional: readonly number[];
  private readonly furtherPivots: Pivot[] = [];
  private readonly images = new Map<number, Laurent>();

  constructor(
    private readonly a: UPoly,
    private readonly b: UPoly,
    private readonly shift: Shift,
  ) {
    const degree = Math.max(a.degree, b.degree);
    const cancels = !shift.q && a.coefficient(degree).equals(b.coefficient(degree));
    this.rise = cancels ? degree - 1 : degree;
    this.exceptional = shift.q ? this.qExceptions(shift.q, degree) : cancels ? this.exceptions(degree) : [];
    for (const i of this.exceptional) {
      const { preimage, rest } = this.reduce(this.image(i));
      const own = addMultiple(this.monomial(i), a.ring.rational(-1), preimage);
      if (rest.size > 0) this.furtherPivots.push({ exponent: Math.max(...rest.keys()), image: rest, preimage: own });
    }
  }

  /** The rest depends linearly on `p`, and is zero exactly where `p` is an image. */
  reduce(p: Laurent): Division {
    let division: Division = { preimage: new Map(), rest: p };
    const clear = (i: number, exponent: number): void => {
      if (this.exceptional.includes(i) || !division.rest.has(exponent)) return;
      division = eliminate(division, { exponent, image: this.image(i), preimage: this.monomial(i) });
    };
    for (let i = Math.max(...p.keys()) - this.rise; i >= 0; i--) clear(i, i + this.rise);
    for (let i = Math.min(...p.keys()); i < 0; i++) clear(i, i);
    return this.furtherPivots.reduce(eliminate, division);
  }

  private exceptions(degree: number): number[] {
    const i = this.b
      .coefficient(degree - 1)
      .sub(this.a.coefficient(degree - 1))
      .div(this.a.leading())
      .integer();
    if (i === undefined || i < 0n) return [];
    checkLimit("dispersion", i);
    return [Number(i)];
  }

  private qExceptions(q: RatFun, degree: number): number[] {
    const [high, low] = [degree, 0].map((end) =>
      this.a.coefficient(end).isZero() ? undefined : logarithm(this.b.coefficient(end).div(this.a.coefficient(end)), q),
    );
    return [...(high !== undefined && high >= 0 ? [high] : []), ...(low !== undefined && low < 0 ? [low] : [])];
  }

  private monomial(i: number): Laurent {
    return new Map([[i, this.a.ring.rational(1)]]);
  }

  private image(i: number): Laurent {
    const known = this.images.get(i);
    if (known) return known;
    const { a, b, shift } = this;
    const power = (): RatFun => RatFun.of(a.ring.gen(shift.x)).pow(i);
    const image = shift.q
      ? laurent(a.scale(shift.q.pow(i)).sub(b), i)
      : laurent(a.mul(UPoly.of(shift.apply(power()), shift.x)).sub(b.mul(UPoly.of(power(), shift.x))));
    this.images.set(i, image);
    return image;
  }
}

function eliminate(division: Division, { exponent, image, preimage }: Pivot): Division {
  const [entry, lead] = [division.rest.get(exponent), image.get(exponent)];
  if (!entry || !lead) return division;
  const factor = entry.div(lead);
  return {
    preimage: addMultiple(division.preimage, factor, preimage),
    rest: addMultiple(division.rest, factor.neg(), image),
  };
}
