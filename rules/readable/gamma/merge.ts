import { gcd } from "../../../core/numbers/integers.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { call, mul, pow, sub } from "../../../core/tree/build.js";
import { HALF, isApp, num, PI } from "../../../core/tree/expr.js";
import type { Field } from "../../normal/field.js";
import { leaning, multiplication, splitArgument } from "../../normal/gamma.js";
import { asVariable, type Product } from "../../normal/product.js";
import type { Style } from "../style.js";
import { parameterPart } from "./pieces.js";

/** gamma(z)^exponent. */
export interface GammaPower {
  readonly z: RatFun;
  readonly exponent: number;
}

/** A term as gammas times a rest that has none. */
export interface GammaForm {
  readonly gammas: readonly GammaPower[];
  readonly rest: Product;
}

/** Which gammas Gauss's formula joins: none, complete sets z + j/m, or also those that factorials can complete. */
export type Merging = "none" | "complete" | "factorials";

const MOST_PARTS = 30;

function gammaAtoms(term: Product, field: Field): GammaPower[] {
  return term.factors().flatMap(([p, exponent]) => {
    const tree = asVariable(p) === undefined ? undefined : p.toExpr();
    return tree && isApp(tree, "gamma") && tree.args.length === 1 ? [{ z: field.of(tree.args[0]), exponent }] : [];
  });
}

export function mergeGammas(term: Product, merging: Merging, style: Style): GammaForm {
  const { field } = style;
  const merged: GammaPower[] = [];
  for (
    let next = merging === "none" ? undefined : bestMerge(term, merging, field);
    next;
    next = bestMerge(term, merging, field)
  ) {
    merged.push(next.gamma);
    term = term.div(next.product);
  }
  const single = gammaAtoms(term, field);
  const rest = single.reduce(
    (left, { z, exponent }) => left.div(field.factors(call("gamma", z.toExpr())).pow(exponent)),
    term,
  );
  return withRootsOfPi(withoutSines({ gammas: [...merged, ...single], rest: rest.settled() }, style), style);
}

/** Gives each gamma(n + 1/2) the gamma(1/2) that makes it a Pochhammer symbol, where the rest has a root of pi to spare. */
function withRootsOfPi({ gammas, rest }: GammaForm, style: Style): GammaForm {
  const { field } = style;
  const half = field.of(HALF);
  const count = gammas.reduce((total, { z, exponent }) => total + (style.isInteger(z.sub(half)) ? exponent : 0), 0);
  const left = count === 0 ? rest : rest.mul(field.factors(pow(PI, num(count, 2)))).settled();
  return style.cost(left) < style.cost(rest)
    ? { gammas: [...gammas, { z: half, exponent: -count }], rest: left }
    : { gammas, rest };
}

/** The merge of the most parts, with the product of atoms that it stands for. */
function bestMerge(term: Product, merging: Merging, field: Field): { gamma: GammaPower; product: Product } | undefined {
  const atoms = gammaAtoms(term, field).map((atom) => ({ ...atom, ...splitArgument(atom.z) }));
  const families = atoms.map(({ slope, direction }) =>
    atoms.filter((atom) => atom.slope.equals(slope) && atom.direction.equals(direction)),
  );
  for (let parts = MOST_PARTS; parts > 1; parts--) {
    for (const [i, first] of atoms.entries()) {
      const [{ constant }, family] = [first, families[i]];
      const completes =
        merging === "factorials" &&
        constant.num === 1n &&
        constant.den === BigInt(parts) &&
        (field.depth === "shifts" || !first.slope.isZero()) &&
        field.context.facts.isInteger(first.z.sub(field.ring.rational(constant)).toExpr());
      if (family.length < parts && !completes) continue;
      const needed = Array.from({ length: parts }, (_, j) => j).filter(
        (j) => !completes || gcd(BigInt(j + 1), BigInt(parts)) === 1n,
      );
      const sign = Math.sign(first.exponent);
      const counts = needed.map(
        (j) => sign * (family.find((atom) => atom.constant.equals(constant.add(Rational.of(j, parts))))?.exponent ?? 0),
      );
      const [z, exponent] = [first.z.mul(field.ring.rational(parts)), sign * Math.min(...counts)];
      const formula =
        exponent * sign > 0 && (completes || !first.slope.isZero())
          ? multiplication(z.toExpr(), BigInt(parts))
          : undefined;
      if (formula) return { gamma: { z, exponent }, product: field.factors(formula).pow(exponent) };
    }
  }
  return undefined;
}

/** Reflects gammas for as long as that removes sines, first those whose parameters have a negative sign. */
function withoutSines(form: GammaForm, style: Style): GammaForm {
  const { field } = style;
  const sines = (f: Product): number =>
    f.factors().reduce((n, [p, e]) => n + (isApp(p.toExpr(), "sin", "cos") ? Math.abs(e) : 0), 0);
  const before = field.depth === "gamma" ? sines(form.rest) : 0;
  if (before === 0) return form;
  const parameters = ({ z }: GammaPower): number => leaning(parameterPart(z, style));
  for (const gamma of form.gammas.toSorted((a, b) => parameters(a) - parameters(b))) {
    const [z, sign] = [gamma.z.toExpr(), Math.sign(gamma.exponent)];
    const rest = form.rest.mul(field.factors(mul(call("gamma", z), call("gamma", sub(1, z)))).pow(sign)).settled();
    if (sines(rest) >= before || gammaAtoms(rest, field).length > 0) continue;
    const kept = form.gammas.map((other) => (other === gamma ? { ...gamma, exponent: gamma.exponent - sign } : other));
    const reflected = { z: field.of(sub(1, z)), exponent: -sign };
    return withoutSines({ gammas: [...kept.filter(({ exponent }) => exponent !== 0), reflected], rest }, style);
  }
  return form;
}
