/** The entry point of the library's worker. */
import { type Port, serve } from "../worker/server.js";

serve(globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? (globalThis as Port));
