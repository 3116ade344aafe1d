import { call, mul, pow } from "../../core/tree/build.js";
import { asInteger, type Expr, isNum, ONE, ZERO } from "../../core/tree/expr.js";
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
    derivatives: { x: "-(besselk(nu - 1, x) + besselk(nu + 1, x))/2" },
    atInfinity: { nu: RISING, x: "O(exp(-x)/sqrt(x))" },
  }),
];
