import type { Budget } from "../../core/budget.js";
import { apply, factorsOf, termsOf } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp } from "../../core/tree/expr.js";
import type { Bindings } from "../../core/tree/walk.js";

export interface Match {
  readonly bindings: Bindings;
  /** The terms or factors of the subject that a sum or product at the top of the pattern did not use. */
  readonly rest: readonly Expr[];
}

/** The name of a pattern variable, without its underscore. */
export function variableName(e: Expr): string | undefined {
  return e.kind === "sym" && e.name.endsWith("_") ? e.name.slice(0, -1) : undefined;
}

/**
 * Every way in which the pattern matches the subject. Sums and products match up to order: each part of the pattern takes
 * one part of the subject, but the last bare variable takes all that remain.
 */
export function* matches(pattern: Expr, subject: Expr, budget: Budget): Generator<Match> {
  if (isApp(pattern, "+", "*")) yield* matchUnordered(pattern, subject, new Map(), budget);
  else for (const bindings of matchWhole(pattern, subject, new Map(), budget)) yield { bindings, rest: [] };
}

function* matchWhole(pattern: Expr, subject: Expr, bindings: Bindings, budget: Budget): Generator<Bindings> {
  budget.spend();
  const name = variableName(pattern);
  if (name !== undefined) {
    const bound = bindings.get(name);
    if (!bound) yield new Map(bindings).set(name, subject);
    else if (equal(bound, subject)) yield bindings;
  } else if (pattern.kind !== "app") {
    if (equal(pattern, subject)) yield bindings;
  } else if (isApp(pattern, "+", "*")) {
    for (const match of matchUnordered(pattern, subject, bindings, budget))
      if (match.rest.length === 0) yield match.bindings;
  } else if (isApp(subject, pattern.head) && subject.args.length === pattern.args.length) {
    yield* matchInOrder(pattern.args, subject.args, bindings, budget);
  }
}

function* matchInOrder(
  patterns: readonly Expr[],
  subjects: readonly Expr[],
  bindings: Bindings,
  budget: Budget,
): Generator<Bindings> {
  if (patterns.length === 0) return yield bindings;
  for (const extended of matchWhole(patterns[0], subjects[0], bindings, budget)) {
    yield* matchInOrder(patterns.slice(1), subjects.slice(1), extended, budget);
  }
}

function matchUnordered(pattern: App, subject: Expr, start: Bindings, budget: Budget): Generator<Match> {
  const partsOf = pattern.head === "+" ? termsOf : factorsOf;

  function* assign(patterns: readonly Expr[], rest: readonly Expr[], bindings: Bindings): Generator<Match> {
    if (patterns.length === 0) return yield { bindings, rest };
    if (patterns.length > rest.length) return;
    const next = mostSpecific(patterns, bindings);
    const others = patterns.toSpliced(patterns.indexOf(next), 1);
    const name = variableName(next);
    const bound = name === undefined ? undefined : bindings.get(name);
    if (bound) {
      const left = without(rest, partsOf(bound));
      if (left) yield* assign(others, left, bindings);
    } else if (name !== undefined && others.length === 0) {
      yield { bindings: new Map(bindings).set(name, apply(pattern.head, rest)), rest: [] };
    } else {
      for (const [i, part] of rest.entries()) {
        for (const extended of matchWhole(next, part, bindings, budget))
          yield* assign(others, rest.toSpliced(i, 1), extended);
      }
    }
  }

  return assign(pattern.args, partsOf(subject), start);
}

/** Unbound variables match anything, so they go last. */
function mostSpecific(patterns: readonly Expr[], bindings: Bindings): Expr {
  const specific = patterns.find((pattern) => {
    const name = variableName(pattern);
    return name === undefined || bindings.has(name);
  });
  return specific ?? patterns[0];
}

function without(parts: readonly Expr[], taken: readonly Expr[]): Expr[] | undefined {
  const left = parts.filter((part) => !taken.some((other) => equal(part, other)));
  return left.length === parts.length - taken.length ? left : undefined;
}
