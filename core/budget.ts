import { fail } from "./errors.js";

export interface Progress {
  readonly stage: string;
  readonly order?: number;
  readonly seconds: number;
}

export interface BudgetOptions {
  readonly seconds?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Polled with the clock; true stops the work. */
  readonly cancelled?: () => boolean;
}

const UNITS_BETWEEN_CLOCK_READS = 2_000;

/** The time and work that one statement may spend. A unit is about one operation on a coefficient or a tree node. */
export class Budget {
  private readonly started = Date.now();
  private spent = 0;
  private nextClockRead = 0;
  private allowance = Infinity;

  constructor(private readonly options: BudgetOptions = {}) {}

  spend(units = 1): void {
    this.spent += units;
    if (this.spent > this.allowance) fail("limit", "the search used up the work allowed for it");
    if (this.spent < this.nextClockRead) return;
    this.nextClockRead = this.spent + UNITS_BETWEEN_CLOCK_READS;
    const { seconds, cancelled } = this.options;
    if (cancelled?.()) fail("timeout", "interrupted");
    if (seconds !== undefined && this.elapsed() > seconds) fail("timeout", `no result within ${seconds} s`);
  }

  /** Runs optional work that fails with `limit` after so many units, the same on every machine. */
  within<T>(units: number, work: () => T): T {
    const outer = this.allowance;
    this.allowance = Math.min(outer, this.spent + units);
    try {
      return work();
    } finally {
      this.allowance = outer;
    }
  }

  report(stage: string, order?: number): void {
    this.options.onProgress?.({ stage, order, seconds: this.elapsed() });
  }

  private elapsed(): number {
    return (Date.now() - this.started) / 1000;
  }
}
