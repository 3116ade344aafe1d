import { CasError, type Position } from "../../core/errors.js";

/** Runs `work`, and gives the position to any error of it that has none. */
export function located<T>(at: Position, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof CasError && !error.position ? new CasError(error.code, error.message, at) : error;
  }
}

export function usageError(message: string, at: Position): never {
  throw new CasError("usage", message, at);
}
