import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { HbmgenError } from "../support/diagnostics.js";
import { unreadable } from "../support/file-errors.js";

const MEGABYTE = 1024 * 1024;
const MAX_TEXT_BYTES = 64 * MEGABYTE;
const SAMPLE_BYTES = 4096;
const DECLARATION_BYTES = 200;
const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/;
const RESAVE = "Save it as UTF-8.";

// Bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1. Some Node releases decode both alike.
export const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

// One UTF-8 sequence, or else one byte, in bytes read as Latin-1.
const BEYOND_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A user's text file, however their editor saved it, with LF line ends and no byte order mark. */
export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

/** The bytes of a text file. */
export function readBytes(path: string): Buffer {
  try {
    checkSize(statSync(path).size, path);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof HbmgenError ? error : unreadable(path, error);
  }
}

/** As `readText`, for bytes that are already in memory. `path` is for messages. */
export function decodeText(bytes: Uint8Array, path: string): string {
  const text = (decodeAsDeclared(bytes, path) ?? decodeExactly(bytes, path).text).replace(/^\uFEFF+/, "");
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** XML that names its encoding. Unicode and Windows-1252, which editors mix up, are told by their bytes like any other text. */
function decodeAsDeclared(bytes: Uint8Array, file: string): string | undefined {
  if (bytes[0] !== "<".charCodeAt(0)) return undefined;
  const name = DECLARED_ENCODING.exec(Buffer.from(bytes.subarray(0, DECLARATION_BYTES)).toString("latin1"))?.[1];
  if (name === undefined || /^(utf-?\d|us-ascii|ascii|(windows-|cp)1252)/i.test(name)) return undefined;
  checkSize(bytes.length, file);
  // Java has names of its own for some.
  const label = name.replace(/^(?:iso)?[-_]?8859[-_]/i, "iso-8859-").replace(/^(euc|koi8)_/i, "$1-");
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch (error) {
    const cause = error instanceof RangeError ? "which hbmgen cannot read" : "and holds bytes that are not";
    throw notText(file, `The file declares the encoding ${name}, ${cause}.`);
  }
}

/** The text with its line ends and byte order mark, for a caller that writes it back as it was. */
export function decodeExactly(data: Uint8Array, path: string): { text: string; encoding: Encoding } {
  checkSize(data.length, path);
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const encoding = encodingOf(bytes, path);
  if (encoding === "utf-8") return { text: isUtf8(bytes) ? bytes.toString("utf8") : decodeMixed(bytes), encoding };
  if (encoding === "windows-1252") return { text: decodeWindows1252(bytes), encoding };
  if (bytes.length % 2 === 1) throw notText(path, "The file is in UTF-16 and ends in the middle of a character.");
  return { text: (encoding === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le"), encoding };
}

function checkSize(size: number, file: string): void {
  if (size <= MAX_TEXT_BYTES) return;
  throw new HbmgenError({
    code: "too-large",
    file,
    message: `The file has ${Math.ceil(size / MEGABYTE)} MB, and the limit for a text file is ${MAX_TEXT_BYTES / MEGABYTE} MB.`,
    fix: "Split it, or leave it out of the inputs.",
  });
}

function encodingOf(bytes: Buffer, file: string): Encoding {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") throw notText(file, "The file is in UTF-32.");
  if (start.startsWith("fffe")) return "utf-16le";
  if (start.startsWith("feff")) return "utf-16be";

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.includes(0)) {
    const [even, odd] = [shareOfZeros(sample, 0), shareOfZeros(sample, 1)];
    // Source text is mostly ASCII, which in UTF-16 has a zero in every other byte.
    if (odd > 0.3 && even < 0.1) return "utf-16le";
    if (even > 0.3 && odd < 0.1) return "utf-16be";
    if (even + odd > 0.1 || !isUtf8(bytes)) throw notText(file, "The file holds binary data, not text.");
  }
  if (isUtf8(bytes)) return "utf-8";
  if (start.startsWith("efbbbf")) throw notText(file, "The file is marked as UTF-8 but holds bytes that are not.");
  return isMostlyUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Windows-1252 text forms a UTF-8 sequence only by rare accident. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let lead = 0;
  for (const [found] of bytes.toString("latin1").matchAll(BEYOND_ASCII)) lead += found.length > 1 ? 1 : -1;
  return lead >= 0;
}

/** UTF-8 in which another editor has left some bytes of Windows-1252. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString("latin1").replace(BEYOND_ASCII, (found) => {
    const character = Buffer.from(found, "latin1");
    return found.length > 1 ? character.toString("utf8") : decodeWindows1252(character);
  });
}

function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

function shareOfZeros(sample: Buffer, parity: 0 | 1): number {
  let zeros = 0;
  for (let index = parity; index < sample.length; index += 2) if (sample[index] === 0) zeros++;
  return (zeros * 2) / sample.length;
}

function notText(file: string, message: string): HbmgenError {
  return new HbmgenError({ code: "not-text", file, message, fix: RESAVE });
}
