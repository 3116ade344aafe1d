import { call } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import type { Rule } from "../engine/rule.js";
import type { Complex } from "../numeric/complex.js";

/** The value of a function at a pole. Its reciprocal is 0, and any other use of it is a `domain` error. */
export const POLE: Expr = call("gamma", 0);

/** The sum of coefficients[j] * f(index + j), or of coefficients[j] * (the j-th derivative of f), is `rhs`; by default 0. */
export interface LinearRelation<Formula = string> {
  readonly coefficients: readonly Formula[];
  readonly rhs?: Formula;
}

/**
 * All that is known about one function of one arity. Each string but `help` and `latex` is a formula in the names of
 * `parameters`, parsed on first use; index.ts has the functions that put in the arguments of a call.
 */
export interface FunctionDefinition {
  readonly name: string;
  readonly parameters: readonly string[];
  /** It takes any further number of arguments. */
  readonly variadic?: true;
  /** The parameters that are lists. */
  readonly lists?: readonly string[];
  readonly help: string;
  /** A template such as `\binom{#1}{#2}`. */
  readonly latex?: string;
  /**
   * The exact value at evaluated arguments, which may be symbolic: `POLE`, a simpler tree (it is evaluated in turn), or
   * undefined to leave the call as it is.
   */
  value?(args: readonly Expr[], context: Context): Expr | undefined;
  /** Special values that evaluation tries after `value`. They hold without conditions. */
  readonly rules?: readonly Rule[];
  /** The value in floating point, with the items of lists spliced into `args`, or a formula for it. By default, `expansion`. */
  readonly numeric?: string | ((args: readonly Complex[], exact: readonly Expr[]) => Complex);
  /** The same meromorphic function in more basic ones: gamma, exp, log, powers. It need not hold at the edges. */
  readonly expansion?: string;
  /** The partial derivative by each parameter that has one. By default, that of `expansion`. */
  readonly derivatives?: Readonly<Record<string, string | ((args: readonly Expr[]) => Expr)>>;
  /** The recurrence in each parameter that has one. */
  readonly recurrences?: Readonly<Record<string, LinearRelation>>;
  /** The differential equation in each parameter that has one. */
  readonly equations?: Readonly<Record<string, LinearRelation>>;
  /** For a parameter other than the index of the recurrence: the function at that parameter plus 1, and minus 1. */
  readonly contiguous?: Readonly<Record<string, { readonly raised: string; readonly lowered: string }>>;
  /** The function through powers, log and power series in its last argument, for expansions where that tends to 0. */
  readonly nearZero?: string;
  /** As a parameter tends to +inf: a formula in which O(t) is at most a constant times abs(t), up to powers of a logarithm. */
  readonly atInfinity?: Readonly<Record<string, string>>;
  /** Forms at whose integer values the function has one formula from 0 upward, and another from -1 downward. */
  readonly edges?: readonly string[] | ((args: readonly Expr[]) => Expr[]);
  /** What `regularize` applies: on each side of the edges, an equal formula that is regular there, or `gamma(0)` for a pole. */
  readonly edgeRules?: readonly Rule[];
  /** Relations under which the value is real, positive, or an integer. `true` for always. */
  readonly realIf?: string;
  readonly positiveIf?: string;
  readonly integerIf?: string;
}
