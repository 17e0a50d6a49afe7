import type { JavaClass } from "../java-class.js";
import { parseClassFile } from "./class-file.js";
import { type ByteSource, bytesOfBuffer, bytesOfFile, LARGEST_CLASS, MIB, tooLarge } from "./files.js";
import { Zip, type ZipEntry } from "./zip.js";

const MOST_CLASS_BYTES = 2048 * MIB;
const LARGEST_LIBRARY = 512 * MIB;
const MOST_LIBRARY_BYTES = 2048 * MIB;

/** Where a Spring Boot jar, a war and a JDK module keep their own classes. */
const APPLICATION_ROOTS = ["BOOT-INF/classes/", "WEB-INF/classes/"];
const MODULE_ROOT = "classes/";
const LIBRARY = /^(?:BOOT|WEB)-INF\/lib(?:-provided)?\/[^/]+\.jar$/i;
const VERSIONED = /^META-INF\/versions\/(\d+)\/(.+)$/;

export class Jar {
  /** By the path that a class loader would ask for. */
  readonly classes = new Map<string, ZipEntry>();
  private readonly zip: Zip;
  private opened: Jar[] | undefined;

  constructor(file: string, source: ByteSource = bytesOfFile(file)) {
    this.zip = new Zip(file, source);
    const entries = [...this.zip.entries.values()].filter(({ name }) => name.endsWith(".class"));
    const roots = this.zip.entries.has(`${MODULE_ROOT}module-info.class`) ? [MODULE_ROOT] : APPLICATION_ROOTS;
    const root = roots.find((prefix) => entries.some(({ name }) => name.startsWith(prefix))) ?? "";
    const versioned: { version: number; path: string; entry: ZipEntry }[] = [];
    for (const entry of entries.filter(({ name }) => name.startsWith(root))) {
      const path = entry.name.slice(root.length);
      const [, version, inner] = VERSIONED.exec(path) ?? [];
      if (inner) versioned.push({ version: Number(version), path: inner, entry });
      else this.classes.set(path, entry);
    }
    if (versioned.length > 0 && this.isMultiRelease()) {
      for (const { path, entry } of versioned.sort((a, b) => a.version - b.version)) this.classes.set(path, entry);
    }
    if (totalSize(this.classes.values()) > MOST_CLASS_BYTES)
      throw tooLarge(file, MOST_CLASS_BYTES, "the classes of a jar");
  }

  read(entry: ZipEntry): JavaClass {
    return parseClassFile(this.zip.read(entry, LARGEST_CLASS, "a class file"), this.zip.pathOf(entry));
  }

  hasLibraries(): boolean {
    return this.libraryEntries().length > 0;
  }

  /** The jars that an application brings along. */
  libraries(): Jar[] {
    const { zip } = this;
    const entries = this.libraryEntries();
    if (totalSize(entries) > MOST_LIBRARY_BYTES) throw tooLarge(zip.file, MOST_LIBRARY_BYTES, "the jars inside a jar");
    this.opened ??= entries.map(
      (entry) => new Jar(zip.pathOf(entry), bytesOfBuffer(zip.read(entry, LARGEST_LIBRARY, "a jar inside a jar"))),
    );
    return this.opened;
  }

  private libraryEntries(): ZipEntry[] {
    return [...this.zip.entries.values()].filter(({ name }) => LIBRARY.test(name));
  }

  private isMultiRelease(): boolean {
    const manifest = this.zip.entries.get("META-INF/MANIFEST.MF");
    const text = manifest && this.zip.read(manifest, LARGEST_CLASS, "a manifest").toString("latin1");
    return /^Multi-Release: *true\s*$/im.test(text ?? "");
  }
}

function totalSize(entries: Iterable<ZipEntry>): number {
  return [...entries].reduce((sum, entry) => sum + entry.size, 0);
}
