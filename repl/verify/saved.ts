import { fail, hasCode } from "../../core/errors.js";
import type { Expr } from "../../core/tree/expr.js";
import { parseExpr } from "../../grammar/parse.js";

/** A JSON object from a file that nobody vouches for. Each reader fails with `usage` and names the field at fault. */
export class Saved {
  private readonly fields: Readonly<Record<string, unknown>>;

  constructor(data: unknown) {
    if (typeof data !== "object" || data === null || Array.isArray(data))
      fail("usage", "a saved result must be a JSON object");
    this.fields = data as Record<string, unknown>;
  }

  has(name: string): boolean {
    return this.fields[name] !== undefined && this.fields[name] !== null;
  }

  names(): string[] {
    return Object.keys(this.fields);
  }

  text(name: string): string {
    const value = this.fields[name];
    return typeof value === "string" ? value : fail("usage", `the field ${name} must be a string`);
  }

  integer(name: string): number {
    const value = this.fields[name];
    return typeof value === "number" && Number.isSafeInteger(value)
      ? value
      : fail("usage", `the field ${name} must be an integer`);
  }

  object(name: string): Saved {
    return this.has(name) ? new Saved(this.fields[name]) : fail("usage", `the field ${name} is missing`);
  }

  objects(name: string): Saved[] {
    return this.list(name).map((item) => new Saved(item));
  }

  formula(name: string): Expr {
    return read(this.text(name), name);
  }

  formulas(name: string): Expr[] {
    return this.list(name).map((item) =>
      typeof item === "string" ? read(item, name) : fail("usage", `the field ${name} must hold formulas`),
    );
  }

  private list(name: string): unknown[] {
    const value = this.fields[name] ?? [];
    return Array.isArray(value) ? value : fail("usage", `the field ${name} must be a list`);
  }
}

function read(text: string, name: string): Expr {
  try {
    return parseExpr(text);
  } catch (error) {
    if (hasCode(error, "syntax")) fail("usage", `the field ${name} does not parse: ${error.message}`);
    throw error;
  }
}
