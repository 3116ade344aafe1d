import { factoredExpr } from "../../../core/factor/factored.js";
import { abs, lcm } from "../../../core/numbers/integers.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, mulAll, neg, pow, splitPower } from "../../../core/tree/build.js";
import { type Expr, I, isApp, isNum, MINUS_ONE, num, ONE, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { ExprMap } from "../../../core/tree/map.js";
import { applications, freeSymbols } from "../../../core/tree/walk.js";
import { exponentTerms } from "../../normal/powers/exponents.js";
import type { Field } from "../../normal/field.js";
import { splitArgument } from "../../normal/gamma.js";
import { asVariable, Product } from "../../normal/product.js";
import { cheapest, cost, shortest } from "../cost.js";
import type { Draft, Style } from "../style.js";

/** The ways to write some powers, given the factors that they may absorb. */
type Choice = (rest: Product) => Draft[];

const LARGEST_MERGED_EXPONENT = 12n;

/** Writes the atoms b^e and exp(e) of a term: one power for each base, and one for all numbers with a common exponent. */
export function writePowers(term: Product, style: Style): Draft {
  const { field } = style;
  const exponents = new ExprMap<Expr>();
  const rest = term
    .filter((p, n) => {
      const tree = asVariable(p) === undefined ? ONE : p.toExpr();
      const [base, exponent] = splitPower(tree);
      if (exponent.kind === "num" || isNum(base, 0) || (isNum(base, -1) && isInteger(exponent, field))) return true;
      exponents.set(base, add(exponents.get(base) ?? ZERO, mul(n, exponent)));
      return false;
    })
    .scale(term.unit);
  const powers = exponents.entries();
  const isConstant = ([base, exponent]: readonly [Expr, Expr]): boolean =>
    base.kind === "num"
      ? base.value.sign() > 0
      : freeSymbols(base).size === 0 && field.of(base).isAlgebraic() && isInteger(exponent, field);
  const symbolic = (sums: boolean): Choice[] =>
    powers
      .filter((entry) => !isConstant(entry) && isApp(entry[0], "+") === sums)
      .map(
        ([base, exponent]) =>
          (left) =>
            symbolicPower(base, exponent, left, field),
      );
  const constant = byDirection(powers.filter(isConstant), field).map(
    (group): Choice =>
      (left) =>
        constantPower(group, left, field),
  );
  // The first to ask gets the sign: (1 - p)^n rather than (-2)^n, and that rather than (-x)^n.
  const choices = [...symbolic(true), ...constant, ...symbolic(false)];
  const draft = choices.reduce<Draft>(
    ({ written, rest: left }, choice) => {
      const best = cheapest(choice(left), (option) => cost(option.written) + style.cost(option.rest));
      return { written: mul(written, best.written), rest: best.rest };
    },
    { written: ONE, rest },
  );
  return withOneSign(withOneExponential(draft, field), field);
}

function isInteger(e: Expr, field: Field): boolean {
  return exponentTerms(e, field).every(({ integral, coefficient }) => integral && coefficient.isInteger());
}

function tidyExponent(e: Expr, field: Field): Expr {
  const line = Linear.of(e);
  if (line) return line.toExpr();
  const f = field.of(e);
  const constant = num(splitArgument(f).constant);
  return shortest(field.normalise(e), factoredExpr(f), add(factoredExpr(f.sub(field.of(constant))), constant));
}

function power(base: Expr, exponent: Expr, field: Field): Expr {
  const quarterTurns = isNum(base, -1) && !isInteger(exponent, field) && isInteger(mul(2, exponent), field);
  return quarterTurns ? pow(I, tidyExponent(mul(2, exponent), field)) : pow(base, tidyExponent(exponent, field));
}

function signOf(exponent: Expr, field: Field): Product {
  return field.factors(pow(MINUS_ONE, exponent));
}

/** The power absorbs its base, and with an integer exponent may absorb a sign too. */
function symbolicPower(base: Expr, exponent: Expr, rest: Product, field: Field): Draft[] {
  const value = field.factors(base);
  const [first] = value.factors();
  const count = first ? Math.trunc(rest.exponent(first[0]) / first[1]) : 0;
  return [...new Set([count, 0])]
    .flatMap((offset) => {
      const [total, left] = [add(exponent, offset), rest.div(value.pow(offset))];
      const kept = { written: power(base, total, field), rest: left };
      if (!isInteger(exponent, field)) return [kept];
      return [
        kept,
        { written: power(add(neg(base), 0), total, field), rest: left.mul(signOf(total, field)).settled() },
      ];
    })
    .filter(
      ({ rest: left }) => !first || value.factors().length > 1 || first[1] !== 1 || left.exponent(first[0]) === 0,
    );
}

/** Constant bases to the powers slope*direction. */
interface Group {
  readonly direction: RatFun;
  readonly members: { readonly base: Expr; readonly slope: Rational }[];
}

function byDirection(powers: readonly (readonly [Expr, Expr])[], field: Field): Group[] {
  const groups = new Map<string, Group>();
  for (const [base, exponent] of powers) {
    const { direction, slope } = splitArgument(field.of(exponent));
    const group = groups.get(direction.key()) ?? { direction, members: [] };
    groups.set(direction.key(), group);
    group.members.push({ base, slope });
  }
  return [...groups.values()];
}

/** The ways to write a group: as one power such as (-27/4)^n or 4^(n + 1), as a quotient of two, or base by base. */
function constantPower({ direction, members }: Group, rest: Product, field: Field): Draft[] {
  const parts = Rational.of(members.reduce((all, { slope }) => lcm(all, slope.den), 1n));
  const step = div(direction.toExpr(), num(parts));
  const separate = members.reduce<Draft>(
    ({ written, rest: left }, { base, slope }) => {
      const offset = base.kind === "num" ? valuation(left.unit, base.value.num) : 0;
      const exponent = add(mul(num(slope), direction.toExpr()), offset);
      return { written: mul(written, power(base, exponent, field)), rest: left.div(field.factors(base).pow(offset)) };
    },
    { written: ONE, rest },
  );
  if (members.some(({ slope }) => slope.mul(parts).abs().num > LARGEST_MERGED_EXPONENT)) return [separate];
  const merged = field.of(mulAll(members.map(({ base, slope }) => pow(base, num(slope.mul(parts))))));
  const offsets = usefulOffsets(merged, rest);
  const takesSign = isInteger(step, field) || rest.variables().some((v) => isApp(field.ring.expr(v), "exp"));
  const options = (takesSign ? [merged, merged.neg()] : [merged]).flatMap((base) =>
    offsets.flatMap((offset) => {
      const exponent = add(step, offset);
      const signed = base === merged ? rest : rest.div(signOf(step, field));
      const left = signed.div(Product.of(base.pow(offset))).settled();
      return spellings(base, exponent, field).map((written) => ({ written, rest: left }));
    }),
  );
  if (merged.isAlgebraic()) return options;
  const bases = [merged, merged.inverse()].flatMap((base) => base.integer() ?? []);
  const isPowerOfBase = (n: bigint): boolean =>
    n > 1n && bases.some((base) => base ** BigInt(valuation(Rational.of(n), base)) === n);
  const repeatsBase = ({ rest: { unit } }: Draft): boolean => isPowerOfBase(abs(unit.num)) || isPowerOfBase(unit.den);
  const tidy = [...options, separate].filter((option) => !repeatsBase(option));
  return tidy.length > 0 ? tidy : options;
}

/** The exponents at which the base may simplify the rest. */
function usefulOffsets(base: RatFun, rest: Product): number[] {
  const fraction = base.constant();
  if (!fraction) return [0, 1, -1];
  const [above, below] = [fraction.num, fraction.den].map((n) => (n > 1n ? valuation(rest.unit, n) : 0));
  return [...new Set([0, above, -below, 1, -1])];
}

function spellings(base: RatFun, exponent: Expr, field: Field): Expr[] {
  const whole = power(base.toExpr(), exponent, field);
  const fraction = base.constant();
  if (!fraction || fraction.isInteger()) return [whole];
  const quotient = div(power(num(fraction.num), exponent, field), power(num(fraction.den), exponent, field));
  return fraction.num === -1n ? [whole] : [quotient, whole];
}

function valuation({ num: above, den: below }: Rational, prime: bigint): number {
  let count = 0;
  for (; above % prime === 0n; above /= prime) count++;
  for (; below % prime === 0n; below /= prime) count--;
  return count;
}

function withOneExponential({ written, rest }: Draft, field: Field): Draft {
  const atoms = rest.filter((p) => p.termCount() === 1 && isApp(p.toExpr(), "exp"));
  const exponent = addAll(
    atoms.factors().flatMap(([p, n]) =>
      applications(p.toExpr())
        .slice(0, 1)
        .map(({ args }) => mul(n, args[0])),
    ),
  );
  return atoms.isOne()
    ? { written, rest }
    : { written: mul(written, call("exp", tidyExponent(exponent, field))), rest: rest.div(atoms) };
}

/** (-1)^n*(-1)^k as (-1)^(n + k). */
function withOneSign({ written, rest }: Draft, field: Field): Draft {
  const signs = rest.filter(
    (p) => asVariable(p) !== undefined && isNum(splitPower(p.toExpr())[0], -1) && freeSymbols(p.toExpr()).size > 0,
  );
  if (signs.isOne()) return { written, rest };
  const exponent = addAll(
    signs
      .factors()
      .filter(([, n]) => n % 2 !== 0)
      .map(([p]) => splitPower(p.toExpr())[1]),
  );
  return { written: mul(written, power(MINUS_ONE, exponent, field)), rest: rest.div(signs) };
}
