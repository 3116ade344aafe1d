export type ErrorCode = "syntax" | "usage" | "domain" | "unsupported" | "limit" | "timeout" | "assertion";

/** A place in the source text; both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A failure that is reported to the user. The evaluator supplies the position where the thrower has none. */
export class CasError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

export function fail(code: ErrorCode, message: string): never {
  throw new CasError(code, message);
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is CasError {
  return error instanceof CasError && codes.includes(error.code);
}

/** Runs `work`, and gives undefined where it fails with one of the codes. */
export function unless<T>(codes: ErrorCode[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}
