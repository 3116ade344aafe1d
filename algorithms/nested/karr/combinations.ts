import { nullspace, rankAtRandomPoint } from "../../../core/linear/nullspace.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import type { Expr } from "../../../core/tree/expr.js";
import { collect } from "../../../rules/normal/substitution.js";
import { type Division, TowerReduction } from "./reduction.js";
import { type Element, scaled, sumOf, type Tower } from "./tower.js";

/** The parametrised form of Karr's algorithm: a combination of terms is summable where their remainders cancel. */
export class Combinations {
  private readonly reduction: TowerReduction;
  private readonly elements: Element[] = [];
  private divisions: Division[] = [];

  /** The weights may hold no variable for which `isBarred` is true. */
  constructor(
    private readonly tower: Tower,
    private readonly isBarred: (v: Var) => boolean = () => false,
  ) {
    this.reduction = new TowerReduction(tower);
  }

  add(term: RatFun): void {
    const height = this.tower.sums.length;
    this.elements.push(this.tower.read(term));
    const kept = this.tower.sums.length === height ? this.divisions : [];
    this.divisions = this.elements.map((element, i) => kept[i] ?? this.reduction.reduce(element));
  }

  /** The weights of a summable combination of the terms added so far in which the last has the weight 1. */
  weights(): RatFun[] | undefined {
    const { ring } = this.tower.field;
    const [rows, columns] = [this.equations(), this.divisions.length];
    if (rankAtRandomPoint(rows, columns, ring) === columns) return undefined;
    return nullspace(rows, columns, ring).find((vector) => !vector[columns - 1].isZero());
  }

  /** The antidifference of a summable combination. */
  companion(weights: readonly RatFun[]): Expr {
    return this.tower.toExpr(sumOf(this.divisions.flatMap(({ part }, i) => scaled(part, weights[i]))));
  }

  private equations(): RatFun[][] {
    const { ring } = this.tower.field;
    const keys = new Set(this.divisions.flatMap(({ rest }) => [...rest.keys()]));
    const rows = [...keys].map((key) => this.divisions.map(({ rest }) => rest.get(key)?.weight ?? ring.rational(0)));
    return rows.flatMap((row) =>
      row.some((entry) => entry.variables().some(this.isBarred)) ? this.separate(row) : [row],
    );
  }

  /** One equation for each monomial in the barred variables. */
  private separate(row: readonly RatFun[]): RatFun[][] {
    const { ring } = this.tower.field;
    const rows = new Map<string, RatFun[]>();
    for (const [column, entry] of commonDenominator(row, ring).numerators.entries()) {
      for (const { coefficient, monomial } of collect(entry, this.isBarred)) {
        const separated = rows.get(monomial.key()) ?? row.map(() => ring.rational(0));
        separated[column] = RatFun.of(coefficient);
        rows.set(monomial.key(), separated);
      }
    }
    return [...rows.values()];
  }
}
