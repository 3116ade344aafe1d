/** The entry point of the REPL's worker. */
import { parentPort } from "node:worker_threads";
import { includeFile } from "../cli/io.js";
import { serve } from "../worker/server.js";

if (parentPort) serve(parentPort, { include: includeFile });
