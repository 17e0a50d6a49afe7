const NEWLINE = 10;
const SPACE = 32;
const ASCII_END = 128;

/** Collects text and indents it on the way. Joining a million short strings, and indenting each level anew, costs far more. */
export class Printer {
  private bytes = Buffer.allocUnsafe(4096);
  private length = 0;
  private indentation = 0;
  /** The spaces that go before the next character, unless it ends the line. */
  private owed = 0;

  indent(width: number): void {
    this.indentation += width;
    this.owed += width;
  }

  outdent(width: number): void {
    this.indentation -= width;
    this.owed = Math.max(0, this.owed - width);
  }

  add(text: string): void {
    const most = this.length + text.length * (3 + this.indentation);
    if (most > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * most);
    const { bytes } = this;
    let { length, owed } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === NEWLINE) owed = this.indentation;
      else for (; owed > 0; owed--) bytes[length++] = SPACE;
      if (code < ASCII_END) bytes[length++] = code;
      else {
        const character = String.fromCodePoint(text.codePointAt(index) ?? code);
        length += bytes.write(character, length);
        index += character.length - 1;
      }
    }
    this.length = length;
    this.owed = owed;
  }

  /** Gives the text so far, and starts anew. */
  take(): string {
    const text = this.bytes.toString("utf8", 0, this.length);
    this.length = 0;
    return text;
  }
}
