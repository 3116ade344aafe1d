import type { Budget } from "../../core/budget.js";
import { CasError, fail } from "../../core/errors.js";
import { type App, type Expr, isApp } from "../../core/tree/expr.js";
import { hasHead } from "../../core/tree/walk.js";
import { type Context, createContext } from "../../rules/context.js";
import { factsOf } from "../evaluator/state.js";
import { checkAntidifference, checkCombinations, checkKFree, checkTelescoper } from "./certificates.js";
import { checkDerivation } from "./replay.js";
import { Saved } from "./saved.js";
import { checkGuess, checkRsolve, checkSolutions } from "./solutions.js";

export interface Verification {
  readonly ok: boolean;
  readonly message: string;
}

const FORMAT = 1;
const CLAIMS = [
  "expression",
  "antidifference",
  "combinations",
  "telescoper",
  "kfree",
  "recurrence",
  "diffeq",
  "solutions",
  "ideal",
  "proof",
];

const BY_KIND = new Map<string, (saved: Saved, input: App, context: Context) => void>([
  ["antidifference", checkAntidifference],
  ["combinations", checkCombinations],
  ["telescoper", checkTelescoper],
  ["kfree", checkKFree],
  ["solutions", checkSolutions],
]);

/** Re-checks one result that was saved with `--json`, from its certificates. */
export function verifyResult(data: unknown, budget: Budget): Verification {
  try {
    return { ok: true, message: check(new Saved(data), budget) };
  } catch (error) {
    if (!(error instanceof CasError)) throw error;
    return { ok: false, message: error.message };
  }
}

function check(saved: Saved, budget: Budget): string {
  const format = saved.integer("format");
  if (format !== FORMAT) fail("usage", `the result has format ${format}, and this version reads format ${FORMAT}`);
  const kind = saved.text("kind");
  if (!CLAIMS.includes(kind)) return `skipped: a result of kind ${kind} has no certificate`;
  const isUnproved =
    (kind === "proof" && saved.text("verdict") === "unknown") || (kind === "telescoper" && !saved.has("companion"));
  if (isUnproved) return "skipped: the result claims no proof";
  const witnesses = saved
    .objects("witnesses")
    .map((w) => ({ kind: w.text("kind"), problem: w.formula("problem"), solution: w.formula("solution") }));
  const context = { ...createContext(budget, factsOf(saved.formulas("assumptions"))), saved: witnesses };
  const input = saved.formula("input");
  const direct =
    BY_KIND.get(kind) ?? (isApp(input, "guess") ? checkGuess : isSolved(saved, input) ? checkRsolve : undefined);
  if (!direct) checkDerivation(saved, input, context);
  else
    direct(
      saved,
      input.kind === "app" && input.args.length >= 2 ? input : fail("usage", "the input is no call of a command"),
      context,
    );
  const theorems = context.log.theorems();
  return isApp(input, "guess")
    ? "verified: the guess fits the values"
    : theorems.length > 0
      ? `verified, by ${theorems.join(" and ")}`
      : "verified";
}

function isSolved(saved: Saved, input: Expr): boolean {
  return isApp(input, "rsolve") && !hasHead(saved.formula("text"), "rsolve");
}
