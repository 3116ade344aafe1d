import type { Factored } from "../../core/factor/factored.js";
import type { PrimeField } from "../../core/modular/field.js";
import { filled, mulAdd, powers, valuesAt, type Vector } from "../../core/modular/vectors.js";
import { Image } from "../../core/poly/images/image.js";
import type { Point } from "../../core/poly/images/sampler.js";
import type { Var } from "../../core/poly/ring.js";

interface Power {
  readonly image: Image;
  readonly exponent: number;
}

/** A product as places in the lists of distinct powers. */
interface Plan {
  readonly unit: number;
  readonly varying: readonly number[];
  readonly above: readonly number[];
  readonly below: readonly number[];
}

/** Factored polynomials in `x` modulo a prime. They are evaluated unexpanded, and a power that they share only once. */
export class ProductImages {
  private readonly varying: Power[] = [];
  private readonly constant: Power[] = [];
  private readonly plans: Plan[];
  private readonly lucky: boolean;
  private readonly cost: number;

  constructor(
    products: readonly Factored[],
    private readonly x: Var,
    private readonly field: PrimeField,
  ) {
    const places = new Map<string, number>();
    const placesIn = (list: Power[], { factors }: Factored): number[] => factors.map(([p, power]) => {
      const exponent = Math.abs(power);
      const key = `${p.key()}^${exponent}`;
      const place = places.get(key) ?? list.push({ image: new Image(p, field), exponent }) - 1;
      places.set(key, place);
      return place;
    });
    this.plans = products.map((f) => ({
      unit: field.mul(field.of(f.unit.num), field.inverse(field.of(f.unit.den))),
      varying: placesIn(this.varying, f.filter((p) => p.has(x))),
      above: placesIn(this.constant, f.filter((p, exponent) => !p.has(x) && exponent > 0)),
      below: placesIn(this.constant, f.filter((p, exponent) => !p.has(x) && exponent < 0)),
    }));
    this.lucky = products.every(({ unit }) => field.of(unit.den) !== 0);
    this.cost = products.reduce((total, { factors }) => total + factors.length + 1, 0);
  }

  /** The values of each product where `x` runs through the nodes; undefined at a pole. */
  at(point: Point, nodes: Vector): number[][] | undefined {
    const { field, x } = this;
    if (!this.lucky) return undefined;
    field.budget?.spend((this.cost * nodes.length) >> 4);
    const varying = this.varying.map(({ image, exponent }) => powers(valuesAt(image.along(x, point), nodes, field), exponent, field));
    const constant = this.constant.map(({ image, exponent }) => field.pow(image.at(point), exponent));
    const values: number[][] = [];
    for (const plan of this.plans) {
      const below = productAt(plan.below, constant, 1, field);
      if (below === 0) return undefined;
      const product = filled(nodes.length, productAt(plan.above, constant, field.mul(plan.unit, field.inverse(below)), field));
      for (let i = 0; i < plan.varying.length; i++) mulAdd(product, varying[plan.varying[i]], 0, field);
      values.push(product);
    }
    return values;
  }
}

function productAt(places: readonly number[], values: Vector, start: number, field: PrimeField): number {
  for (let i = 0; i < places.length; i++) start = field.mul(start, values[places[i]]);
  return start;
}
