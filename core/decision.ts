/**
 * What a decision procedure returns. The third outcome, giving up, is a thrown `CasError` (`unsupported`, `limit`
 * or `timeout`), so that it cannot be mistaken for a proof that nothing exists.
 */
export type Decision<T> = Found<T> | Impossible;

export interface Found<T> {
  readonly found: true;
  readonly value: T;
}

export interface Impossible {
  readonly found: false;
  readonly reason: string;
}

export function found<T>(value: T): Found<T> {
  return { found: true, value };
}

export function impossible(reason: string): Impossible {
  return { found: false, reason };
}
