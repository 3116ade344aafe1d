import { integers, rule } from "../../rules/engine/rule.js";
import { ruleSet } from "../../rules/engine/strategies.js";

/** Each function through itself at the opposite argument, or index. Definitions describe a function towards +inf only. */
export const reflect = ruleSet([
  rule("reflect-gamma", "gamma(x_)", "pi/(sin(pi*x)*gamma(1 - x))"),
  rule("reflect-erf", "erf(x_)", "-erf(0 - x)"),
  rule("reflect-atan", "atan(x_)", "-atan(0 - x)"),
  rule("reflect-besselj", "besselj(n_, x_)", "(-1)^n*besselj(-n, x)", integers("n")),
  rule("reflect-bessely", "bessely(n_, x_)", "(-1)^n*bessely(-n, x)", integers("n")),
  rule("reflect-besseli", "besseli(n_, x_)", "besseli(-n, x)", integers("n")),
  rule("reflect-besselk", "besselk(n_, x_)", "besselk(-n, x)"),
  rule("reflect-legendre", "legendre(n_, x_)", "legendre(-n - 1, x)"),
  rule("reflect-chebyshevt", "chebyshevt(n_, x_)", "chebyshevt(-n, x)"),
  rule("reflect-chebyshevu", "chebyshevu(n_, x_)", "-chebyshevu(-n - 2, x)"),
  rule("reflect-fibonacci", "fibonacci(n_)", "-(-1)^n*fibonacci(-n)", integers("n")),
  rule("reflect-lucas", "lucas(n_)", "(-1)^n*lucas(-n)", integers("n")),
]);
