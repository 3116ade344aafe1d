import { call, mul, pow } from "../../core/tree/build.js";
import { asInteger, type Expr, isNum, ONE, ZERO } from "../../core/tree/expr.js";
import type { Complex } from "../numeric/complex.js";
import { cos, log, pi, power, sin } from "../numeric/elementary.js";
import { digamma, gamma, reciprocalGamma } from "../numeric/gamma.js";
import { hypergeometricSeries } from "../numeric/special.js";
import { type FunctionDefinition, POLE } from "./definition.js";

/** The power series of J (sign `-`) or I (sign `+`). */
function firstKind(sign: string): string {
  return `(x/2)^nu/gamma(nu + 1)*hypergeom([], [nu + 1], ${sign}x^2/4)`;
}

/** The two sums in the logarithmic series of Y (sign `-`) or K (sign `+`) at an integer order. */
function logarithmicParts(sign: string): { principal: string; regular: string } {
  return {
    principal: `(x/2)^(-nu)*sum((nu - k - 1)!/k!*(-(${sign}x^2)/4)^k, k, 0, nu - 1)`,
    regular: `(x/2)^nu*sum((harmonic(k) + harmonic(nu + k) - 2*eulergamma)*(${sign}x^2/4)^k/(k!*(nu + k)!), k, 0, inf)`,
  };
}

const [Y, K] = [logarithmicParts("-"), logarithmicParts("+")];

const SERIES = {
  besselj: firstKind("-"),
  besseli: firstKind("+"),
  bessely: `piecewise(mod(nu, 1) = 0, (2*log(x/2)*besselj(nu, x) - ${Y.principal} - ${Y.regular})/pi,
    (besselj(nu, x)*cos(pi*nu) - besselj(-nu, x))/sin(pi*nu))`,
  besselk: `piecewise(mod(nu, 1) = 0, ${K.principal}/2 + (-1)^nu*(${K.regular}/2 - log(x/2)*besseli(nu, x)),
    pi*(besseli(-nu, x) - besseli(nu, x))/(2*sin(pi*nu)))`,
};

type Name = keyof typeof SERIES;

/** Negative integer orders are reflected; at x = 0 the first kind is finite where the order allows it. */
function specialValue(name: Name, [order, x]: readonly Expr[]): Expr | undefined {
  const n = asInteger(order);
  const ordinary = name === "besselj" || name === "bessely";
  if (n !== undefined && n < 0n) return mul(pow(ordinary ? -1 : 1, n), call(name, -n, x));
  if (!isNum(x, 0) || order.kind !== "num") return undefined;
  if (name === "besselj" || name === "besseli") return n === 0n ? ONE : order.value.sign() > 0 ? ZERO : POLE;
  return name === "bessely" && order.value.den === 2n && order.value.sign() < 0 ? ZERO : POLE;
}

/** J (sign -1) or I (sign 1) in floating point. */
function firstKindAt(nu: Complex, x: Complex, sign: number): Complex {
  return power(x.div(2), nu)
    .mul(reciprocalGamma(nu.add(1)))
    .mul(hypergeometricSeries([], [nu.add(1)], x.mul(x).mul(sign).div(4)));
}

/** The logarithmic series of pi*Y (sign -1) or 2*K (sign 1), at an integer order n >= 0. */
function secondKindAt(n: number, x: Complex, sign: number): Complex {
  const { precision } = x;
  const [half, square] = [x.div(2), x.mul(x).mul(sign).div(4)];
  let principal = precision.of(0);
  for (let k = 0; k < n; k++)
    principal = principal.add(
      gamma(precision.of(n - k))
        .mul(square.neg().pow(k))
        .div(gamma(precision.of(k + 1))),
    );
  let [term, total] = [half.pow(n).div(gamma(precision.of(n + 1))), precision.of(0)];
  let weight = digamma(precision.of(1))
    .add(digamma(precision.of(n + 1)))
    .sub(log(half).mul(2));
  for (let k = 1; k < 2 + 10 ** x.size || !term.mul(weight).isNegligibleIn(total); k++) {
    total = total.add(term.mul(weight));
    [term, weight] = [term.mul(square).div(k * (n + k)), weight.add(precision.of(n + 2 * k).div(k * (n + k)))];
  }
  return principal
    .div(half.pow(n))
    .add(total.widen(term.mul(weight).size + 1).mul((-sign) ** n))
    .mul(sign);
}

function secondKind(sign: number): (args: readonly Complex[]) => Complex {
  return ([nu, x]) => {
    const [n, turn] = [nu.asInteger(), pi(x.precision)];
    if (n !== undefined)
      return secondKindAt(Math.abs(n), x, sign)
        .mul(n < 0 ? sign ** n : 1)
        .div(sign < 0 ? turn : 2);
    const [direct, mirrored, angle] = [firstKindAt(nu, x, sign), firstKindAt(nu.neg(), x, sign), turn.mul(nu)];
    return (sign < 0 ? direct.mul(cos(angle)).sub(mirrored) : mirrored.sub(direct).mul(turn).div(2)).div(sin(angle));
  };
}

function bessel(name: Name, letter: string, help: string, own: Partial<FunctionDefinition>): FunctionDefinition {
  return {
    name,
    parameters: ["nu", "x"],
    help,
    latex: `${letter}_{#1}\\left(#2\\right)`,
    value: (args) => specialValue(name, args),
    numeric: SERIES[name],
    nearZero: SERIES[name],
    realIf: "nu = re(nu) and x > 0",
    ...own,
  };
}

const CYLINDER = { nu: { coefficients: ["x", "-2*(nu + 1)", "x"] } };
const oscillating = (wave: string): string => `(sqrt(2/pi)*${wave}(x - (2*nu + 1)*pi/4) + O(cos(x)/x))/sqrt(x)`;
const FALLING = "O((x/2)^nu/gamma(nu + 1))";
const RISING = "O((x/2)^(-nu)*gamma(nu))";

export const besselFunctions: readonly FunctionDefinition[] = [
  bessel("besselj", "J", "The Bessel function of the first kind.", {
    recurrences: CYLINDER,
    derivatives: { x: "(besselj(nu - 1, x) - besselj(nu + 1, x))/2" },
    atInfinity: { nu: FALLING, x: oscillating("cos") },
  }),
  bessel("bessely", "Y", "The Bessel function of the second kind.", {
    recurrences: CYLINDER,
    numeric: secondKind(-1),
    derivatives: { x: "(bessely(nu - 1, x) - bessely(nu + 1, x))/2" },
    atInfinity: { nu: RISING, x: oscillating("sin") },
  }),
  bessel("besseli", "I", "The modified Bessel function of the first kind.", {
    recurrences: { nu: { coefficients: ["-x", "2*(nu + 1)", "x"] } },
    derivatives: { x: "(besseli(nu - 1, x) + besseli(nu + 1, x))/2" },
    atInfinity: { nu: FALLING, x: "O(exp(x)/sqrt(x)) + O(exp(-x)/sqrt(x))" },
  }),
  bessel("besselk", "K", "The modified Bessel function of the second kind.", {
    recurrences: { nu: { coefficients: ["-x", "-2*(nu + 1)", "x"] } },
    numeric: secondKind(1),
    derivatives: { x: "-(besselk(nu - 1, x) + besselk(nu + 1, x))/2" },
    atInfinity: { nu: RISING, x: "O(exp(-x)/sqrt(x))" },
  }),
];
