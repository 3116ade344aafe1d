import type { Poly } from "../../core/poly/poly.js";
import { add, mulAll, pow } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, isNum } from "../../core/tree/expr.js";
import type { Field } from "../normal/field.js";
import { asVariable, type Product } from "../normal/product.js";
import type { Monomial } from "./monomial.js";
import { monomialOf, qSymbol, splitExponent } from "./normal.js";

/** qpochhammer(a, base, length)^sign. */
export class QFactor {
  readonly tree: Expr;

  constructor(
    readonly a: Monomial,
    readonly base: Monomial,
    readonly length: Expr,
    readonly sign: number,
  ) {
    this.tree = pow(qSymbol(a, base, length), sign);
  }

  isInfinite(): boolean {
    return equal(this.length, INF);
  }

  /** The symbol with its first and its last factor so many steps further on. */
  moved(first: number, last: number): QFactor {
    const a = first === 0 ? this.a : this.a.mul(this.base.pow(first));
    return new QFactor(a, this.base, this.isInfinite() ? INF : add(this.length, last - first), this.sign);
  }
}

export function productOf(factors: readonly QFactor[]): Expr {
  return mulAll(factors.map(({ tree }) => tree));
}

/** The call, where the factor is one of the normal form's infinite products. */
export function infiniteAtom(p: Poly): App | undefined {
  const v = asVariable(p);
  const tree = v === undefined ? undefined : p.ring.expr(v);
  return tree && isApp(tree, "qpochhammer") && equal(tree.args[2], INF) ? tree : undefined;
}

const LARGEST_DISSECTION = 60;

/**
 * Symbols that account for all the infinite products in `term`, finite ones where they can be. `withSigns` also tries
 * (-a; q) for (a^2; q^2)/(a; q).
 */
export function cover(term: Product, withSigns: boolean, field: Field): QFactor[] {
  const factors: QFactor[] = [];
  let rest = term.filter((p) => infiniteAtom(p) !== undefined);
  for (const moving of [true, false]) {
    for (let next; (next = bestSymbol(rest, moving, withSigns, field)); rest = rest.div(field.factors(next.tree)))
      factors.push(next);
  }
  return factors;
}

/** The symbol that accounts for the most atoms at once; if `moving`, for those with an integer variable in their exponent. */
function bestSymbol(term: Product, moving: boolean, withSigns: boolean, field: Field): QFactor | undefined {
  const counts = (p: Poly): boolean => {
    const atom = infiniteAtom(p);
    return atom !== undefined && (!moving || isMoving(atom, field));
  };
  const count = (product: Product): number =>
    product.factors().reduce((total, [p, n]) => total + (counts(p) ? Math.abs(n) : 0), 0);
  const atoms = term.filter(counts);
  const [first] = atoms.factors();
  if (!first) return undefined;
  let [best, least]: [QFactor | undefined, number] = [undefined, count(atoms)];
  for (const [p, exponent] of withSigns ? atoms.factors() : [first]) {
    for (const candidate of candidates(infiniteAtom(p)?.args ?? [], Math.sign(exponent), withSigns, field)) {
      const left = count(atoms.div(field.factors(candidate.tree)));
      if (left < least) [best, least] = [candidate, left];
    }
  }
  return best && moving ? finite(best, field) : best;
}

function isMoving({ args: [a, base] }: App, field: Field): boolean {
  const root = monomialOf(base, field).root()?.root;
  return root !== undefined && !isNum(splitExponent(monomialOf(a, field).orderIn(root), field).whole, 0);
}

/** The infinite products that have this one as a part, in each base of which its own is a power. */
function candidates(args: readonly Expr[], sign: number, withSigns: boolean, field: Field): QFactor[] {
  const [a, power] = args.slice(0, 2).map((arg) => monomialOf(arg, field));
  const degree = Math.abs(Number(power.root()?.degree ?? 1));
  const divisors = Array.from({ length: Math.min(degree, LARGEST_DISSECTION) }, (_, i) => i + 1).filter(
    (d) => degree % d === 0,
  );
  return divisors
    .map((d) => power.pow(pow(d, -1)))
    .flatMap((base) => {
      const start = a.mul(base.pow(1n - splitExponent(a.orderIn(base), field).constant.ceil()));
      return [new QFactor(start, base, INF, sign), ...(withSigns ? [new QFactor(start.neg(), base, INF, -sign)] : [])];
    });
}

/** 1/(a; q)_k in place of (a*q^k; q)_inf, which leaves (a; q)_inf to cancel. */
function finite(factor: QFactor, field: Field): QFactor {
  const { a, base, sign } = factor;
  const { whole } = splitExponent(a.orderIn(base), field);
  return isNum(whole, 0) ? factor : new QFactor(a.div(base.pow(whole)), base, whole, -sign);
}
