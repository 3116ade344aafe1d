import { Rational } from "../../core/numbers/rational.js";
import { RELATIONS } from "../../core/tree/expr.js";
import { plainCall } from "../spelling/calls.js";
import type { Dialect } from "../spelling/dialect.js";
import { symbolName } from "../spelling/names.js";
import { checkJuxtaposition, markCalls } from "../spelling/products.js";
import { applies, applyAt, negated, numberAt, reciprocal, symbolAt, type Syntax } from "../syntax.js";
import { parseTokens } from "./earley.js";
import { tokenize } from "./lexer.js";
import { checkNesting } from "./nesting.js";
import { type Binary, type Bracket, chain, firstToken, itemsOf, type Parsed, type Unary } from "./parsed.js";
import { positionOf, syntaxError, type Token } from "./token.js";

const PLAIN: Dialect = { mathematica: false, isFunction: () => false };
const UNARY_HEADS = new Map([
  ["√", "sqrt"],
  ["!", "factorial"],
  ["!!", "factorial2"],
]);

export function parseFormula(tokens: readonly Token[], dialect: Dialect): Parsed {
  checkNesting(tokens);
  return parseTokens(markCalls(tokens, dialect));
}

/** Turns the parse of a formula into syntax, in this language's own spelling. */
export function lower(node: Parsed, dialect: Dialect): Syntax {
  switch (node.kind) {
    case "leaf":
      return node.token.type === "number" ? lowerNumber(node.token) : lowerName(node.token, dialect);
    case "unary":
      return lowerUnary(node, dialect);
    case "binary":
      return lowerBinary(node, dialect);
    case "bracket":
      return lowerBracket(node, dialect);
  }
}

function lowerNumber(token: Token): Syntax {
  const at = positionOf(token);
  if (/^\d+$/.test(token.text)) return numberAt(at, Rational.of(BigInt(token.text)));
  const [mantissa, exponent = "0"] = token.text.split(/e/i);
  if (/^\d+$/.test(mantissa) && mantissa !== "1" && /^[-+]/.test(exponent)) {
    const product = token.text.replace(/e/i, "*$& ");
    syntaxError(`this is ambiguous: write ${mantissa}*10^(${exponent}) or ${product}`, at);
  }
  const [whole, decimals = ""] = mantissa.split(".");
  const scale = Rational.of(10).pow(BigInt(exponent) - BigInt(decimals.length));
  return numberAt(at, Rational.of(BigInt(whole + decimals)).mul(scale));
}

function lowerName(token: Token, dialect: Dialect): Syntax {
  const [at, name] = [positionOf(token), symbolName(token.text)];
  if (name === "%e" || (name === "E" && dialect.mathematica)) return applyAt(at, "exp", [numberAt(at, 1)]);
  if (name === "minf") return negated(at, symbolAt(at, "inf"));
  if (/^%[a-z]/.test(name))
    syntaxError(`expected %, a result's number such as %3, or a constant such as %pi, but found '${name}'`, at);
  return symbolAt(at, name);
}

function lowerUnary(node: Unary, dialect: Dialect): Syntax {
  const [at, operand] = [positionOf(firstToken(node)), lower(node.operand, dialect)];
  const head = UNARY_HEADS.get(node.token.text);
  return head ? applyAt(at, head, [operand]) : node.token.text === "-" ? negated(at, operand) : operand;
}

function lowerBinary(node: Binary, dialect: Dialect): Syntax {
  const operator = node.operator?.text ?? "*";
  if (operator === "+" || operator === "-") return lowerSum(node, dialect);
  if (operator === "*" || operator === "/") return lowerProduct(node, dialect);
  if (RELATIONS.includes(operator)) return lowerRelations(node, dialect);
  const at = positionOf(firstToken(node));
  if (operator === "and" || operator === "or") {
    return applyAt(
      at,
      operator,
      chain(node, [operator]).map((link) => lower(link.operand, dialect)),
    );
  }
  const [left, right] = [lower(node.left, dialect), lower(node.right, dialect)];
  if (operator !== "^") return applyAt(at, operator === ".." ? "range" : "=", [left, right]);
  const isEulers = node.left.kind === "leaf" && applies(left, "exp");
  return isEulers ? applyAt(at, "exp", [right]) : applyAt(at, "^", [left, right]);
}

function lowerSum(node: Binary, dialect: Dialect): Syntax {
  const terms = chain(node, ["+", "-"]).map(({ operator, operand }) => {
    const term = lower(operand, dialect);
    return operator?.text === "-" ? negated(positionOf(operator), term) : term;
  });
  return applyAt(terms[0].at, "+", terms);
}

function lowerProduct(node: Binary, dialect: Dialect): Syntax {
  const factors = chain(node, ["*", "/", ""]).map(({ operator, operand }, i, links) => {
    if (i > 0 && !operator) checkJuxtaposition(links[i - 1], operand, dialect);
    const factor = lower(operand, dialect);
    return operator?.text === "/" ? reciprocal(positionOf(operator), factor) : factor;
  });
  return applyAt(factors[0].at, "*", factors);
}

/** `a < b <= c` is `a < b and b <= c`. */
function lowerRelations(node: Binary, dialect: Dialect): Syntax {
  const links = chain(node, RELATIONS);
  const sides = links.map((link) => lower(link.operand, dialect));
  const operators = links.flatMap((link) => link.operator ?? []);
  const relations = operators.map((operator, i) => applyAt(sides[i].at, operator.text, sides.slice(i, i + 2)));
  return relations.length === 1 ? relations[0] : applyAt(sides[0].at, "and", relations);
}

function lowerBracket(node: Bracket, dialect: Dialect): Syntax {
  const [at, items] = [positionOf(firstToken(node)), itemsOf(node).map((item) => lower(item, dialect))];
  if (node.name) return plainCall(applyAt(at, node.name.text, items), dialect, readPlain);
  return node.token.text === "(" && items.length === 1 && !node.endsInComma ? items[0] : applyAt(at, "list", items);
}

function readPlain(text: string): Syntax {
  return lower(parseFormula(tokenize(text), PLAIN), PLAIN);
}
