/** Euclid's algorithm on large integers: Lehmer's steps on the leading bits, applied recursively (a half-gcd). */

/** Row by row. Its determinant is 1 or -1, so it keeps the gcd however well it was chosen. */
type Matrix = readonly [bigint, bigint, bigint, bigint];

const IDENTITY: Matrix = [1n, 0n, 0n, 1n];
const DOUBLE_BITS = 52;
const RECURSIVE_FROM_BITS = 1_500;
export const SMALL = 1n << 128n;

/** A pair a >= b >= 0 on its way to its gcd. */
class Pair {
  constructor(
    public a: bigint,
    public b: bigint,
    /** The length of `a`, or at first a bound on it. */
    public bits: number,
    /** What led here from the first pair, where that is wanted. */
    public matrix?: Matrix,
  ) {
    this.settle();
  }

  /** Shortens the pair by up to window/2 bits, with the quotients of its leading `window` bits. */
  advance(window: number): void {
    const drop = BigInt(Math.max(0, this.bits - window));
    const [a, b] = [this.a >> drop, this.b >> drop];
    const steps = window <= DOUBLE_BITS ? halveDoubles(Number(a), Number(b), window) : halve(a, b, window);
    const before = this.a;
    if (steps !== IDENTITY) this.transform(steps);
    if (this.a >= before && this.b > 0n) this.transform([0n, 1n, 1n, -(this.a / this.b)]);
  }

  private transform([p, q, r, s]: Matrix): void {
    let [a, b] = [p * this.a + q * this.b, r * this.a + s * this.b];
    if (a < 0n) [a, p, q] = [-a, -p, -q];
    if (b < 0n) [b, r, s] = [-b, -r, -s];
    if (a < b) [a, b, p, q, r, s] = [b, a, r, s, p, q];
    const m = this.matrix;
    [this.a, this.b, this.matrix] = [
      a,
      b,
      m && [p * m[0] + q * m[2], p * m[1] + q * m[3], r * m[0] + s * m[2], r * m[1] + s * m[3]],
    ];
    this.settle();
  }

  private settle(): void {
    for (let step = DOUBLE_BITS; ; step *= 2) {
      const drop = Math.max(0, this.bits - step);
      const top = this.a >> BigInt(drop);
      this.bits =
        drop +
        (top === 0n ? 0 : step === DOUBLE_BITS ? Math.floor(Math.log2(Number(top))) + 1 : top.toString(2).length);
      if (top > 0n || drop === 0) return;
    }
  }
}

function halveDoubles(a: number, b: number, bits: number): Matrix {
  let p = 1,
    q = 0,
    r = 0,
    s = 1;
  for (const bound = 2 ** (bits / 2 + 1); b > bound;) {
    const quotient = Math.floor(a / b);
    const rest = a - quotient * b,
      nextR = p - quotient * r,
      nextS = q - quotient * s;
    a = b;
    b = rest;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  return q === 0 ? IDENTITY : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** The steps that take a pair of so many bits to about half that length. */
function halve(a: bigint, b: bigint, bits: number): Matrix {
  const pair = new Pair(a, b, bits, IDENTITY);
  const target = (bits >> 1) + 8;
  for (const bound = 1n << BigInt(target); pair.b > bound;) {
    pair.advance(Math.min(2 * (pair.bits - target) + 4, bits < RECURSIVE_FROM_BITS ? DOUBLE_BITS : bits >> 1));
  }
  return pair.matrix ?? IDENTITY;
}

/** For a >= b >= 0 of at most so many bits, a pair with the same gcd whose second member is below SMALL. */
export function shrink(a: bigint, b: bigint, bits: number): [bigint, bigint] {
  const pair = new Pair(a, b, bits);
  while (pair.b >= SMALL) pair.advance(pair.bits < 4 * RECURSIVE_FROM_BITS ? DOUBLE_BITS : pair.bits >> 1);
  return [pair.a, pair.b];
}
