import { syntaxError } from "../read/token.js";
import { type Application, applyAt, applies, numberAt, symbolAt, type Syntax } from "../syntax.js";
import { plainBinder, plainDerivative } from "./binders.js";
import type { Dialect } from "./dialect.js";
import { functionName } from "./names.js";

/** Foreign calls that differ by more than a name, as `name/arity`, and what they mean for the arguments a, b, c, d. */
const MEANINGS = new Map([
  ["Rational/2", "a/b"],
  ["Integer/1", "a"],
  ["Pow/2", "a^b"],
  ["Power/2", "a^b"],
  ["Eq/2", "a = b"],
  ["Ne/2", "a != b"],
  ["Lt/2", "a < b"],
  ["Le/2", "a <= b"],
  ["Gt/2", "a > b"],
  ["Ge/2", "a >= b"],
  ["And/2", "a and b"],
  ["Or/2", "a or b"],
  ["If/3", "piecewise(a, b, c)"],
  ["Boole/1", "piecewise(a, 1, 0)"],
  ["KroneckerDelta/2", "piecewise(a = b, 1, 0)"],
  ["kron_delta/2", "piecewise(a = b, 1, 0)"],
  ["Beta/2", "gamma(a)*gamma(b)/gamma(a + b)"],
  ["Log/2", "log(b)/log(a)"],
  ["log/2", "log(a)/log(b)"],
  ["Sec/1", "1/cos(a)"],
  ["sec/1", "1/cos(a)"],
  ["Csc/1", "1/sin(a)"],
  ["csc/1", "1/sin(a)"],
  ["PolyGamma/1", "polygamma(0, a)"],
  ["Psi/1", "polygamma(0, a)"],
  ["digamma/1", "polygamma(0, a)"],
  ["trigamma/1", "polygamma(1, a)"],
  ["psi[]/2", "polygamma(a, b)"],
  ["li[]/2", "polylog(a, b)"],
  ["gen_harmonic_number/2", "harmonic(b, a)"],
  ["Hypergeometric0F1/2", "hypergeom([], [a], b)"],
  ["Hypergeometric1F1/3", "hypergeom([a], [b], c)"],
  ["Hypergeometric2F1/4", "hypergeom([a, b], [c], d)"],
  ["KummerM/3", "hypergeom([a], [b], c)"],
  ["QPochhammer/2", "qpochhammer(a, b, inf)"],
  ["QPochhammer/1", "qpochhammer(a, a, inf)"],
  ["q_pochhammer/3", "qpochhammer(b, c, a)"],
  ["q_binomial/3", "qbinomial(a, b, c)"],
  ["q_factorial/2", "qfactorial(a, b)"],
]);

/** The call in this language's own spelling. `read` parses the meanings above. */
export function plainCall(call: Application, dialect: Dialect, read: (text: string) => Syntax): Syntax {
  const { at, head, args } = call;
  const isOwn = dialect.isFunction(head) && functionName(head) !== head;
  if (isOwn) return call;
  const meaning = MEANINGS.get(`${head}/${args.length}`);
  if (meaning) return instantiate(read(meaning), call);
  if (head === "Zeta" && args.length === 2 && !dialect.mathematica) {
    syntaxError("Zeta with two arguments is a derivative in Maple; for Hurwitz's function write zeta(s, a)", at);
  }
  const renamed = applyAt(at, head === "D" && dialect.mathematica ? "diff" : (functionName(head) ?? head), args);
  switch (renamed.head) {
    case "sum":
    case "product":
    case "integrate":
      return plainBinder(renamed, dialect.mathematica);
    case "diff":
      return plainDerivative(renamed);
    case "piecewise":
      return plainPiecewise(renamed, dialect.mathematica);
    case "rsolve":
      return plainRecurrence(renamed);
    case "subs":
      return plainSubstitution(renamed);
    default:
      return renamed;
  }
}

function instantiate(template: Syntax, call: Application): Syntax {
  if (template.kind === "app")
    return applyAt(
      call.at,
      template.head,
      template.args.map((arg) => instantiate(arg, call)),
    );
  if (template.kind === "num") return numberAt(call.at, template.value);
  return template.name.length === 1 ? call.args["abcd".indexOf(template.name)] : symbolAt(call.at, template.name);
}

/** From SymPy's `Piecewise((value, condition), ...)` and Mathematica's `Piecewise[{{value, condition}, ...}, otherwise]`. */
function plainPiecewise(call: Application, mathematica: boolean): Syntax {
  const [first, otherwise = numberAt(call.at, 0)] = call.args;
  const rows = mathematica && first && applies(first, "list") ? first.args : call.args;
  if (rows.length === 0 || !rows.every((row) => applies(row, "list")) || rows.some((row) => row.args.length !== 2))
    return call;
  const cases = rows.flatMap((row) => row.args.toReversed());
  const lastCondition = cases[cases.length - 2];
  if (lastCondition.kind === "sym" && lastCondition.name === "True") cases.splice(-2, 1);
  else if (mathematica) cases.push(otherwise);
  return applyAt(call.at, "piecewise", cases);
}

/** From Maple's `rsolve({eq, f(0) = 1}, f(n))` and Mathematica's `RSolve[{eq, f[0] == 1}, f[n], n]`. */
function plainRecurrence(call: Application): Syntax {
  if (call.args.length < 2) return call;
  const [equations, f, ...rest] = call.args;
  const variable = rest.length === 1 && rest[0].kind === "sym" ? rest.pop() : undefined;
  const unknown = variable && f.kind === "sym" ? applyAt(f.at, f.name, [variable]) : f;
  if (!applies(equations, "list")) return applyAt(call.at, "rsolve", [equations, unknown, ...rest]);
  const recurrences = equations.args.filter((equation) => !isInitialValue(equation));
  if (recurrences.length !== 1) return call;
  return applyAt(call.at, "rsolve", [
    recurrences[0],
    unknown,
    applyAt(equations.at, "list", equations.args.filter(isInitialValue)),
    ...rest,
  ]);
}

function isInitialValue(e: Syntax): boolean {
  return applies(e, "=") && e.args[0].kind === "app" && e.args[0].args.length === 1 && e.args[0].args[0].kind === "num";
}

/** From Maple's `subs(x = 1, e)`. */
function plainSubstitution(call: Application): Syntax {
  const [last, others] = [call.args.at(-1), call.args.slice(0, -1)];
  const isMaple =
    last && !applies(last, "=") && !applies(last, "list") && others.length === 1 && applies(others[0], "=");
  return isMaple ? applyAt(call.at, "subs", [last, ...others]) : call;
}
