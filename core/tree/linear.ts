import { Rational } from "../numbers/rational.js";
import { addAll, mul, splitCoefficient, termsOf } from "./build.js";
import { CONSTANTS, type Expr, isApp, num, sym } from "./expr.js";

/** A rational constant plus rational multiples of symbols. */
export class Linear {
  constructor(
    readonly constant: Rational,
    /** No slope is zero. */
    readonly slopes: ReadonlyMap<string, Rational> = new Map(),
  ) {}

  /** Reads a tree that is visibly linear, with no symbolic coefficient. */
  static of(e: Expr): Linear | undefined {
    let total = new Linear(Rational.ZERO);
    for (const term of termsOf(e)) {
      const [coefficient, rest] = splitCoefficient(term);
      const part =
        rest.kind === "num"
          ? new Linear(Rational.ONE)
          : rest.kind === "sym" && !CONSTANTS.includes(rest.name)
            ? Linear.symbol(rest.name)
            : isApp(rest, "+")
              ? Linear.of(rest)
              : undefined;
      if (!part) return undefined;
      total = total.add(part.scale(coefficient));
    }
    return total;
  }

  static symbol(name: string): Linear {
    return new Linear(Rational.ZERO, new Map([[name, Rational.ONE]]));
  }

  slope(name: string): Rational {
    return this.slopes.get(name) ?? Rational.ZERO;
  }

  isConstant(): boolean {
    return this.slopes.size === 0;
  }

  add(other: Linear): Linear {
    const slopes = new Map(this.slopes);
    for (const [name, slope] of other.slopes) {
      const total = this.slope(name).add(slope);
      if (total.isZero()) slopes.delete(name);
      else slopes.set(name, total);
    }
    return new Linear(this.constant.add(other.constant), slopes);
  }

  sub(other: Linear): Linear {
    return this.add(other.scale(Rational.of(-1)));
  }

  plus(constant: number | bigint): Linear {
    return new Linear(this.constant.add(Rational.of(constant)), this.slopes);
  }

  scale(factor: Rational): Linear {
    if (factor.isZero()) return new Linear(factor);
    return new Linear(
      this.constant.mul(factor),
      new Map([...this.slopes].map(([name, slope]) => [name, slope.mul(factor)])),
    );
  }

  substitute(name: string, value: Linear): Linear {
    return this.add(value.sub(Linear.symbol(name)).scale(this.slope(name)));
  }

  toExpr(): Expr {
    return addAll([num(this.constant), ...[...this.slopes].map(([name, slope]) => mul(num(slope), sym(name)))]);
  }
}
