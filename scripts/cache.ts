/** Run by build.js in dist/cli: exercises the program on typical statements, and saves the bytecode that they needed. */
import { writeFileSync } from "node:fs";
import { CompiledProgram } from "../repl/cli/compiled.js";

/** A part is saved after its own statements, so it does not carry the bytecode that only later parts need. */
const TYPICAL = {
  main: `
    F(n) := binomial(n, k)^2*binomial(n + k, k)^2
    zeilberger(F(n), k, n)
    zeilberger(binomial(n, k)^5, k, n)
    zeilberger((-1)^k*binomial(n, k)*pochhammer(a + n, k)*pochhammer(b, k)*x^k/(pochhammer(c, k)*(2*k)!), k, n)
    sum(binomial(n, k)^2, k, 0, n)`,
  forms: "sum(k*2^k, k, 0, n); zeilberger(qbinomial(n, k, q)*q^(k^2), k, n)",
  numeric: "sum(1/(k + pi), k, 1, n)",
  sums: "gosper(k*k!, k); sum(k^2, k, 1, n); sum(1/(k*(k + 1)), k, 1, n); sum(x^k, k, 0, 2)",
  special: "sum(harmonic(k), k, 1, n); sum(x^k/k!, k, 0, inf)",
  tools: "help(sum)",
};

async function save(): Promise<void> {
  const program = new CompiledProgram(process.cwd());
  // The statements below are printed as JSON; this one goes through the plain output.
  await program.main()(["-e", "1"]);
  for (const [part, statements] of Object.entries(TYPICAL)) {
    await program.main()(["--json", "--timeout", "20", "-e", statements]);
    const script = program.scripts.get(part);
    if (script) writeFileSync(`${part}.cache`, script.createCachedData());
  }
}

void save().then(() => process.exit());
