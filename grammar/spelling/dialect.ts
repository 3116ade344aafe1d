/** What is known about a statement before its formula is read. */
export interface Dialect {
  /** Calls are in square brackets, a space is always a product, and `E` is Euler's number. */
  readonly mathematica: boolean;
  /** Whether a name is a function already, built in or the user's. Such a name is never respelled. */
  readonly isFunction: (name: string) => boolean;
}
