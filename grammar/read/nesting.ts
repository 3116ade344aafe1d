import { CasError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { endsOperand, isClosing, isOpening, positionOf, type Token } from "./token.js";

export function checkDepth(depth: number, at: Token): void {
  if (depth > LIMITS.nesting)
    throw new CasError("limit", `the depth of nesting exceeds the limit of ${LIMITS.nesting}`, positionOf(at));
}

/** Bounds the depth of the tree before it is built. Brackets nest, and so do runs of powers, signs and factorials. */
export function checkNesting(tokens: readonly Token[]): void {
  const outer: (readonly [number, number])[] = [];
  let [floor, depth] = [0, 0];
  tokens.forEach((token, i) => {
    const afterOperand = endsOperand(tokens[i - 1]);
    if (isClosing(token)) [floor, depth] = outer.pop() ?? [0, 0];
    else if (token.text === "^" || token.text === "!" || token.text === "!!") depth++;
    else if (afterOperand) depth = floor;
    else if (token.type === "operator" && !isOpening(token)) depth++;
    if (isOpening(token)) {
      outer.push([floor, depth]);
      floor = ++depth;
    }
    checkDepth(depth, token);
  });
}
