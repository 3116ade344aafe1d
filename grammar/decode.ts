/** Windows-1252 at 0x80 to 0x9f, where it differs from Latin-1. Some Node versions decode the two alike. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in Windows-1252. */
export function decode(bytes: Uint8Array): string {
  return decodeAny(bytes)
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\cZ$/, "");
}

function decodeAny(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (bytes.length % 4 === 0 && ((c === 0 && d === 0) || (a === 0 && b === 0)))
    return decodeUtf32(bytes, c === 0 && d === 0);
  if (a === 0xff && b === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (a === 0xfe && b === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const [even, odd] = [zerosFrom(bytes, 0), zerosFrom(bytes, 1)];
  if (Math.max(even, odd) * 4 > bytes.length)
    return new TextDecoder(odd > even ? "utf-16le" : "utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}

/** The zero bytes at every second place: in UTF-16 each ASCII character has one. */
function zerosFrom(bytes: Uint8Array, start: number): number {
  let zeros = 0;
  for (let i = start; i < bytes.length; i += 2) if (bytes[i] === 0) zeros++;
  return zeros;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = Array.from({ length: bytes.length / 4 }, (_, i) => view.getUint32(4 * i, littleEndian));
  return codes.map((code) => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd)).join("");
}
