import type { Expr } from "../../core/tree/expr.js";
import { BINDING, bindingOf, type CallShape, factorialSign, type Shape, shapeOf, signBefore } from "./shape.js";

/** Writes formulas on one line, in this language. Other systems' printers override the spellings. */
export class TextPrinter {
  protected readonly powerSign: string = "^";

  /** `shape`, in brackets if it holds together less tightly than `binding`. */
  print(shape: Shape, binding = 0): string {
    return bindingOf(shape) < binding ? `(${this.bare(shape)})` : this.bare(shape);
  }

  protected bare(shape: Shape): string {
    switch (shape.kind) {
      case "integer":
        return shape.digits;
      case "name":
        return this.name(shape.name);
      case "sum":
        return shape.terms.map((term, i) => signBefore(term, i) + this.print(term.shape, BINDING.product)).join("");
      case "product":
        return shape.factors.map((factor) => this.print(factor, BINDING.power)).join("*");
      case "fraction":
        return `${this.print(shape.above, BINDING.product)}/${this.print(shape.below, BINDING.power)}`;
      case "power":
        return this.print(shape.base, BINDING.atom) + this.powerSign + this.tight(shape.exponent);
      case "infix":
        return this.infix(
          shape.operator,
          shape.operands.map((operand) => this.print(operand, bindingOf(shape) + 1)),
        );
      case "call":
        return this.call(shape);
    }
  }

  protected name(name: string): string {
    return name;
  }

  protected infix(operator: string, operands: readonly string[]): string {
    return operands.join(` ${operator} `);
  }

  protected call(shape: CallShape): string {
    const sign = factorialSign(shape);
    if (sign) return this.tight(shape.args[0]) + sign;
    const args = shape.args.map((arg) => this.print(arg)).join(", ");
    return shape.head === "list" ? `[${args}]` : `${shape.head}(${args})`;
  }

  /** An exponent, or the operand of a factorial sign. */
  private tight(shape: Shape): string {
    return this.print(shape, factorialSign(shape) ? Infinity : BINDING.atom);
  }
}

/** Text that `parseExpr` reads back as the same tree. */
export function toText(e: Expr): string {
  return new TextPrinter().print(shapeOf(e));
}
