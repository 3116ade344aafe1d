export { createSession, evaluate, type Session, type SessionOptions } from "./repl/embed/session.js";
export type * from "./repl/output/result.js";
export { type AsyncSession, type AsyncSessionOptions, createAsyncSession, evaluateAsync } from "./repl/embed/async.js";
