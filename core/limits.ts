import { fail } from "./errors.js";

/** Sizes past which work stops with a `limit` error. docs/limits.md lists them. */
export const LIMITS = {
  inputCharacters: 20_000_000,
  nesting: 500,
  recursion: 2_000,
  numberBits: 40_000_000,
  degree: 200_000,
  dispersion: 10_000,
  order: 40,
  /** Terms that a sum or product may be written out to. */
  terms: 1_000_000,
} as const;

const NAMES: Record<keyof typeof LIMITS, string> = {
  inputCharacters: "the length of the input",
  nesting: "the depth of nesting",
  recursion: "the depth of recursion",
  numberBits: "the size of a number, in bits,",
  degree: "the degree",
  dispersion: "the distance between two roots or poles",
  order: "the order",
  terms: "the number of terms",
};

export function checkLimit(limit: keyof typeof LIMITS, size: number | bigint): void {
  if (!(size <= LIMITS[limit])) fail("limit", `${NAMES[limit]} exceeds the limit of ${LIMITS[limit]}`);
}
