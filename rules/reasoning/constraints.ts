import { gcd, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { Linear } from "../../core/tree/linear.js";

/** A linear form compared with 0. */
export interface Constraint {
  readonly kind: "=" | ">=" | ">";
  readonly form: Linear;
}

export type Claim = Constraint | { readonly kind: "all" | "any"; readonly parts: readonly Claim[] };

export const all = (...parts: Claim[]): Claim => ({ kind: "all", parts });
export const any = (...parts: Claim[]): Claim => ({ kind: "any", parts });

const MOST_CASES = 200;
const MOST_CONSTRAINTS = 400;

/** True proves that no real values, integers for the names given, satisfy the claim. False proves nothing. */
export function isContradictory(claim: Claim, integers: ReadonlySet<string>): boolean {
  let cases = 0;
  const refutes = (known: readonly Constraint[], open: readonly Claim[]): boolean => {
    const constraints = [...known];
    const choices: (readonly Claim[])[] = [];
    const gather = (part: Claim): void => {
      if ("form" in part) constraints.push(part);
      else if (part.kind === "all") part.parts.forEach(gather);
      else choices.push(part.parts);
    };
    open.forEach(gather);
    if (++cases > MOST_CASES) return false;
    if (isInfeasible(constraints, new Set(integers))) return true;
    const [first, ...others] = choices.sort((a, b) => a.length - b.length);
    return (
      first !== undefined &&
      first.every((part) => refutes(constraints, [part, ...others.map((parts) => any(...parts))]))
    );
  };
  return refutes([], [claim]);
}

/** Equations are solved, over the integers where they can be; then Fourier-Motzkin elimination, rounding as it goes. */
function isInfeasible(constraints: readonly Constraint[], integers: Set<string>): boolean {
  let system = constraints;
  while (system.length > 0 && system.length < MOST_CONSTRAINTS) {
    const tight = system.map((constraint) => tighten(constraint, integers));
    if (tight.some((constraint) => constraint.form.isConstant() && !isSatisfied(constraint))) return true;
    const open = strongest(tight.filter(({ form }) => !form.isConstant()));
    const equation = open.find(({ kind }) => kind === "=");
    system = equation ? solveFor(equation.form, open, integers) : eliminate(open, integers);
  }
  return false;
}

function isSatisfied({ kind, form }: Constraint): boolean {
  const sign = form.constant.sign();
  return kind === "=" ? sign === 0 : kind === ">" ? sign > 0 : sign >= 0;
}

/** Makes the slopes coprime integers and, if the unknowns are integers, rounds the constant. */
function tighten(constraint: Constraint, integers: ReadonlySet<string>): Constraint {
  const { kind } = constraint;
  const slopes = [...constraint.form.slopes.values()];
  if (slopes.length === 0) return constraint;
  const scale = Rational.of(slopes.map(({ den }) => den).reduce(lcm), slopes.map(({ num }) => num).reduce(gcd, 0n));
  const form = scale.isOne() ? constraint.form : constraint.form.scale(scale);
  if (![...form.slopes.keys()].every((name) => integers.has(name))) return { kind, form };
  if (kind === "=") return { kind, form: form.constant.isInteger() ? form : new Linear(Rational.ONE) };
  const constant = kind === ">" ? form.constant.ceil() - 1n : form.constant.floor();
  return { kind: ">=", form: new Linear(Rational.of(constant), form.slopes) };
}

/** Keeps the strongest of parallel inequalities. */
function strongest(constraints: readonly Constraint[]): Constraint[] {
  const kept = new Map<string, Constraint>();
  for (const constraint of constraints) {
    const { kind, form } = constraint;
    const key = `${kind === "=" ? form.constant : kind} ${[...form.slopes]
      .map((entry) => entry.join(":"))
      .sort()
      .join(" ")}`;
    const rival = kept.get(key);
    if (!rival || form.constant.compare(rival.form.constant) < 0) kept.set(key, constraint);
  }
  return [...kept.values()];
}

/** Removes an unknown by the equation, or takes one step of Euclid's algorithm on its slopes. */
function solveFor(equation: Linear, system: readonly Constraint[], integers: ReadonlySet<string>): Constraint[] {
  const bySize = [...equation.slopes].sort(([, a], [, b]) => a.abs().compare(b.abs()));
  const [name, slope] = bySize.find(([other]) => !integers.has(other)) ?? bySize[0];
  const others = [...equation.slopes].filter(([other]) => other !== name);
  const value =
    !integers.has(name) || slope.abs().isOne()
      ? Linear.symbol(name).sub(equation.scale(slope.inverse()))
      : others.reduce(
          (total, [other, c]) => total.sub(Linear.symbol(other).scale(Rational.of(c.div(slope).floor()))),
          Linear.symbol(name),
        );
  return system.map(({ kind, form }) => ({ kind, form: form.substitute(name, value) }));
}

function eliminate(system: readonly Constraint[], integers: ReadonlySet<string>): Constraint[] {
  const side = (name: string, sign: number): Constraint[] =>
    system.filter(({ form }) => form.slope(name).sign() === sign);
  // Eliminating a real unknown, or an integer with unit slopes, loses nothing.
  const loses = (name: string): boolean =>
    integers.has(name) && system.some(({ form }) => form.slope(name).abs().num > 1n);
  const cost = (name: string): number =>
    side(name, 1).length * side(name, -1).length * (loses(name) ? 100 : integers.has(name) ? 10 : 1);
  const names = [...new Set(system.flatMap(({ form }) => [...form.slopes.keys()]))];
  if (names.length === 0) return [];
  const [{ name }] = names.map((name) => ({ name, cost: cost(name) })).sort((a, b) => a.cost - b.cost);
  const combined = side(name, 1).flatMap((lower) =>
    side(name, -1).map((upper): Constraint => ({
      kind: lower.kind === ">" || upper.kind === ">" ? ">" : ">=",
      form: lower.form.scale(upper.form.slope(name).neg()).add(upper.form.scale(lower.form.slope(name))),
    })),
  );
  return [...side(name, 0), ...combined];
}
