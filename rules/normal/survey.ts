import { gcd, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { call } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import { ExprMap } from "../../core/tree/map.js";

/**
 * The choices that depend on all the formulas of a field at once, such as whether x^k or x^(k/2) is the atom. While the
 * survey is open, each wish revises its choice; afterwards the choices stand.
 */
export class Survey {
  private readonly choices = new ExprMap<Rational>();
  private open = false;
  private revised = false;

  /** Repeats `convert` until no choice that it has relied on changes. */
  settle(convert: () => void): void {
    this.open = true;
    do {
      this.revised = false;
      convert();
    } while (this.revised);
    this.open = false;
  }

  isOpen(): boolean {
    return this.open;
  }

  /** The choice on one topic for one family of atoms. `merge` must reach a fixed point, as gcd and max do. */
  choose(topic: string, family: Expr, wish: Rational, merge: (a: Rational, b: Rational) => Rational): Rational {
    const key = call(topic, family);
    const known = this.choices.remember(key, () => wish);
    if (!this.open) return known;
    const merged = merge(known, wish);
    this.revised ||= !merged.equals(known);
    this.choices.set(key, merged);
    return merged;
  }

  /** A positive number of which `size` is an integer multiple: the same for a whole family, as far as it was surveyed. */
  unit(topic: string, family: Expr, size: Rational): Rational {
    const divisor = (a: Rational, b: Rational): Rational => Rational.of(gcd(a.num, b.num), lcm(a.den, b.den));
    return divisor(this.choose(topic, family, size.abs(), divisor), size);
  }
}
