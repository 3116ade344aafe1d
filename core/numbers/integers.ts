import { shrink, SMALL } from "./euclid.js";

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
    if (abs(b) >= SMALL) [a, b] = shrink(abs(a), abs(b), bitLength(a));
  }
  return abs(a);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b);
}

export function floorDiv(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a % b !== 0n && a < 0n !== b < 0n ? quotient - 1n : quotient;
}

export function bitLength(a: bigint): number {
  if (a === 0n) return 0;
  const hex = abs(a).toString(16);
  return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

/** The largest r with r^degree <= a, for a >= 0. */
export function integerRoot(a: bigint, degree: number): bigint {
  if (a < 2n) return a;
  if (degree >= bitLength(a)) return 1n;
  const d = BigInt(degree);
  let root = 1n << BigInt(Math.ceil(bitLength(a) / degree));
  for (;;) {
    const next = ((d - 1n) * root + a / root ** (d - 1n)) / d;
    if (next >= root) return root;
    root = next;
  }
}
