import { abs } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { addAll, factorsOf, neg, splitCoefficient, termsOf } from "../../core/tree/build.js";
import { type App, equal, type Expr, HALF, isApp, isNum, rawApp, RELATIONS } from "../../core/tree/expr.js";
import { baseOf, exponentOf, isNegative, orderFactors, orderTerms } from "./order.js";

/** A formula as it is written down, with differences, fractions and roots. Every printer starts from it. */
export type Shape =
  | { readonly kind: "integer"; readonly digits: string }
  | { readonly kind: "name"; readonly name: string }
  /** With one term, it is a negation. */
  | { readonly kind: "sum"; readonly terms: readonly SignedShape[] }
  | { readonly kind: "product"; readonly factors: readonly Shape[] }
  | { readonly kind: "fraction"; readonly above: Shape; readonly below: Shape }
  | { readonly kind: "power"; readonly base: Shape; readonly exponent: Shape }
  /** A relation, `and` or `or`. */
  | { readonly kind: "infix"; readonly operator: string; readonly operands: readonly Shape[] }
  | CallShape;

/** A function, `sqrt` and `list` among them. */
export interface CallShape {
  readonly kind: "call";
  readonly head: string;
  readonly args: readonly Shape[];
}

export interface SignedShape {
  readonly negative: boolean;
  readonly shape: Shape;
}

/** How tightly each kind of shape holds together. */
export const BINDING = { or: 1, and: 2, relation: 3, sum: 4, product: 5, power: 6, atom: 7 } as const;

export function bindingOf(shape: Shape): number {
  switch (shape.kind) {
    case "infix":
      return shape.operator === "or" || shape.operator === "and" ? BINDING[shape.operator] : BINDING.relation;
    case "fraction":
      return BINDING.product;
    case "sum":
    case "product":
    case "power":
      return BINDING[shape.kind];
    default:
      return BINDING.atom;
  }
}

export function shapeOf(e: Expr): Shape {
  if (e.kind === "sym") return { kind: "name", name: e.name };
  if (e.kind === "num" && e.value.den === 1n && e.value.num >= 0n) return integer(e.value.num);
  if (isApp(e, "+")) return sumShape(e);
  if (e.kind === "app" && e.head !== "*" && e.head !== "^") return applicationShape(e);
  const term = signedShape(e);
  return term.negative ? { kind: "sum", terms: [term] } : term.shape;
}

/** A large polynomial is printed several times: in a certificate and its companion, as text and as LaTeX. */
const sumShapes = new WeakMap<App, Shape>();

function sumShape(sum: App): Shape {
  const shape = sumShapes.get(sum) ?? { kind: "sum", terms: orderTerms(sum.args).map(signedShape) };
  if (sum.args.length > 20) sumShapes.set(sum, shape);
  return shape;
}

function applicationShape({ head, args }: App): Shape {
  const isInfix = head === "and" || head === "or" ? args.length > 1 : RELATIONS.includes(head);
  return isInfix
    ? { kind: "infix", operator: head, operands: args.map(shapeOf) }
    : { kind: "call", head, args: args.map(shapeOf) };
}

function signedShape(term: Expr): SignedShape {
  const factors = factorsOf(term);
  const coefficient = factors[0].kind === "num" ? factors[0].value : Rational.ONE;
  const above: Shape[] = abs(coefficient.num) === 1n ? [] : [integer(abs(coefficient.num))];
  const below: Shape[] = coefficient.den === 1n ? [] : [integer(coefficient.den)];
  for (const factor of orderFactors(factors[0].kind === "num" ? factors.slice(1) : factors)) {
    const base = baseOf(factor);
    const exponent = exponentOf(factor);
    if (belongsBelow(base, exponent)) below.push(powerShape(base, addAll(termsOf(exponent).map(neg))));
    else above.push(powerShape(base, exponent));
  }
  const shape: Shape =
    below.length === 0 ? product(above) : { kind: "fraction", above: product(above), below: product(below) };
  return { negative: coefficient.sign() < 0, shape };
}

/** `x^(-k)` reads better as `1/x^k`; `0^(-k)` would change its meaning, and `x^(-(k + 1))` its tree. */
function belongsBelow(base: Expr, exponent: Expr): boolean {
  if (isNum(base, 0)) return isNum(exponent, -1);
  if (exponent.kind === "num") return isNegative(exponent);
  return (
    !isNum(base, -1) &&
    termsOf(exponent).every(isNegative) &&
    !(isApp(exponent, "*") && isApp(splitCoefficient(exponent)[1], "+"))
  );
}

function powerShape(base: Expr, exponent: Expr): Shape {
  if (isNum(exponent, 1)) return shapeOf(base);
  if (equal(exponent, HALF)) return applicationShape(rawApp("sqrt", [base]));
  return { kind: "power", base: shapeOf(base), exponent: shapeOf(exponent) };
}

function integer(value: bigint): Shape {
  return { kind: "integer", digits: value.toString() };
}

function product(factors: readonly Shape[]): Shape {
  return factors.length === 0 ? integer(1n) : factors.length === 1 ? factors[0] : { kind: "product", factors };
}

/** `!` or `!!`, where the shape is written with one. */
export function factorialSign(shape: Shape): string | undefined {
  if (shape.kind !== "call" || shape.args.length !== 1) return undefined;
  return shape.head === "factorial" ? "!" : shape.head === "factorial2" ? "!!" : undefined;
}

/** What stands before the term at this index of its sum. */
export function signBefore({ negative }: SignedShape, index: number): string {
  return index > 0 ? (negative ? " - " : " + ") : negative ? "-" : "";
}
