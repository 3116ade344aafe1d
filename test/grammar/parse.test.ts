import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode } from "../../grammar/decode.js";
import { parseExpr, parseScript, toExpr } from "../../grammar/parse.js";
import { toText } from "../../grammar/print/text.js";
import type { Statement } from "../../grammar/syntax.js";

function summary(statement: Statement): string {
  switch (statement.kind) {
    case "formula":
      return toText(toExpr(statement.formula));
    case "definition":
      return `${statement.name}${statement.parameters ? `(${statement.parameters})` : ""} := ${toText(toExpr(statement.body))}`;
    case "include":
      return `include ${statement.path}`;
    case "for":
      return `for ${statement.variable} in ${toText(toExpr(statement.values))} {${statement.body.map(summary).join("; ")}}`;
    case "invalid":
      return `${statement.at.line}:${statement.at.column} ${statement.code}${statement.unfinished ? " unfinished" : ""}`;
  }
}

const read = (script: string): string[] => parseScript(script).map(summary);

describe("precedence", () => {
  it.each([
    ["-2^2", "-4"],
    ["2^3^2", "512"],
    ["2^-1", "1/2"],
    ["6/2/3", "1"],
    ["2^n!", "2^(n!)"],
    ["n!^2", "n!^2"],
    ["-n!", "-n!"],
    ["a - b - c", "a - b - c"],
    ["n!=1", "n != 1"],
    ["0.1 + .5 + 1e-2 + 2.5e1", "2561/100"],
    ["0 < x <= 1", "0 < x and x <= 1"],
    ["a = 1 or b = 1 and c = 1", "a = 1 or b = 1 and c = 1"],
  ])("%s is %s", (text, expected) => {
    expect(read(text)).toEqual([expected]);
  });
});

describe("statements", () => {
  it("end at a line end or a semicolon, and go on in brackets or after an operator", () => {
    expect(read("a; b # c\nf(1,\n 2)\r\n1 +\n\n x\rn!\n-y")).toEqual(["a", "b", "f(1, 2)", "x + 1", "n!", "-y"]);
  });

  it("define, in each system's way", () => {
    expect(read("F := x; f(n, k) := n; g := (a, b) -> a; h[n_] := n:\nG: y$ 1")).toEqual([
      "F := x",
      "f(n,k) := n",
      "g(a,b) := a",
      "h(n) := n",
      "G := y",
      "1",
    ]);
  });

  it("loop and include", () => {
    expect(read('for n in 1..3 do\n  n; for j in [1] do j end\nend\ninclude "a b.cas"; end + for')).toEqual([
      "for n in range(1, 3) {n; for j in [1] {j}}",
      "include a b.cas",
      "end + for",
    ]);
  });

  it("go on after an error", () => {
    expect(read("1 + * 2\nx\n\t)\ny")).toEqual(["1:5 syntax", "x", "3:2 syntax", "y"]);
  });

  it.each(["f(1,", "1 +", "F :=", "for n in 1..2 do n", "$\\frac{1}{2}", "\\frac{1}{"])("%s is unfinished", (text) => {
    expect(read(text)[0]).toMatch(/unfinished/);
  });
});

describe("errors", () => {
  it.each([
    ["sum(k,k,0,n", 12, "expected an operator, ',' or ')' to close the '(' at column 4"],
    ["1 + * 2", 5, "expected a formula after '+', but found '*'"],
    ["(1]", 3, "')' to close"],
    ["x ⊕ y", 3, "'⊕' (U+2295)"],
    ["1/2k", 4, "ambiguous"],
    ["1/k(k+1)", 4, "ambiguous"],
    ["2^2k", 4, "ambiguous"],
    ["2e-3", 1, "ambiguous"],
    ["1 000", 3, "between the two numbers"],
    ["sin x", 1, "expected '(' after 'sin'"],
    ["n % 2", 3, "mod(a, b)"],
    ["f(0) := 1", 3, "the name of a parameter"],
    ["f(n, n) := 1", 6, "a parameter already"],
    ["1 := 2", 1, "expected a name"],
    ["Sum[k, {k, 0, n, 2}]", 8, "no step"],
    ["for n in 1..3", 14, "expected 'do'"],
    ["\\sum k", 1, "expected limits"],
    ["\\foo{x}", 1, "not supported"],
    ["{n \\brack k}", 1, "ambiguous"],
  ])("%s fails at column %i with: %s", (text, column, message) => {
    expect(parseScript(text)).toMatchObject([
      { kind: "invalid", at: { line: 1, column }, message: expect.stringContaining(message) },
    ]);
  });

  it.each(["(", "-", "2^", "f(", "\\frac{", "\\sum_k ", "\\sin "])("20,000 times %s meets the limit", (opening) => {
    expect(JSON.stringify(parseScript(`${opening.repeat(20_000)}x`))).toContain('"code":"limit"');
  });

  it("limits the nesting of loops", () => {
    expect(read(`${"for n in x do ".repeat(600)}x${" end".repeat(600)}`).join()).toContain("limit");
  });

  it("places an error in a long sum", () => {
    const terms = "x + ".repeat(500);
    expect(read(`f(${terms}* ${terms}1)`)).toEqual(["1:2003 syntax"]);
  });
});

describe("long input", () => {
  it("keeps every term and sign", () => {
    const terms = Array.from({ length: 5000 }, (_, i) => `${i % 2 ? "-" : "+"} ${i}*x^-1`).join(" ");
    expect(toText(parseExpr(`f(0 ${terms}, 1) = 2*(${terms})`))).toBe("f(-2500/x, 1) = -5000/x");
  });
});

describe("any text", () => {
  const pieces = (
    "n k f 2 0.5 ( ) [ ] { } , ; \n + - * / ^ ! = < := : .. -> | $ % # \" ' . _ & ² √ ⌊ ⌋ and for in do end include " +
    "Sum[ sum( Piecewise[ rsolve( diff( subs( psi[ \\sum \\int \\frac \\binom \\sqrt \\left \\right \\sin \\choose \\over \\le \\\\ " +
    "\\begin{cases} \\end{cases} \\text \\genfrac \\underline \\( \\) H_ F d"
  ).split(" ");
  const soup = fc.array(fc.constantFrom(...pieces, " "), { maxLength: 14 }).map((parts) => parts.join(""));

  it("gives trees or positioned errors", () => {
    fc.assert(
      fc.property(
        fc.oneof({ weight: 9, arbitrary: soup }, { weight: 1, arbitrary: fc.string({ unit: "binary" }) }),
        (text) => {
          const lines = text.split(/\r\n|[\n\r\u0085\u2028\u2029]/);
          for (const { at } of parseScript(text)) expect(at.column).toBeLessThanOrEqual(lines[at.line - 1].length + 1);
        },
      ),
      { numRuns: Number(process.env.RUNS ?? 5000) },
    );
  });
});

describe("files", () => {
  const script = "# é – €\nn × 2\u00a0+ 1\n";
  const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
  const utf32 = (text: string): Uint8Array => new Uint8Array(Uint32Array.from(text, (c) => c.charCodeAt(0)).buffer);
  it.each([
    ["UTF-8", Buffer.from(script)],
    ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${script.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", utf16(`\ufeff${script}`)],
    ["big-endian UTF-16", utf16(`\ufeff${script}`).swap16()],
    ["UTF-16 with no mark", utf16(script)],
    ["big-endian UTF-16 with no mark", utf16(script).swap16()],
    ["UTF-32", utf32(`\ufeff${script}`)],
    ["Windows-1252", Buffer.from(script.replace("–", "\x96").replace("€", "\x80"), "latin1")],
  ])("reads %s", (_, bytes) => {
    expect(decode(bytes)).toBe(script);
  });
});
