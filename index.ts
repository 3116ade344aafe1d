export { createSession, evaluate, type Session, type SessionOptions } from "./repl/embed/session.js";
export type * from "./repl/output/result.js";
