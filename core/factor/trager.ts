import { fail } from "../errors.js";
import { RatFun } from "../poly/ratfun.js";
import type { Ring, Var } from "../poly/ring.js";
import { UPoly } from "../poly/upoly.js";
import { factor } from "./factor.js";

/** The algebraic variables among these, with those that their minimal polynomials need, earliest first. */
export function towerOf(variables: readonly Var[], ring: Ring): Var[] {
  const needed = new Set(variables);
  for (const v of ring.algebraicVariables().reverse()) {
    if (needed.has(v)) for (const w of ring.minimalPolynomial(v)?.variables() ?? []) needed.add(w);
  }
  return ring.algebraicVariables().filter((v) => needed.has(v));
}

/**
 * The monic irreducible factors of `f`, with multiplicities, over the field of its coefficients and the algebraic
 * variables of `extension`.
 */
export function factorOver(f: UPoly, extension: readonly Var[] = []): [UPoly, number][] {
  if (f.degree <= 1) return f.degree === 1 ? [[f.monic(), 1]] : [];
  const numerator = f.numerator();
  const tower = towerOf([...numerator.variables(), ...extension], f.ring);
  const plain = factor(numerator).factors.filter(([p]) => p.has(f.x));
  const parts = plain.map(([p, power]): [UPoly, number] => [UPoly.of(p, f.x).monic(), power]);
  if (tower.length === 0) return parts;
  const merged = new Map<string, [UPoly, number]>();
  for (const [part, power] of parts) {
    const radical = part.divmod(part.gcd(part.derivative()))[0];
    for (const g of trager(radical, tower)) {
      const key = g.toRatFun().key();
      merged.set(key, [g, power * multiplicity(g, part) + (merged.get(key)?.[1] ?? 0)]);
    }
  }
  return [...merged.values()];
}

function multiplicity(g: UPoly, f: UPoly): number {
  const [quotient, remainder] = f.divmod(g);
  return remainder.isZero() ? 1 + multiplicity(g, quotient) : 0;
}

/** Trager's algorithm: once the norm of a squarefree f(x - s*t) is squarefree too, its factors give those of f. */
function trager(f: UPoly, tower: readonly Var[]): UPoly[] {
  const { ring, x } = f;
  const [t, below] = [tower[tower.length - 1], tower.slice(0, -1)];
  const minimal = ring.minimalPolynomial(t);
  if (f.degree === 1 || !minimal) return [f];
  const moved = (g: UPoly, s: number): RatFun =>
    g.toRatFun().substitute(x, RatFun.of(ring.gen(x).add(ring.gen(t).scale(BigInt(s)))));
  for (let s = 0; s <= (f.degree * minimal.degree(t)) ** 2; s++) {
    const norm = UPoly.of(
      UPoly.of(minimal, t)
        .monic()
        .resultant(UPoly.of(moved(f, -s), t)),
      x,
    );
    if (norm.gcd(norm.derivative()).degree > 0) continue;
    const factors = factorOver(norm, below);
    return factors.length === 1 ? [f] : factors.map(([g]) => UPoly.of(moved(g, s), x).gcd(f));
  }
  return fail("unsupported", "the algebraic numbers here satisfy a relation that was not recognised");
}
