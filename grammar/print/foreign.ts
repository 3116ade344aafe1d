import { fail } from "../../core/errors.js";
import type { Expr } from "../../core/tree/expr.js";
import { greekName } from "../greek.js";
import {
  FOREIGN_CONSTANTS,
  FOREIGN_FUNCTIONS,
  FOREIGN_SYSTEMS,
  type ForeignSystem,
  SHARED_FUNCTIONS,
} from "./foreign-names.js";
import { BINDING, type CallShape, type Shape, shapeOf } from "./shape.js";
import { TextPrinter } from "./text.js";

export { FOREIGN_SYSTEMS, type ForeignSystem };

/** Text that the other system reads as the same formula. Fails as `unsupported` where it has no such function. */
export function toForeign(e: Expr, system: ForeignSystem): string {
  const printers = { maxima: MaximaPrinter, sympy: SympyPrinter, maple: MaplePrinter, mathematica: MathematicaPrinter };
  return new printers[system](system).print(shapeOf(e));
}

abstract class ForeignPrinter extends TextPrinter {
  constructor(private readonly system: ForeignSystem) {
    super();
  }

  /** One of the user's names, kept clear of those that the system reserves. */
  protected abstract own(name: string, isFunction: boolean): string;

  /** The conditions and values in pairs, and the value otherwise. */
  protected abstract cases(pairs: readonly (readonly [Shape, string])[], otherwise: string): string;

  protected applied(name: string, args: readonly string[]): string {
    return `${name}(${args.join(", ")})`;
  }

  protected override name(name: string): string {
    return this.spelling(FOREIGN_CONSTANTS, name) ?? this.own(name, false);
  }

  protected override call(shape: CallShape): string {
    const { head, args } = shape;
    if (head === "list") return super.call(shape);
    if (head === "piecewise" && args.length % 2 === 1) {
      const pairs = args.flatMap((value, i) => (i % 2 === 1 ? [[args[i - 1], this.print(value)] as const] : []));
      return this.cases(pairs, this.print(args[args.length - 1]));
    }
    const spelling =
      this.spelling(FOREIGN_FUNCTIONS, `${head}/${args.length}`) ?? this.spelling(FOREIGN_FUNCTIONS, head);
    if (spelling?.match(/[#@]\d/)) {
      return spelling.replace(/([#@])(\d)/g, (_, mark: string, n: string) =>
        this.print(args[Number(n) - 1], mark === "@" ? BINDING.atom : 0),
      );
    }
    const shared = this.system === "mathematica" ? head[0].toUpperCase() + head.slice(1) : head;
    const name = spelling ?? (SHARED_FUNCTIONS.includes(head) ? shared : this.own(head, true));
    return this.applied(
      name,
      args.map((arg) => this.print(arg)),
    );
  }

  private spelling(table: typeof FOREIGN_FUNCTIONS, key: string): string | undefined {
    if (!Object.hasOwn(table, key)) return undefined;
    return (
      table[key][FOREIGN_SYSTEMS.indexOf(this.system)] ??
      fail("unsupported", `${this.system} has no form of ${key.split("/")[0]}`)
    );
  }
}

class MaximaPrinter extends ForeignPrinter {
  /** In a condition, Maxima's `=` would compare the two sides' spelling at once. */
  private inCondition = false;

  protected own(name: string): string {
    const isFree = /^.\d*$/.test(name) || /_/.test(name) || (greekName(name) !== undefined && name !== "lambda");
    return isFree ? name : `${name}_`;
  }

  protected override infix(operator: string, operands: readonly string[]): string {
    if (operator === "!=") return this.applied("notequal", operands);
    return operator === "=" && this.inCondition ? this.applied("equal", operands) : super.infix(operator, operands);
  }

  protected cases(pairs: readonly (readonly [Shape, string])[], otherwise: string): string {
    const outer = this.inCondition;
    this.inCondition = true;
    const branches = pairs.map(([condition, value]) => `if ${this.print(condition)} then ${value} else `);
    this.inCondition = outer;
    return `(${branches.join("")}${otherwise})`;
  }
}

const SYMPY_OPERATORS = new Map([
  ["=", "Eq"],
  ["!=", "Ne"],
  ["and", "And"],
  ["or", "Or"],
]);

class SympyPrinter extends ForeignPrinter {
  protected override readonly powerSign = "**";

  protected own(name: string, isFunction: boolean): string {
    return /^[^CENOQS]$/.test(name) || /^[a-z]_?\d+$/.test(name)
      ? name
      : `${isFunction ? "Function" : "Symbol"}('${name}')`;
  }

  /** Python would divide two integers as floats. */
  protected override bare(shape: Shape): string {
    const isNumber = shape.kind === "fraction" && shape.above.kind === "integer" && shape.below.kind === "integer";
    return isNumber ? this.applied("Rational", [this.print(shape.above), this.print(shape.below)]) : super.bare(shape);
  }

  protected override infix(operator: string, operands: readonly string[]): string {
    const name = SYMPY_OPERATORS.get(operator);
    return name ? this.applied(name, operands) : super.infix(operator, operands);
  }

  protected cases(pairs: readonly (readonly [Shape, string])[], otherwise: string): string {
    return this.applied("Piecewise", [
      ...pairs.map(([condition, value]) => `(${value}, ${this.print(condition)})`),
      `(${otherwise}, True)`,
    ]);
  }
}

class MaplePrinter extends ForeignPrinter {
  protected own(name: string): string {
    const greek = greekName(name);
    const isFree = /^[^DO]\d*$/.test(name) || /_/.test(name) || (greek !== undefined && !/^(gamma|Pi|Psi)$/.test(name));
    return isFree ? name : `${name}_`;
  }

  protected override infix(operator: string, operands: readonly string[]): string {
    return super.infix(operator === "!=" ? "<>" : operator, operands);
  }

  protected cases(pairs: readonly (readonly [Shape, string])[], otherwise: string): string {
    return this.applied("piecewise", [
      ...pairs.flatMap(([condition, value]) => [this.print(condition), value]),
      otherwise,
    ]);
  }
}

const MATHEMATICA_OPERATORS = new Map([
  ["=", "=="],
  ["and", "&&"],
  ["or", "||"],
]);

class MathematicaPrinter extends ForeignPrinter {
  protected own(name: string): string {
    return /^([CDEKNO]|[A-Z][A-Za-z]+)$/.test(name) ? `${name}$` : name.replaceAll("_", "$");
  }

  protected override applied(name: string, args: readonly string[]): string {
    return `${name}[${args.join(", ")}]`;
  }

  protected override infix(operator: string, operands: readonly string[]): string {
    return super.infix(MATHEMATICA_OPERATORS.get(operator) ?? operator, operands);
  }

  protected override call(shape: CallShape): string {
    return shape.head === "list" ? `{${shape.args.map((arg) => this.print(arg)).join(", ")}}` : super.call(shape);
  }

  protected cases(pairs: readonly (readonly [Shape, string])[], otherwise: string): string {
    const rows = pairs.map(([condition, value]) => `{${value}, ${this.print(condition)}}`);
    return this.applied("Piecewise", [`{${rows.join(", ")}}`, otherwise]);
  }
}
