import type { ErrorCode, Position } from "../../core/errors.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Bindings } from "../../core/tree/walk.js";
import type { Step, Witness } from "../../rules/derivation.js";
import type { Answer } from "../commands/answer.js";
import type { Change } from "./state.js";

/** The text of a script, and the name of its file where it has one. */
export interface Script {
  readonly text: string;
  readonly file?: string;
}

/** What a statement that is no command answers. */
export type Acknowledgement =
  | { readonly kind: "definition"; readonly name: string; readonly target: Expr; readonly body: Expr }
  | { readonly kind: "assumption" | "assertion"; readonly relation: Expr };

/** What became of one statement, with trees for formulas. repl/output prints it. */
export type Outcome = Success | Failure;

export interface Success {
  readonly ok: true;
  /** The statement as typed. */
  readonly source: string;
  /** The variables of the loops around it. */
  readonly loops: Bindings;
  /** The n of `%n`. */
  readonly number: number;
  /** The statement with definitions put in. */
  readonly input?: Expr;
  readonly answer: Answer | Acknowledgement;
  readonly assumptions: readonly Expr[];
  readonly conditions: readonly Expr[];
  readonly theorems: readonly string[];
  /** Empty where the answer is itself a certificate. */
  readonly witnesses: readonly Witness[];
  readonly steps: readonly Step[];
  readonly change: Change;
}

export interface Failure {
  readonly ok: false;
  readonly source: string;
  readonly code: ErrorCode;
  readonly message: string;
  readonly at: Position;
  readonly script: Script;
}
