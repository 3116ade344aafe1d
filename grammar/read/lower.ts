import { Rational } from "../../core/numbers/rational.js";
import { RELATIONS } from "../../core/tree/expr.js";
import { applyAt, negated, numberAt, reciprocal, symbolAt, type Syntax } from "../syntax.js";
import { type Binary, type Bracket, chain, firstToken, itemsOf, type Parsed, type Unary } from "./parsed.js";
import { positionOf, syntaxError, type Token } from "./token.js";

/** Turns the parse of a formula into syntax. */
export function lower(node: Parsed): Syntax {
  switch (node.kind) {
    case "leaf":
      return node.token.type === "number" ? lowerNumber(node.token) : symbolAt(positionOf(node.token), node.token.text);
    case "unary":
      return lowerUnary(node);
    case "binary":
      return lowerBinary(node);
    case "bracket":
      return lowerBracket(node);
  }
}

function lowerNumber(token: Token): Syntax {
  const [mantissa, exponent = "0"] = token.text.split(/e/i);
  const [whole, decimals = ""] = mantissa.split(".");
  const scale = Rational.of(10).pow(BigInt(exponent) - BigInt(decimals.length));
  return numberAt(positionOf(token), Rational.of(BigInt(whole + decimals)).mul(scale));
}

function lowerUnary(node: Unary): Syntax {
  const [at, operand, { text }] = [positionOf(firstToken(node)), lower(node.operand), node.token];
  if (text === "+") return operand;
  if (text === "-") return negated(at, operand);
  return applyAt(at, text === "√" ? "sqrt" : text === "!" ? "factorial" : "factorial2", [operand]);
}

function lowerBinary(node: Binary): Syntax {
  const [at, operator] = [positionOf(firstToken(node)), node.operator?.text ?? "*"];
  if (operator === "+" || operator === "-") {
    const terms = chain(node, ["+", "-"]);
    return applyAt(at, "+", terms.map(({ operator, operand }) => (operator?.text === "-" ? negated(positionOf(operator), lower(operand)) : lower(operand))));
  }
  if (operator === "*" || operator === "/") {
    const terms = chain(node, ["*", "/", ""]);
    return applyAt(at, "*", terms.map(({ operator, operand }) => (operator?.text === "/" ? reciprocal(positionOf(operator), lower(operand)) : lower(operand))));
  }
  if (operator === "and" || operator === "or") return applyAt(at, operator, chain(node, [operator]).map((link) => lower(link.operand)));
  if (RELATIONS.includes(operator) && chain(node, RELATIONS).length > 2) syntaxError("expected one relation", at);
  return applyAt(at, operator === ".." ? "range" : operator === "->" ? "=" : operator, [lower(node.left), lower(node.right)]);
}

function lowerBracket(node: Bracket): Syntax {
  const [at, items] = [positionOf(firstToken(node)), itemsOf(node).map(lower)];
  if (node.name) return applyAt(at, node.name.text, items);
  return node.token.text === "(" && items.length === 1 ? items[0] : applyAt(at, "list", items);
}
