import { mulAll } from "../../../core/tree/build.js";
import { ONE } from "../../../core/tree/expr.js";
import { Product } from "../../normal/product.js";
import { cheapest } from "../cost.js";
import type { Draft, Style } from "../style.js";
import { mergeGammas, type Merging } from "./merge.js";
import { groupGammas, GROUPINGS, type Piece } from "./pieces.js";
import { Placer } from "./placement.js";

const MERGINGS: readonly Merging[] = ["factorials", "complete", "none"];

/** Writes the gamma atoms of a term as factorials, binomial coefficients and Pochhammer symbols. */
export function writeGammas(term: Product, style: Style): Draft {
  const tried = new Set<string>();
  const isNew = (parts: readonly string[]): boolean => tried.size < tried.add(String(parts)).size;
  const forms = MERGINGS.map((merging) => mergeGammas(term, merging, style)).filter(({ gammas }) =>
    isNew(["form", ...gammas.map(({ z, exponent }) => `${z.key()}^${exponent}`)]),
  );
  if (forms.length === 1 && forms[0].gammas.length === 0) return { written: ONE, rest: forms[0].rest };
  const drafts = forms.flatMap(({ gammas, rest }) =>
    GROUPINGS.map((grouping) => groupGammas(gammas, grouping, style))
      .filter((pieces) =>
        isNew(pieces.map(({ args, start, exponent }) => `${args.map((z) => z.key())} ${start} ${exponent}`)),
      )
      .map((pieces) => absorb(pieces, rest, style)),
  );
  return cheapest(drafts, (draft) => draft.cost);
}

/** Makes the best move of any one piece, for as long as that makes the whole term cheaper. */
function absorb(pieces: readonly Piece[], cofactor: Product, style: Style): Draft & { cost: number } {
  const placers = pieces.map((piece) => new Placer(piece, style));
  const placed = placers.map((placer) => placer.initial());
  let rest = cofactor.div(
    Product.product(
      placed.map(({ absorbed }) => absorbed),
      cofactor.ring,
    ),
  );
  while (pieces.length > 0) {
    const moves = placers.flatMap((placer, i) => placer.moves(placed[i], rest).map((move) => ({ ...move, i })));
    const best = cheapest(moves, ({ change }) => change);
    if (best.change > -0.1) break;
    [placed[best.i], rest] = [best.placement, best.rest];
  }
  const cost = placed.reduce((sum, placement) => sum + placement.cost, style.cost(rest));
  return { written: mulAll(placed.map(({ tree }) => tree)), rest, cost };
}
