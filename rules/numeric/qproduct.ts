import { fail } from "../../core/errors.js";
import type { Complex } from "./complex.js";
import { power } from "./elementary.js";

/** (a; q)_length, with `length` undefined for infinity. */
export function qPochhammer(a: Complex, q: Complex, length?: Complex): Complex {
  if (!length) return infiniteProduct(a, q);
  const count = length.asInteger();
  if (count === undefined) return infiniteProduct(a, q).div(infiniteProduct(a.mul(power(q, length)), q));
  let product = a.precision.of(1);
  for (let j = 0, x = count < 0 ? a.mul(q.pow(count)) : a; j < Math.abs(count); j++, x = x.mul(q))
    product = product.mul(x.neg().add(1));
  return count < 0 ? product.inverse() : product;
}

/** The factors from x on change the product by a relative error of at most 2*abs(x)/(1 - abs(q)). */
function infiniteProduct(a: Complex, q: Complex): Complex {
  if (q.size >= 0) fail("domain", "an infinite q-product needs abs(q) < 1");
  const tail = Math.log10(2 / (1 - 10 ** q.size));
  let [product, x] = [a.precision.of(1), a];
  for (; x.size + tail > -a.precision.digits; x = x.mul(q)) product = product.mul(x.neg().add(1));
  return product.widen(product.size + Math.max(x.size, x.error) + tail + 1);
}
