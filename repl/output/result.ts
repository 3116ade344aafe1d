import type { ErrorCode } from "../../core/errors.js";

/** A formula in the language, which reads back as the same formula. */
export type Formula = string;

/** What a result rests on: checked certificates, cited theorems, exact computation, or less than a proof. */
export type Grounds = "certificate" | "theorem" | "computation" | "unproved";

interface Common {
  /** The version of this format. */
  format: 1;
  text: string;
  latex: string;
}

export interface Answered extends Common {
  /** The statement as evaluated, with definitions put in. */
  input: string;
  assumptions: Formula[];
  /** The result is true wherever all of these hold. */
  conditions?: Formula[];
  restsOn: Grounds;
  theorems: string[];
  /** The certificates that `telescoper verify` checks. */
  witnesses: { kind: string; problem: Formula; solution: Formula }[];
  /** From `explain` and `prove`. */
  steps?: { text: string; formula?: Formula; latex?: string }[];
  note?: string;
}

/** The sum of coefficients[j]*f(variable + j) is `rhs` for every variable >= from. */
export interface Recurrence {
  variable: string;
  coefficients: Formula[];
  rhs: Formula;
  from: number;
  initial: { n: number; value: Formula }[];
  guessed?: true;
}

/** `text` is the value. */
export interface ExpressionResult extends Answered {
  kind: "expression";
  conditions: Formula[];
  /** Why a sum, product or integral is left in the value. */
  reason?: string;
  recurrence?: Recurrence;
}

export interface AntidifferenceResult extends Answered {
  kind: "antidifference";
  term: Formula;
  certificate?: Formula;
}

export interface CombinationsResult extends Answered {
  kind: "combinations";
  basis: { coefficients: Formula[]; term: Formula }[];
}

export interface TelescoperResult extends Answered {
  kind: "telescoper";
  over: { kind: "shift" | "deriv"; variable: string };
  by: { kind: "shift" | "deriv"; variable: string };
  coefficients: Formula[];
  /** Absent under `certificate = false`. */
  companion?: Formula;
  certificate?: Formula;
  identities?: Answered["steps"];
}

export interface KFreeResult extends Answered {
  kind: "kfree";
  variable: string;
  terms: { shift: Record<string, number>; coefficient: Formula }[];
  coefficients: Formula[];
}

export interface RecurrenceResult extends Answered, Recurrence {
  kind: "recurrence";
}

export interface DiffeqResult extends Answered {
  kind: "diffeq";
  variable: string;
  coefficients: Formula[];
  rhs: Formula;
}

export interface SolutionsResult extends Answered {
  kind: "solutions";
  basis: Formula[];
  particular: Formula | null;
}

export interface IdealResult extends Answered {
  kind: "ideal";
  basis: Formula[];
  dimension: number;
  finite: boolean;
  rank?: number;
}

export interface ProofResult extends Answered {
  kind: "proof";
  verdict: "proved" | "disproved" | "unknown";
  statement: Formula;
  conditions: Formula[];
  counterexample?: Record<string, Formula>;
  reason?: string;
}

/** A proof that what was asked for does not exist. */
export interface NoneResult extends Answered {
  kind: "none";
  reason: string;
}

/** A definition, an assumption, an assertion that holds, or prose such as help. */
export interface PlainResult extends Answered {
  kind: "definition" | "assumption" | "assertion" | "message";
}

export interface ErrorResult extends Common {
  kind: "error";
  code: ErrorCode;
  message: string;
  file?: string;
  line: number;
  column: number;
}

/** What one statement gives: a line of `--json`. */
export type Result =
  | ExpressionResult
  | AntidifferenceResult
  | CombinationsResult
  | TelescoperResult
  | KFreeResult
  | RecurrenceResult
  | DiffeqResult
  | SolutionsResult
  | IdealResult
  | ProofResult
  | NoneResult
  | PlainResult
  | ErrorResult;
