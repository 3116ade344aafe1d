import { call, mul, pow } from "../../../core/tree/build.js";
import { isApp, ONE } from "../../../core/tree/expr.js";
import type { Product } from "../../normal/product.js";
import type { Draft, Style } from "../style.js";

/** For each sine: its cosine, and their two quotients. */
const QUOTIENTS: Readonly<Record<string, readonly string[]>> = {
  sin: ["cos", "tan", "cot"],
  sinh: ["cosh", "tanh", "coth"],
};

/** Writes quotients of a sine and its cosine as one function. */
export function writeTangents(term: Product, { field }: Style): Draft {
  return term.factors().reduce<Draft>(
    ({ written, rest }, [p, n]) => {
      const sine = p.termCount() === 1 ? p.toExpr() : ONE;
      if (!isApp(sine, "sin", "sinh")) return { written, rest };
      const [cosine, tangent, cotangent] = QUOTIENTS[sine.head].map((head) => call(head, sine.args[0]));
      const quotient = field.atom(sine).div(field.atom(cosine));
      if (rest.exponent(field.atom(cosine).factors()[0][0]) !== -n) return { written, rest };
      return { written: mul(written, pow(n > 0 ? tangent : cotangent, Math.abs(n))), rest: rest.div(quotient.pow(n)) };
    },
    { written: ONE, rest: term },
  );
}
