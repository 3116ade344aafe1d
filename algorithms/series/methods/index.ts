import { byTails, type SeriesMethod } from "../method.js";
import { byPartialSums, groupedSeries, logarithmicSeries, rejectDivergent, termByTerm, visiblyTelescoping } from "./general.js";
import { hypergeometricSeries, twoSidedSeries } from "./hypergeometric.js";
import { dirichletSeries } from "./powers.js";
import { byPartialProducts, byProductTails, doublingProduct, exponentialProduct, groupedProduct, rationalProduct } from "./products.js";

/** In the order in which they are tried: special before general, and cheap before costly. */
export function seriesMethods(): SeriesMethod[] {
  return [
    twoSidedSeries,
    byTails(hypergeometricSeries),
    byTails(dirichletSeries),
    byTails(groupedSeries),
    byTails(rejectDivergent),
    byTails(visiblyTelescoping),
    byTails(logarithmicSeries),
    byTails(byPartialSums),
    byTails(termByTerm),
  ];
}

export function productMethods(): SeriesMethod[] {
  return [
    byProductTails(rationalProduct),
    byProductTails(exponentialProduct),
    byProductTails(doublingProduct),
    byProductTails(groupedProduct),
    byProductTails(byPartialProducts),
  ];
}
