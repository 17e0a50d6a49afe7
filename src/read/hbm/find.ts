/** Tells mappings by their root element, whatever their names, in folders and in jars. It loads no XML parser. */
import { attempt } from "../../support/diagnostics.js";
import { hasMark } from "../../support/mark.js";
import { bytesOfFile, MIB } from "../java/compiled/files.js";
import { Zip } from "../java/compiled/zip.js";

/** Those that a folder or a jar is searched for. */
export const MAY_BE_MAPPING: RegExp = /\.(xml|hbm)$/i;

/** Enough for the licence above the root. */
const HEAD_BYTES = 32 * 1024;
const LARGEST_ENTRY = 64 * MIB;
const FIRST_NAME = /^(?:<\?[^>]*>\s*)*<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([\w.-]+)/;

function rootIn(bytes: Buffer): string | undefined {
  // Without its zeros, the ASCII in UTF-16 reads as it does in any other encoding.
  const head = bytes.toString("latin1", 0, HEAD_BYTES).replaceAll("\0", "");
  return FIRST_NAME.exec(head.replace(/<!--[\s\S]*?-->/g, "").replace(/^[^<\w]*/, ""))?.[1];
}

/** The name of a file's root element. Undefined if it is no XML, or cannot be read. */
export function rootOf(file: string): string | undefined {
  return attempt([], () => rootIn(bytesOfFile(file).read(0, HEAD_BYTES)));
}

/** The XML files inside jars, by their paths: `shop.jar!/m/Order.hbm.xml`. The reader of classes reports a damaged jar. */
export class PackedFiles {
  private readonly readers: Map<string, () => Buffer> = new Map();

  /** @param edited Files on disk that are to be read as these bytes. */
  constructor(
    jars: readonly string[],
    private readonly edited?: ReadonlyMap<string, Uint8Array>,
  ) {
    for (const jar of jars) {
      const zip = attempt([], () => new Zip(jar, bytesOfFile(jar)));
      for (const entry of zip?.entries.values() ?? []) {
        if (zip && MAY_BE_MAPPING.test(entry.name) && entry.size <= LARGEST_ENTRY)
          this.readers.set(zip.pathOf(entry), () => zip.read(entry, LARGEST_ENTRY, "an XML file"));
      }
    }
  }

  /** Those that were written by hand. */
  mappings(): string[] {
    return [...this.readers].flatMap(([path, read]) => {
      const bytes = attempt([], read);
      if (!bytes) return /\.hbm\.xml$/i.test(path) ? path : [];
      return rootIn(bytes) === "hibernate-mapping" && !hasMark(bytes.toString("latin1", 0, HEAD_BYTES)) ? path : [];
    });
  }

  /** The one that a class loader would find under this name. */
  resource(name: string): string | undefined {
    const endings = ["!/", "-INF/classes/"].map((root) => root + name.replace(/^\//, ""));
    return [...this.readers.keys()].find((path) => endings.some((ending) => path.endsWith(ending)));
  }

  bytesOf(path: string): Uint8Array | undefined {
    return this.edited?.get(path) ?? this.readers.get(path)?.();
  }
}
