import { writeFile } from "../output/writer/write.js";
import { decodeExactly, type Encoding, readBytes, WINDOWS_1252 } from "../read/text.js";
import { HbmgenError } from "../support/diagnostics.js";
import { statOf } from "../support/paths.js";

/** The config as it was last seen on disk. It is written back in its own encoding. */
export class ConfigFile {
  /** With its own line ends, and without a byte order mark. */
  text = "{}\n";
  private bytes: Buffer | null;
  private readonly encoding: Encoding = "utf-8";
  private readonly mark: string = "";

  constructor(readonly path: string) {
    this.bytes = bytesAt(path);
    if (!this.bytes) return;
    const { text, encoding } = decodeExactly(this.bytes, path);
    this.text = text.replace(/^\uFEFF+/, "");
    this.mark = text.slice(0, text.length - this.text.length);
    this.encoding = encoding;
  }

  get exists(): boolean {
    return this.bytes !== null;
  }

  save(text: string): void {
    const now = bytesAt(this.path);
    if (now && this.bytes ? !now.equals(this.bytes) : now !== this.bytes) {
      throw new HbmgenError({
        code: "config-changed",
        file: this.path,
        message: "The file changed after this review read it, so nothing was written.",
        fix: "Reload to put your answers on top of the new file.",
      });
    }
    if (text === this.text) return;
    const bytes = encode(this.mark + text, this.encoding);
    writeFile(this.path, bytes);
    this.bytes = bytes;
    this.text = text;
  }
}

function bytesAt(path: string): Buffer | null {
  return statOf(path) ? readBytes(path) : null;
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text, "utf8");
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.from(text.replace(/[\x80-\x9f\u0100-\uffff]/g, inWindows1252), "latin1");
}

/** A character that the encoding lacks can only be in a string that we added, where JSON has an escape for it. */
function inWindows1252(character: string): string {
  const index = WINDOWS_1252.indexOf(character);
  return index >= 0 ? String.fromCharCode(0x80 + index) : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
