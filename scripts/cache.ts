/** Run by build.js in dist/cli: exercises the program on typical statements, and saves the bytecode that they needed. */
import { writeFileSync } from "node:fs";
import { loadProgram } from "../repl/cli/compiled.js";

const TYPICAL = `
  F(n) := binomial(n, k)^2*binomial(n + k, k)^2
  zeilberger(F(n), k, n)
  zeilberger((-1)^k*binomial(n, k)*pochhammer(a, k)*pochhammer(b, k)*x^k/(pochhammer(c, k)*(2*k)!), k, n)
  gosper(k*k!, k)
  sum(k^2, k, 1, n)
  sum(binomial(n, k)^2, k, 0, n)
  sum(1/(k*(k + 1)), k, 1, n)
`;

const { program, script } = loadProgram(process.cwd());
void program.main(["--json", "--timeout", "20", "-e", TYPICAL]).then(async () => {
  await program.main(["-e", "sum(x^k, k, 0, 2)"]);
  writeFileSync("program.cache", script.createCachedData());
  process.exit(0);
});
