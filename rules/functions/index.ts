import type { App, Expr } from "../../core/tree/expr.js";
import { instantiate } from "../engine/formula.js";
import { besselFunctions } from "./bessel.js";
import { binderFunctions } from "./binders.js";
import type { FunctionDefinition, LinearRelation } from "./definition.js";
import { exponentialFunctions } from "./exponential.js";
import { factorialFunctions } from "./factorials.js";
import { harmonicFunctions } from "./harmonic.js";
import { fibonacciFunctions } from "./fibonacci.js";
import { hypergeometricFunctions } from "./hypergeom.js";
import { orthogonalFunctions } from "./orthogonal.js";
import { piecewiseFunctions } from "./piecewise.js";
import { qFunctions } from "./q.js";
import { trigonometricFunctions } from "./trigonometric.js";
import { zetaFunctions } from "./zeta.js";

export const FUNCTIONS: readonly FunctionDefinition[] = [
  ...besselFunctions,
  ...binderFunctions,
  ...exponentialFunctions,
  ...factorialFunctions,
  ...harmonicFunctions,
  ...fibonacciFunctions,
  ...hypergeometricFunctions,
  ...orthogonalFunctions,
  ...piecewiseFunctions,
  ...qFunctions,
  ...trigonometricFunctions,
  ...zetaFunctions,
];

let byName: ReadonlyMap<string, readonly FunctionDefinition[]> | undefined;

/** The definitions of a name, one for each arity. */
export function overloads(name: string): readonly FunctionDefinition[] {
  byName ??= new Map(FUNCTIONS.map(({ name }) => [name, FUNCTIONS.filter((other) => other.name === name)]));
  return byName.get(name) ?? [];
}

/** The definition with this name that takes so many arguments; without `arity`, the first. */
export function lookup(name: string, arity?: number): FunctionDefinition | undefined {
  return overloads(name).find(
    ({ parameters, variadic }) =>
      arity === undefined || arity === parameters.length || (variadic && arity > parameters.length),
  );
}

export function definitionOf(call: App): FunctionDefinition | undefined {
  return lookup(call.head, call.args.length);
}

/** How a call is written, as in `binomial(x, k)`. */
export function usageOf({ name, parameters, variadic, lists }: FunctionDefinition): string {
  const shown = parameters.map((parameter) => (lists?.includes(parameter) ? `[${parameter}...]` : parameter));
  return `${name}(${shown.join(", ")}${variadic ? ", ..." : ""})`;
}

export function latexTemplate(name: string, arity: number): string | undefined {
  return lookup(name, arity)?.latex;
}

/** A formula of the call's definition, at the call's arguments. */
export function atArguments(text: string, call: App): Expr {
  return instantiate(text, new Map(definitionOf(call)?.parameters.map((name, i) => [name, call.args[i]])));
}

export function expansionOf(call: App): Expr | undefined {
  const text = definitionOf(call)?.expansion;
  return text === undefined ? undefined : atArguments(text, call);
}

/** The partial derivative by the argument at `index`, where the definition states it. */
export function derivativeOf(call: App, index: number): Expr | undefined {
  const definition = definitionOf(call);
  const derivative = definition?.derivatives?.[definition.parameters[index]];
  return typeof derivative === "string" ? atArguments(derivative, call) : derivative?.(call.args);
}

/** The recurrence, or the differential equation, in the argument at `index`. */
export function relationOf(
  call: App,
  kind: "recurrences" | "equations",
  index: number,
): Required<LinearRelation<Expr>> | undefined {
  const definition = definitionOf(call);
  const relation = definition?.[kind]?.[definition.parameters[index]];
  if (!relation) return undefined;
  return {
    coefficients: relation.coefficients.map((text) => atArguments(text, call)),
    rhs: atArguments(relation.rhs ?? "0", call),
  };
}

export function edgesOf(call: App): Expr[] {
  const edges = definitionOf(call)?.edges ?? [];
  return typeof edges === "function" ? edges(call.args) : edges.map((text) => atArguments(text, call));
}
