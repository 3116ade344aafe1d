import { divides, type OreAlgebra, type OrePolynomial, raisedWord, type Word } from "./algebra.js";

interface Pair {
  readonly members: readonly [OrePolynomial, OrePolynomial];
  readonly common: Word;
}

/** Buchberger's algorithm: the reduced left Gröbner basis, with primitive members, by increasing leading word. */
export function groebnerBasis(generators: readonly OrePolynomial[], algebra: OreAlgebra): OrePolynomial[] {
  let basis: OrePolynomial[] = [];
  let pairs: Pair[] = [];
  const include = (p: OrePolynomial): void => {
    const remainder = algebra.reduce(p, basis);
    if (remainder.length === 0) return;
    const member = algebra.primitive(remainder);
    const added = basis.filter((g) => g[0].position === member[0].position).map((g) => pairOf(g, member));
    pairs = [...pairs.filter((pair) => !isChained(pair, member)), ...added].sort((a, b) =>
      algebra.order(b.common, a.common),
    );
    basis = [...basis.filter((g) => !divides(member[0], g[0])), member];
  };
  generators.forEach(include);
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) include(sPolynomial(...pair.members, algebra));
  const reduced = basis.map((g) =>
    algebra.primitive(
      algebra.reduce(
        g,
        basis.filter((other) => other !== g),
      ),
    ),
  );
  return reduced.sort((a, b) => algebra.order(a[0], b[0]));
}

function pairOf(f: OrePolynomial, g: OrePolynomial): Pair {
  return {
    members: [f, g],
    common: { position: f[0].position, exponents: f[0].exponents.map((e, i) => Math.max(e, g[0].exponents[i])) },
  };
}

/** Buchberger's chain criterion. His product criterion does not hold for operators. */
function isChained({ members, common }: Pair, added: OrePolynomial): boolean {
  return divides(added[0], common) && members.every((member) => !divides(common, pairOf(member, added).common));
}

/** The combination in which the leading terms of two polynomials, at one position, cancel. */
export function sPolynomial(f: OrePolynomial, g: OrePolynomial, algebra: OreAlgebra): OrePolynomial {
  const { common } = pairOf(f, g);
  return algebra.sum(
    [f, g].flatMap((p, i) => algebra.multiple(p, { ...common, coefficient: algebra.ring.rational(1 - 2 * i) })),
  );
}

/**
 * The Hilbert dimension of the quotient by a Gröbner basis: the most generators whose words escape all leading words,
 * or -1 for the zero quotient. At most 0 means ∂-finite; `rank` is then the dimension as a vector space.
 */
export function measure(
  basis: readonly OrePolynomial[],
  positions: number,
  algebra: OreAlgebra,
): { dimension: number; rank?: number } {
  const origins = Array.from({ length: positions }, (_, position) => ({
    position,
    exponents: algebra.generators.map(() => 0),
  }));
  const isStandard = (word: Word): boolean => !basis.some((g) => divides(g[0], word));
  const freedom = (word: Word, from: number): number => {
    algebra.ring.budget.spend();
    if (!isStandard(word)) return -1;
    const wider = word.exponents.map((_, i) =>
      i < from ? 0 : 1 + freedom({ ...word, exponents: word.exponents.with(i, Infinity) }, i + 1),
    );
    return Math.max(0, ...wider);
  };
  const count = (word: Word, from: number): number => {
    algebra.ring.budget.spend();
    return isStandard(word)
      ? word.exponents.reduce((total, _, i) => total + (i < from ? 0 : count(raisedWord(word, i), i)), 1)
      : 0;
  };
  const dimension = Math.max(...origins.map((origin) => freedom(origin, 0)));
  return dimension > 0
    ? { dimension }
    : { dimension, rank: origins.reduce((total, origin) => total + count(origin, 0), 0) };
}
