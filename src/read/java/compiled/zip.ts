/**
 * Reads single entries of a zip file, also behind the launch script of an executable Spring Boot jar. It is written by
 * hand since a run lists every jar of its classpath and reads little of each, and the synchronous libraries load whole
 * files. Listing 71 jars of 8,589 entries and reading one entry of each takes 57 ms of CPU time and 55 MB, against
 * 142 ms and 68 MB with fflate 0.8, and 544 ms and 164 MB with adm-zip 0.6 (medians of three processes).
 */
import { HbmgenError } from "../../../support/diagnostics.js";
import { requireLazily } from "../../../support/package-files.js";
import { type ByteSource, MIB, tooLarge } from "./files.js";

export interface ZipEntry {
  name: string;
  size: number;
  storedSize: number;
  method: number;
  isEncrypted: boolean;
  checksum: number;
  /** Of its local header. */
  position: number;
}

interface Directory {
  start: number;
  size: number;
  /** The size of whatever was put before the archive without adjusting its offsets. */
  shift: number;
}

const ENTRY = Buffer.from("PK\x03\x04", "latin1");
const END_SIZE = 22;
const END = Buffer.from("PK\x05\x06", "latin1");
const END_64 = Buffer.from("PK\x06\x06", "latin1");
const LOCATOR_64 = 0x07064b50;
const CENTRAL_HEADER = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const IN_ZIP_64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const LONGEST_TAIL = 0xffff + 1024;
/** What macOS and editors add. No package or class has a name that starts with a dot. */
const HIDDEN = /(?:^|\/)(?:__MACOSX\/|\.[^./])/;
const LARGEST_JAR = 4096 * MIB;
const LARGEST_DIRECTORY = 128 * MIB;

export class Zip {
  readonly entries = new Map<string, ZipEntry>();

  constructor(
    readonly file: string,
    private readonly source: ByteSource,
  ) {
    if (source.size > LARGEST_JAR) throw tooLarge(file, LARGEST_JAR, "a jar");
    const { start, size, shift } = this.findDirectory();
    if (size > LARGEST_DIRECTORY) throw tooLarge(file, LARGEST_DIRECTORY, "a jar's list of entries");
    if (start < 0 || shift < 0) throw broken(file, "its list of entries is not where it should be");
    const directory = source.read(start, size);
    for (let at = 0; at < size; ) at = this.addEntry(directory, at, shift);
  }

  pathOf(entry: ZipEntry): string {
    return `${this.file}!/${entry.name}`;
  }

  read(entry: ZipEntry, limit: number, what: string): Buffer {
    const file = this.pathOf(entry);
    if (Math.max(entry.size, entry.storedSize) > limit) throw tooLarge(file, limit, what);
    if (entry.isEncrypted) throw broken(file, "the entry is encrypted");
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw broken(file, "Java cannot undo the entry's compression");
    const header = entry.position < this.source.size ? this.source.read(entry.position, 30) : undefined;
    if (header?.length !== 30 || header.readUInt32LE(0) !== LOCAL_HEADER) throw broken(file, "the entry is missing");
    const stored = this.source.read(
      entry.position + 30 + header.readUInt16LE(26) + header.readUInt16LE(28),
      entry.storedSize,
    );
    const content = unpack(stored, entry);
    if (!content) throw broken(file, "the entry is damaged");
    return content;
  }

  /** The archive's comment may hold the bytes that start the end record, so each place that has them is tried. */
  private findDirectory(): Directory {
    const tailStart = Math.max(0, this.source.size - LONGEST_TAIL);
    const tail = this.source.read(tailStart, this.source.size - tailStart);
    let emptyOrDamaged: Directory | undefined;
    for (let end = tail.length - END_SIZE; end >= 0; end--) {
      end = tail.lastIndexOf(END, end);
      if (end < 0) break;
      const directory = directoryOf(tail, end, tailStart);
      const after = tail.subarray(end + END_SIZE + tail.readUInt16LE(end + 20));
      // Java allows padding at the end. Another header there shows a stored jar inside one that was cut short.
      if (!after.includes(ENTRY) && this.startsWithEntry(directory)) return directory;
      if (end + END_SIZE + tail.readUInt16LE(end + 20) === tail.length) emptyOrDamaged = directory;
    }
    if (emptyOrDamaged) return emptyOrDamaged;
    throw broken(this.file, "it is truncated, or no zip file at all");
  }

  private startsWithEntry({ start, size, shift }: Directory): boolean {
    return size >= 4 && start >= 0 && shift >= 0 && this.source.read(start, 4).readUInt32LE(0) === CENTRAL_HEADER;
  }

  private addEntry(directory: Buffer, at: number, shift: number): number {
    if (at + 46 > directory.length || directory.readUInt32LE(at) !== CENTRAL_HEADER) {
      throw broken(this.file, "its list of entries is damaged");
    }
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    let wide: number[] | undefined;
    const number = (offset: number): number => {
      const value = directory.readUInt32LE(at + offset);
      if (value !== IN_ZIP_64) return value;
      wide ??= zip64Numbers(directory.subarray(nameEnd, extraEnd));
      return wide.shift() ?? value;
    };
    const name = directory.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/");
    const next = extraEnd + directory.readUInt16LE(at + 32);
    if (HIDDEN.test(name)) return next;
    this.entries.set(name, {
      name,
      size: number(24),
      storedSize: number(20),
      position: number(42) + shift,
      method: directory.readUInt16LE(at + 10),
      isEncrypted: (directory.readUInt16LE(at + 8) & 1) !== 0,
      checksum: directory.readUInt32LE(at + 16),
    });
    return next;
  }
}

function directoryOf(tail: Buffer, end: number, tailStart: number): Directory {
  const end64 = end >= 76 && tail.readUInt32LE(end - 20) === LOCATOR_64 ? tail.lastIndexOf(END_64, end - 76) : -1;
  const size = end64 < 0 ? tail.readUInt32LE(end + 12) : Number(tail.readBigUInt64LE(end64 + 40));
  const offset = end64 < 0 ? tail.readUInt32LE(end + 16) : Number(tail.readBigUInt64LE(end64 + 48));
  const start = tailStart + (end64 < 0 ? end : end64) - size;
  return { start, size, shift: start - offset };
}

function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const data = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: data.length >> 3 }, (_, index) => Number(data.readBigUInt64LE(index * 8)));
  }
  return [];
}

/** Never makes more bytes than the entry declares. */
function unpack(stored: Buffer, { method, size, checksum }: ZipEntry): Buffer | undefined {
  const zlib: typeof import("node:zlib") = requireLazily("node:zlib");
  try {
    const options = { maxOutputLength: size + 1, chunkSize: size + 64 };
    const content = method === STORED ? stored : zlib.inflateRawSync(stored, options);
    // Node has had crc32 since 20.15.
    const isIntact = content.length === size && (zlib.crc32?.(content) ?? checksum) === checksum;
    return isIntact ? content : undefined;
  } catch {
    return undefined;
  }
}

function broken(file: string, cause: string): HbmgenError {
  const message = `The jar cannot be read: ${cause}.`;
  return new HbmgenError({ code: "bad-jar", file, message, fix: "Build or download it again." });
}
