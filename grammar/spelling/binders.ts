import { syntaxError } from "../read/token.js";
import { type Application, applyAt, applies, numberAt, type Syntax } from "../syntax.js";

/** `variable, lower, upper` from Maple's `k = 0..n`, SymPy's `(k, 0, n)` or Mathematica's `{k, 0, n}` and `{k, n}`. */
function rangeOf(e: Syntax): readonly Syntax[] | undefined {
  if (applies(e, "=")) return applies(e.args[1], "range") ? [e.args[0], ...e.args[1].args] : undefined;
  if (!applies(e, "list")) return undefined;
  if (e.args.length === 2) return [e.args[0], numberAt(e.at, 1), e.args[1]];
  const step: Syntax | undefined = e.args[3];
  if (e.args.length === 3 || (e.args.length === 4 && step.kind === "num" && step.value.isOne()))
    return e.args.slice(0, 3);
  return syntaxError("expected a variable and its two bounds; a range takes no step", e.at);
}

/** A sum, product or integral with its range as three arguments. Of several ranges, Mathematica puts the outermost first. */
export function plainBinder(call: Application, mathematica: boolean): Syntax {
  const { at, head, args } = call;
  if (args.length === 3 && applies(args[0], "=")) return applyAt(at, head, [args[2], ...args[0].args, args[1]]); // PARI
  if (args.length === 3 && applies(args[1], "=") && !rangeOf(args[1]))
    return applyAt(at, head, [args[0], ...args[1].args, args[2]]);
  const ranges = args.slice(1).map(rangeOf);
  if (ranges.length === 0 || !ranges.every((range) => range !== undefined)) return call;
  return (mathematica ? ranges.reverse() : ranges).reduce(
    (body, range) => applyAt(at, head, [body, ...range]),
    args[0],
  );
}

/** `diff(f, x, 2)` from `diff(f, (x, 2))`, `D[f, {x, 2}]` or `diff(f, x, x)`. */
export function plainDerivative(call: Application): Syntax {
  const [f, ...rest] = call.args;
  if (rest.length === 1 && applies(rest[0], "list")) return applyAt(call.at, "diff", [f, ...rest[0].args]);
  const [x] = rest;
  const repeated = rest.length > 1 && x.kind === "sym" && rest.every((y) => y.kind === "sym" && y.name === x.name);
  return repeated ? applyAt(call.at, "diff", [f, x, numberAt(x.at, rest.length)]) : call;
}
