import type { Expr } from "../../core/tree/expr.js";
import { greekName } from "../greek.js";
import { BINDING, bindingOf, type CallShape, factorialSign, type Shape, shapeOf, signBefore } from "./shape.js";

/** A function's template, such as `\binom{#1}{#2}`. A list is put in as its items, joined by commas. */
export type Notation = (head: string, arity: number) => string | undefined;

const SYMBOLS = new Map([
  ["I", "\\mathrm{i}"],
  ["inf", "\\infty"],
  ["eulergamma", "\\gamma"],
]);
const INFIXES = new Map([
  ["!=", "\\ne"],
  ["<=", "\\le"],
  [">=", "\\ge"],
  ["and", "\\text{ and }"],
  ["or", "\\text{ or }"],
]);
const ESCAPES = new Map([
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
]);
const BIG_OPERATORS = new Map([
  ["sum", "\\sum"],
  ["product", "\\prod"],
  ["integrate", "\\int"],
]);

export function toLatex(e: Expr, notation: Notation = () => undefined): string {
  return new LatexPrinter(notation).print(shapeOf(e));
}

/** Prose, made safe to stand inside `\text{...}`. */
export function escapeLatex(text: string): string {
  return text.replace(/[\\^~#$%&_{}]/g, (sign) => ESCAPES.get(sign) ?? `\\${sign}`).replace(/\p{Cc}/gu, " ");
}

function latexName(name: string): string {
  if (/^[A-Za-z]$/.test(name) && name !== "I") return name;
  const [, stem = name, index] = /^([^\d_]+)(?:_|(?=\d))([^_]+)$/.exec(name) ?? [];
  if (index !== undefined) return `${latexName(stem)}_{${/^\d+$/.test(index) ? index : latexName(index)}}`;
  const greek = greekName(name);
  return (
    SYMBOLS.get(name) ?? (greek ? `\\${greek}` : `\\${/^\w+$/.test(name) ? "mathit" : "textit"}{${escapeLatex(name)}}`)
  );
}

function bracketed(latex: string, open = "(", close = ")"): string {
  return /\\(frac|binom|sum|prod|int|begin|left|genfrac)/.test(latex)
    ? `\\left${open}${latex}\\right${close}`
    : open + latex + close;
}

/** Whether the shape ends in a sum or product sign's operand, which would swallow a factor after it. */
function isOpenEnded(shape: Shape): boolean {
  return shape.kind === "call" && (BIG_OPERATORS.has(shape.head) || shape.head === "diff");
}

class LatexPrinter {
  constructor(private readonly notation: Notation) {}

  print(shape: Shape, binding = 0): string {
    return bindingOf(shape) < binding ? bracketed(this.bare(shape)) : this.bare(shape);
  }

  private bare(shape: Shape): string {
    switch (shape.kind) {
      case "integer":
        return shape.digits;
      case "name":
        return latexName(shape.name);
      case "sum":
        return shape.terms.map((term, i) => signBefore(term, i) + this.print(term.shape, BINDING.product)).join("");
      case "product":
        return this.product(shape.factors);
      case "fraction":
        return `\\frac{${this.print(shape.above)}}{${this.print(shape.below)}}`;
      case "power":
        return `${this.base(shape.base)}^{${this.print(shape.exponent)}}`;
      case "infix": {
        const operands = shape.operands.map((operand) => this.print(operand, bindingOf(shape) + 1));
        return operands.join(` ${INFIXES.get(shape.operator) ?? shape.operator} `);
      }
      case "call":
        return this.call(shape);
    }
  }

  private product(factors: readonly Shape[]): string {
    const parts = factors.map((factor, i) => {
      const latex = this.print(factor, isOpenEnded(factor) && i < factors.length - 1 ? Infinity : BINDING.power);
      if (i === 0) return latex;
      return (/^\d/.test(latex) ? " \\cdot " : factorialSign(factors[i - 1]) ? "\\," : " ") + latex;
    });
    return parts.join("");
  }

  /** What an exponent can follow. */
  private base(shape: Shape): string {
    const latex = this.print(shape, isOpenEnded(shape) ? Infinity : BINDING.atom);
    const hasSuperscript =
      shape.kind === "call" && /\^/.test(this.notation(shape.head, shape.args.length) ?? "") && !latex.endsWith(")");
    return hasSuperscript ? bracketed(latex) : latex;
  }

  private call(shape: CallShape): string {
    const { head, args } = shape;
    const sign = factorialSign(shape);
    if (sign)
      return (
        (args[0].kind === "integer" || args[0].kind === "name" ? this.print(args[0]) : this.print(args[0], Infinity)) +
        sign
      );
    if (head === "list") return bracketed(this.items(args), "[", "]");
    if (head === "sqrt" && args.length === 1) return `\\sqrt{${this.print(args[0])}}`;
    if (head === "piecewise" && args.length % 2 === 1) return this.cases(args);
    if (head === "diff" && (args.length === 2 || args.length === 3)) return this.derivative(args);
    if (BIG_OPERATORS.has(head) && (args.length === 2 || args.length === 4)) return this.bigOperator(shape);
    const template = this.notation(head, args.length);
    if (template) return template.replace(/#(\d)/g, (_, index: string) => this.argument(args[Number(index) - 1]));
    const name = latexName(head).replace(/^\\mathit/, "\\operatorname");
    return name + bracketed(this.items(args));
  }

  private items(items: readonly Shape[]): string {
    return items.map((item) => this.print(item)).join(", ");
  }

  private argument(shape: Shape): string {
    return shape.kind === "call" && shape.head === "list" ? this.items(shape.args) || "-" : this.print(shape);
  }

  private cases(args: readonly Shape[]): string {
    const rows: string[] = [];
    for (let i = 0; i + 1 < args.length; i += 2)
      rows.push(`${this.print(args[i + 1])} & \\text{if } ${this.print(args[i])}`);
    rows.push(`${this.print(args[args.length - 1])} & \\text{otherwise}`);
    return `\\begin{cases} ${rows.join(" \\\\ ")} \\end{cases}`;
  }

  private derivative([f, x, order]: readonly Shape[]): string {
    const times = order ? `^{${this.print(order)}}` : "";
    return `\\frac{\\mathrm{d}${times}}{\\mathrm{d}${this.base(x)}${times}} ${this.print(f, BINDING.product)}`;
  }

  private bigOperator({ head, args }: CallShape): string {
    const [variable, lower, upper] = args.slice(1).map((arg) => this.print(arg));
    const [sign, body] = [BIG_OPERATORS.get(head), this.print(args[0], BINDING.product)];
    if (head === "integrate")
      return `${sign}${upper ? `_{${lower}}^{${upper}}` : ""} ${body} \\,\\mathrm{d}${variable}`;
    return `${sign}${upper ? `_{${variable}=${lower}}^{${upper}}` : `_{${variable}}`} ${body}`;
  }
}
