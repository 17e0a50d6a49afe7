import type { MemberReader, MemberSyntax } from "./members.js";
import { QUOTED } from "./outline.js";

/** What may be a whole field or method with no initial value and no arguments to its annotations, after the one before. */
const DECLARATION = String.raw`(?<=[;{}])(\s*)([\w@][\w\s@.,<>[\]?]*(?:;|\([\w\s@.,<>[\]?]*\)[\w\s.,]*(?:;|\{\n*\})))`;
const CANDIDATE = new RegExp(`${QUOTED}|${DECLARATION}`, "g");

export interface Repeat {
  member: MemberSyntax;
  /** The offset after it. */
  end: number;
}

/**
 * The members of a file that an earlier file had letter for letter, such as `private Long id;`. Parsing is most of the
 * cost of a source, so the grammar is not shown them again. On the benchmark's 2,000 classes, which repeat most
 * members, that saves 40% of the CPU time of parsing. On OpenMRS's sources no difference shows.
 */
export class Repeats {
  /** The outline with spaces in their place. */
  readonly text: string;
  private readonly found: Repeat[] = [];
  private taken = 0;

  constructor(outline: string, members: MemberReader) {
    let text = "";
    CANDIDATE.lastIndex = 0;
    for (let match = CANDIDATE.exec(outline); match; match = CANDIDATE.exec(outline)) {
      const declaration = match[2] ?? "";
      const member = members.known(declaration);
      if (!member) continue;
      const end = CANDIDATE.lastIndex;
      text += outline.slice(text.length, end - declaration.length) + " ".repeat(declaration.length);
      this.found.push({ member, end });
    }
    this.text = text + outline.slice(text.length);
  }

  /** Whether one that is not yet taken ends before this offset. */
  hasOneBefore(offset: number): boolean {
    const next = this.found[this.taken];
    return next !== undefined && next.end <= offset;
  }

  takeBefore(offset: number): Repeat | undefined {
    return this.hasOneBefore(offset) ? this.found[this.taken++] : undefined;
  }
}
