import { loadV8 } from "./v8.js";

/** How much bytecode a function runs before Node 20 optimises it. Later versions lack the flag. */
const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 1_000_000;

let isTuned = false;

/** Node 20 optimises so eagerly that this costs more than it saves, on all but the hottest loops. */
export function tuneOptimiser(): void {
  isTuned = process.versions.node.startsWith("20.");
  if (isTuned) setBudget(PATIENT_BUDGET);
}

/** V8 refuses cached bytecode under other flags than those that it was saved with. */
export function withUsualFlags<T>(work: () => T): T {
  if (!isTuned) return work();
  setBudget(USUAL_BUDGET);
  try {
    return work();
  } finally {
    setBudget(PATIENT_BUDGET);
  }
}

function setBudget(budget: number): void {
  loadV8().setFlagsFromString(`--interrupt-budget=${budget}`);
}
