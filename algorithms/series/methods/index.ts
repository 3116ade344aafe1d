import { qInfiniteProduct } from "../../qseries/product.js";
import { bilateralQSeries, qSeries } from "../../qseries/sum.js";
import { byBinet } from "../../holonomic/series/fibonacci.js";
import { byGeneratingFunction, neumannSeries } from "../../holonomic/series/generating.js";
import { byEulerSums, byParts } from "../../holonomic/series/harmonic.js";
import { byTails, type SeriesMethod } from "../method.js";
import { arctangentSeries } from "./arctangent.js";
import {
  byPartialSums,
  groupedSeries,
  logarithmicSeries,
  rejectDivergent,
  termByTerm,
  visiblyTelescoping,
} from "./general.js";
import { hypergeometricSeries, twoSidedSeries } from "./hypergeometric.js";
import { dirichletSeries } from "./powers.js";
import {
  byPartialProducts,
  byProductTails,
  doublingProduct,
  exponentialProduct,
  groupedProduct,
  rationalProduct,
} from "./products.js";

/** In the order in which they are tried: special before general, and cheap before costly. */
export function seriesMethods(): SeriesMethod[] {
  return [
    bilateralQSeries,
    byTails(qSeries),
    twoSidedSeries,
    byTails(hypergeometricSeries),
    byTails(dirichletSeries),
    byTails(groupedSeries),
    byTails(rejectDivergent),
    byTails(visiblyTelescoping),
    byTails(logarithmicSeries),
    byTails(arctangentSeries),
    byTails(byPartialSums),
    byTails(byBinet),
    byTails(byEulerSums),
    byTails(byParts),
    neumannSeries,
    byTails(byGeneratingFunction),
    byTails(termByTerm),
  ];
}

export function productMethods(): SeriesMethod[] {
  return [
    byProductTails(qInfiniteProduct),
    byProductTails(rationalProduct),
    byProductTails(exponentialProduct),
    byProductTails(doublingProduct),
    byProductTails(groupedProduct),
    byProductTails(byPartialProducts),
  ];
}
