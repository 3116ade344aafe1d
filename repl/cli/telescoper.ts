#!/usr/bin/env node
import { loadProgram } from "./compiled.js";

void loadProgram(__dirname).program.main(process.argv.slice(2));
