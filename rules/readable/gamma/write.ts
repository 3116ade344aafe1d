import { add, mulAll, pow } from "../../../core/tree/build.js";
import { type Expr, isNum, MINUS_ONE, ONE } from "../../../core/tree/expr.js";
import { rising } from "../../normal/gamma.js";
import { Product } from "../../normal/product.js";
import { cheapest, cost } from "../cost.js";
import { type Draft, POLE_IN_RANGE, type Style } from "../style.js";
import { type GammaForm, mergeGammas, type Merging } from "./merge.js";
import { type Grouping, groupGammas, type Piece } from "./pieces.js";

const MERGINGS: readonly Merging[] = ["factorials", "complete", "none"];
const GROUPINGS: readonly Grouping[] = [
  ["counted binomials", "parametric pochhammers", "binomials"],
  ["parametric pochhammers"],
  ["pochhammers"],
];
const STRIDES = [1, -1, 2, -2, 3, -3];

/** A piece at chosen offsets: the original gammas times `absorbed` are `tree`. */
interface Placement {
  readonly offsets: readonly number[];
  readonly tree: Expr;
  readonly absorbed: Product;
  readonly cost: number;
}

/** Writes the gamma atoms of a term as factorials, binomial coefficients and Pochhammer symbols. */
export function writeGammas(term: Product, style: Style): Draft {
  const tried = new Set<string>();
  const isNew = (parts: readonly string[]): boolean => tried.size < tried.add(String(parts)).size;
  const forms = MERGINGS.map((merging) => mergeGammas(term, merging, style.field))
    .filter(({ gammas }: GammaForm) => isNew(["form", ...gammas.map(({ z, exponent }) => z.key() + exponent)]));
  if (forms.length === 1 && forms[0].gammas.length === 0) return { written: ONE, rest: forms[0].rest };
  const drafts = forms.flatMap(({ gammas, rest }) => GROUPINGS.map((grouping) => groupGammas(gammas, grouping, style))
    .filter((pieces) => isNew(pieces.map(({ args, exponent }) => `${args.map((z) => z.key())}^${exponent}`)))
    .map((pieces) => absorb(pieces, rest, style)));
  return cheapest(drafts, (draft) => draft.cost);
}

/** Moves the arguments of one piece at a time, for as long as that makes the whole term cheaper. */
function absorb(pieces: readonly Piece[], rest: Product, style: Style): Draft & { cost: number } {
  const placed = pieces.map((piece) => placements(piece, piece.start, style)[0]);
  rest = rest.div(Product.product(placed.map(({ absorbed }) => absorbed), rest.ring));
  const seen = pieces.map(() => new Map<string, Placement[]>());
  for (;;) {
    const options = pieces.flatMap((piece, i) => {
      const freed = rest.mul(placed[i].absorbed);
      const steps = [piece.moves[0].map(() => 0), ...STRIDES.flatMap((stride) => piece.moves.map((move) => move.map((n) => n * stride)))];
      return steps.flatMap((step) => {
        const offsets = placed[i].offsets.map((offset, j) => offset + step[j]);
        const known = seen[i].get(String(offsets)) ?? placements(piece, offsets, style);
        seen[i].set(String(offsets), known);
        return known.map((placement) => ({ i, placement, rest: withSigns(freed.div(placement.absorbed)) }));
      });
    });
    const change = (option: (typeof options)[number]): number => style.cost(option.rest) + option.placement.cost - placed[option.i].cost;
    const best = options.length > 0 ? cheapest(options, change) : undefined;
    if (!best || change(best) > style.cost(rest) - 0.1) break;
    [placed[best.i], rest] = [best.placement, best.rest];
  }
  const total = placed.reduce((sum, placement) => sum + placement.cost, style.cost(rest));
  return { written: mulAll(placed.map(({ tree }) => tree)), rest, cost: total };
}

/** Reduces the powers of (-1)^k that a change of spelling may have left. */
function withSigns(rest: Product): Product {
  return rest.factors().some(([p, n]) => n !== 1 && rest.ring.algebraicVariables(p).length > 0) ? rest.settled() : rest;
}

/** The spellings of a piece at the offsets. */
function placements(piece: Piece, offsets: readonly number[], style: Style): Placement[] {
  const { field } = style;
  const args = piece.args.map((z, i) => add(z.toExpr(), offsets[i]));
  const steps = piece.args.map((z, i) => rising(z, BigInt(offsets[i])).pow(i === 0 ? piece.exponent : -piece.exponent));
  const absorbed = Product.product(steps, field.ring);
  const above = piece.exponent > 0 ? args.slice(0, 1) : args.slice(1);
  const surcharge = above.some((z) => style.startsAtPole(z)) ? POLE_IN_RANGE : 0;
  return piece.spell(args).map(({ tree, sign }) => {
    const power = pow(tree, piece.exponent);
    const signed = isNum(sign, 0) || piece.exponent % 2 === 0 ? absorbed : absorbed.mul(field.factors(pow(MINUS_ONE, sign)));
    return { offsets, tree: power, absorbed: signed, cost: cost(power) + 1 + surcharge };
  });
}
