import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { HbmgenError } from "../../../support/diagnostics.js";
import { unreadable } from "../../../support/file-errors.js";
import type { JavaClass } from "../java-class.js";
import { parseClassFile } from "./class-file.js";

export const MIB = 1024 * 1024;
export const LARGEST_CLASS: number = 32 * MIB;

/** Bytes that are read piecemeal: a run needs little of most jars on its classpath. */
export interface ByteSource {
  size: number;
  /** Gives fewer bytes than asked for at the end. */
  read(position: number, length: number): Buffer;
}

export function tooLarge(file: string, limit: number, what: string): HbmgenError {
  return new HbmgenError({
    code: "too-large",
    file,
    message: `It is over the limit of ${limit / MIB} MiB for ${what}.`,
    fix: "Leave it out, or unpack the classes that you need into a folder.",
  });
}

function withOpenFile<T>(file: string, use: (descriptor: number) => T): T {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    return use(descriptor);
  } catch (error) {
    throw error instanceof HbmgenError ? error : unreadable(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readInto(buffer: Buffer, descriptor: number, position: number): Buffer {
  return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, position));
}

export function bytesOfFile(file: string): ByteSource {
  return {
    size: withOpenFile(file, (descriptor) => fstatSync(descriptor).size),
    read: (position, length) =>
      withOpenFile(file, (descriptor) => readInto(Buffer.allocUnsafe(length), descriptor, position)),
  };
}

export function bytesOfBuffer(buffer: Buffer): ByteSource {
  return { size: buffer.length, read: (position, length) => buffer.subarray(position, position + length) };
}

/** Nearly every class fits, and is then read with no allocation and no look at its size. */
const reused: Buffer = Buffer.allocUnsafe(256 * 1024);

export function readClassFile(file: string): JavaClass {
  const bytes = withOpenFile(file, (descriptor) => {
    const start = readInto(reused, descriptor, 0);
    if (start.length < reused.length) return start;
    const { size } = fstatSync(descriptor);
    if (size > LARGEST_CLASS) throw tooLarge(file, LARGEST_CLASS, "a class file");
    return readInto(Buffer.allocUnsafe(size), descriptor, 0);
  });
  return parseClassFile(bytes, file);
}
