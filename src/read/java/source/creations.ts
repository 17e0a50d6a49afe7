import { COMMENT, type Outline, QUOTED } from "./outline.js";

const TYPE = String.raw`[A-Za-z_$\x80-\uffff][\w$.\x80-\uffff]*`;
const TYPE_ARGUMENTS = String.raw`(?:<[^(){};=]{0,300}>\s*)?`;
const CREATION = new RegExp(
  String.raw`${COMMENT}|${QUOTED}|(?<![\w$\x80-\uffff])(?:new\s+(${TYPE})\s*${TYPE_ARGUMENTS}\(|(?<!\.)(${TYPE})${TYPE_ARGUMENTS}::\s*new\b)`,
  "g",
);

interface Creation {
  type: string;
  /** In the outline's text. */
  offset: number;
}

/** Each `new Type(...)` and `Type::new` of a file, to be taken in their order. */
export class Creations {
  /** The last comes first. */
  private readonly left: Creation[] = [];

  constructor({ text, blocks }: Outline) {
    this.find(text, undefined);
    for (const [end, code] of blocks) this.find(code, end - 1);
    this.left.sort((a, b) => b.offset - a.offset);
  }

  moveBefore(offset: number, types: string[]): void {
    for (let next = this.left.at(-1); next && next.offset < offset; next = this.left.at(-1)) {
      if (!types.includes(next.type)) types.push(next.type);
      this.left.pop();
    }
  }

  private find(code: string, offset: number | undefined): void {
    if (!code.includes("new")) return;
    for (const match of code.matchAll(CREATION)) {
      const type = match[1] ?? match[2];
      if (type) this.left.push({ type, offset: offset ?? match.index });
    }
  }
}
