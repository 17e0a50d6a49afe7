/** A user's text file as text that gives the same bytes again, whatever its encoding. What is added has to be ASCII. */
import { isUtf8 } from "node:buffer";
import { decodeExactly, readBytes } from "./text.js";

export interface Editable {
  path: string;
  bytes: Uint8Array;
  /** With its byte order mark and line ends. */
  text: string;
  encode(text: string): Uint8Array;
}

export function readEditable(path: string): Editable {
  const bytes = readBytes(path);
  const { text, encoding } = decodeExactly(bytes, path);
  if (encoding === "utf-16le") return { path, bytes, text, encode: (edited) => Buffer.from(edited, "utf16le") };
  if (encoding === "utf-16be")
    return { path, bytes, text, encode: (edited) => Buffer.from(edited, "utf16le").swap16() };
  // Latin-1 has a character for every byte.
  const kept = isUtf8(bytes) ? "utf8" : "latin1";
  return { path, bytes, text: bytes.toString(kept), encode: (edited) => Buffer.from(edited, kept) };
}
