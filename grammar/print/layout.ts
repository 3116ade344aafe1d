import type { Expr } from "../../core/tree/expr.js";
import { beside, type Box, bracket, bracketed, label, raised, stack, widened, wrap } from "./box.js";
import { BINDING, bindingOf, type CallShape, factorialSign, type Shape, shapeOf, signBefore } from "./shape.js";
import { TextPrinter } from "./text.js";

const SIGNS = new Map([
  ["pi", "π"],
  ["inf", "∞"],
  ["!=", "≠"],
  ["<=", "≤"],
  [">=", "≥"],
]);
const ENCLOSURES = new Map([
  ["abs", "||"],
  ["floor", "⌊⌋"],
  ["ceil", "⌈⌉"],
]);
const BIG_OPERATORS = new Map([
  ["sum", "∑"],
  ["product", "∏"],
  ["integrate", "∫"],
]);
const NARROWEST = 12;

/** The formula in two dimensions, in lines of at most `width` characters. */
export function toLayout(e: Expr, width: number): string[] {
  const room = Math.max(width, NARROWEST);
  return wrap(new Layout(room).pieces(shapeOf(e), 0), room);
}

function joined<T>(items: readonly T[], separator: string, boxes: (item: T) => Box[]): Box[] {
  return items.flatMap((item, i) => (i === 0 ? boxes(item) : [label(separator), ...boxes(item)]));
}

/** An exponent or a limit stays on one line. */
function inline(shape: Shape): Box {
  return label(
    new TextPrinter()
      .print(shape)
      .replace(/\b(pi|inf)\b/g, (name) => SIGNS.get(name) ?? name)
      .replaceAll("*", "⋅"),
  );
}

class Layout {
  private readonly boxes = new Map<Shape, Box>();

  constructor(private readonly width: number) {}

  /** Boxes that each fit a line: the whole shape if it does, and otherwise its parts, written in one dimension. */
  pieces(shape: Shape, binding: number): Box[] {
    const whole = this.box(shape, binding);
    if (whole.width <= this.width - 3) return [whole];
    const parts = this.broken(shape);
    return bindingOf(shape) < binding ? [label("("), ...parts, label(")")] : parts;
  }

  private broken(shape: Shape): Box[] {
    switch (shape.kind) {
      case "integer":
        return this.chopped(shape.digits);
      case "name":
        return this.chopped(shape.name);
      case "sum":
        return shape.terms.flatMap((term, i) => this.after(signBefore(term, i), term.shape, BINDING.product));
      case "product":
        return shape.factors.flatMap((factor, i) => this.after(i > 0 ? "⋅" : "", factor, BINDING.power));
      case "fraction":
        return [...this.pieces(shape.above, BINDING.product), ...this.after(" / ", shape.below, BINDING.power)];
      case "power":
        return [...this.pieces(shape.base, BINDING.atom), ...this.after("^", shape.exponent, BINDING.atom)];
      case "infix":
        return joined(shape.operands, ` ${SIGNS.get(shape.operator) ?? shape.operator} `, (side) =>
          this.pieces(side, bindingOf(shape) + 1),
        );
      case "call": {
        const items = joined(shape.args, ", ", (arg) => this.pieces(arg, 0));
        return shape.head === "list"
          ? [label("["), ...items, label("]")]
          : [...this.chopped(`${shape.head}(`), ...items, label(")")];
      }
    }
  }

  /** The pieces of a shape, with a sign of at most three characters that stays on the line of the first. */
  private after(sign: string, shape: Shape, binding: number): Box[] {
    const pieces = this.pieces(shape, binding);
    return pieces[0].width + sign.length > this.width
      ? [label(sign), ...pieces]
      : pieces.with(0, beside([label(sign), pieces[0]]));
  }

  private chopped(text: string): Box[] {
    return Array.from({ length: Math.ceil(text.length / this.width) }, (_, i) =>
      label(text.slice(i * this.width, (i + 1) * this.width)),
    );
  }

  private box(shape: Shape, binding = 0): Box {
    const box = this.boxes.get(shape) ?? this.bare(shape);
    this.boxes.set(shape, box);
    return bindingOf(shape) < binding ? bracketed(box) : box;
  }

  private bare(shape: Shape): Box {
    switch (shape.kind) {
      case "integer":
        return label(shape.digits);
      case "name":
        return label(SIGNS.get(shape.name) ?? shape.name);
      case "sum":
        return beside(
          shape.terms.flatMap((term, i) => {
            const gap = i === 0 && term.negative && term.shape.kind === "fraction" ? " " : "";
            return [label(signBefore(term, i) + gap), this.box(term.shape, BINDING.product)];
          }),
        );
      case "product":
        return beside(joined(shape.factors, "⋅", (factor) => [this.operand(factor, factor === shape.factors.at(-1))]));
      case "fraction": {
        const [above, below] = [this.box(shape.above), this.box(shape.below)];
        const overhang = shape.above.kind === "fraction" || shape.below.kind === "fraction" ? 2 : 0;
        return stack([above, label("─".repeat(Math.max(above.width, below.width) + overhang)), below], 1);
      }
      case "power":
        return this.power(this.box(shape.base, isOpenEnded(shape.base) ? Infinity : BINDING.atom), shape.exponent);
      case "infix":
        return beside(
          joined(shape.operands, ` ${SIGNS.get(shape.operator) ?? shape.operator} `, (side) => [
            this.box(side, bindingOf(shape) + 1),
          ]),
        );
      case "call":
        return this.call(shape);
    }
  }

  private operand(factor: Shape, isLast: boolean): Box {
    return this.box(factor, isOpenEnded(factor) && !isLast ? Infinity : BINDING.power);
  }

  private power(base: Box, exponent: Shape): Box {
    if (exponent.kind !== "integer" || base.lines.length > 1) return raised(base, inline(exponent));
    return beside([base, label(exponent.digits.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]))]);
  }

  private call(shape: CallShape): Box {
    const { head, args } = shape;
    const simple = (): Box => this.box(args[0], args[0].kind === "integer" || args[0].kind === "name" ? 0 : Infinity);
    const [sign, enclosure] = [factorialSign(shape), ENCLOSURES.get(head)];
    if (sign) return beside([simple(), label(sign)]);
    if (head === "sqrt" && args.length === 1) return beside([label("√"), simple()]);
    if (enclosure && args.length === 1) return bracketed(this.box(args[0]), enclosure);
    if (head === "binomial" && args.length === 2)
      return bracketed(stack([this.box(args[0]), label(""), this.box(args[1])], 1));
    if (head === "piecewise" && args.length % 2 === 1) return this.cases(args);
    if (isOpenEnded(shape)) return this.bigOperator(shape);
    const items = beside(joined(args, ", ", (arg) => [this.box(arg)]));
    return head === "list" ? bracketed(items, "[]") : beside([label(head), bracketed(items)]);
  }

  private cases(args: readonly Shape[]): Box {
    const values = args.filter((_, i) => i % 2 === 1 || i === args.length - 1).map((value) => this.box(value));
    const widest = (boxes: readonly Box[]): number => boxes.reduce((most, box) => Math.max(most, box.width), 0);
    const column = widest(values) + 2;
    const rows = values.map((value, i) =>
      beside([
        label(" "),
        widened(value, column),
        ...(i < values.length - 1 ? [label("if "), this.box(args[2 * i])] : [label("otherwise")]),
      ]),
    );
    const [width, spaced] = [widest(rows), rows.some((row) => row.lines.length > 1)];
    const table = stack(
      rows.flatMap((row, i) => [...(spaced && i > 0 ? [label("")] : []), widened(row, width)]),
      0,
    );
    const centred = { ...table, baseline: (table.lines.length - 1) >> 1 };
    return beside([bracket("{", centred), centred]);
  }

  private bigOperator({ head, args }: CallShape): Box {
    const [variable, lower, upper] = args.slice(1).map(inline);
    const below = head === "integrate" ? lower : beside([variable, label("="), lower]);
    const sign = stack([upper, label(BIG_OPERATORS.get(head) ?? head), below], 1);
    return beside([
      sign,
      label(" "),
      this.box(args[0], BINDING.product),
      ...(head === "integrate" ? [label(" d"), variable] : []),
    ]);
  }
}

function isOpenEnded(shape: Shape): boolean {
  return shape.kind === "call" && BIG_OPERATORS.has(shape.head) && shape.args.length === 4;
}
