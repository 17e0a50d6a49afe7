/** Puts lines into a source in the style of their surroundings. */

import type {
  AnnotationOutline,
  ClassOutline,
  Declared,
  ImportOutline,
  SourceOutline,
} from "../../model/jpa/source-outline.js";
import { compareText, groupBy } from "../../support/collections.js";
import { INDENT, LINE_WIDTH } from "./spelling.js";

interface Insertion {
  at: number;
  text: string;
}

export class Layout {
  readonly equals: string;
  private readonly lineEnd: string;
  private readonly step: string;
  private readonly insertions: Insertion[] = [];

  constructor(private readonly source: SourceOutline) {
    const { text, code } = source;
    const count = (pattern: RegExp, within: string): number => within.match(pattern)?.length ?? 0;
    const ends = groupBy(text.match(/\r\n?|\n/g) ?? [], String);
    this.lineEnd = [...ends.values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? "\n";
    this.equals = count(/@\w+\(\s*\w+=/g, code) > count(/@\w+\(\s*\w+ =/g, code) ? "=" : " = ";
    this.step = /^[ \t]+(?=\S)/m.exec(code.slice(source.classes[0]?.bodyStart).replace(/^.*/, ""))?.[0] ?? INDENT;
  }

  /** What is left of a line after the indentation of a declaration. */
  widthAt({ start }: Declared): number {
    return LINE_WIDTH - this.indentAt(start).replaceAll("\t", INDENT).length;
  }

  hasBraceOnOwnLine({ bodyStart }: ClassOutline): boolean {
    return this.startsLine(bodyStart);
  }

  /** After the annotations that it has, where those have lines of their own. */
  annotate(declared: Declared, lines: string[]): void {
    if (lines.length === 0) return;
    const { start, afterAnnotations } = declared;
    const at = this.startsLine(afterAnnotations) ? afterAnnotations : start;
    if (!this.startsLine(at)) {
      this.insertions.push({ at, text: `${lines.map((line) => line.trim()).join(" ")} ` });
      return;
    }
    const before = this.lineStart(start);
    const isCrowded =
      this.startsLine(start) &&
      /;[^\S\r\n]*(\/\/.*)?(\r\n?|\n)$/.test(this.source.text.slice(Math.max(0, before - 200), before));
    if (isCrowded) this.insertions.push({ at: before, text: this.lineEnd });
    this.insertions.push({ at: this.lineStart(at), text: this.block(lines, this.indentAt(at)) });
    // What follows at once would seem to have the annotations too.
    const end = at + (/^[^;{}]*;[^\S\r\n]*(\r\n?|\n)/.exec(this.source.code.slice(at, at + 400))?.[0].length ?? 0);
    if (end > at && /^[ \t]*[^\s}]/.test(this.source.text.slice(end, end + 200)))
      this.insertions.push({ at: end, text: this.lineEnd });
  }

  complete({ end, follows }: AnnotationOutline, elements: string): void {
    const text = { element: `, ${elements}`, parenthesis: elements, name: `(${elements})` }[follows];
    this.insertions.push({ at: end, text });
  }

  /** At the start of a class, before an empty line. */
  addField({ start, bodyStart }: ClassOutline, lines: string[]): void {
    this.insertions.push(this.afterLineOf(bodyStart + 1, this.block([...lines, ""], this.indentAt(start) + this.step)));
  }

  /** At the end of a class, after an empty line. */
  addMember(outline: ClassOutline, lines: string[]): void {
    const { bodyStart, bodyEnd, start } = outline;
    const { text } = this.source;
    const block = this.block(lines, this.indentAt(start) + this.step);
    if (!this.startsLine(bodyEnd)) {
      this.insertions.push({ at: bodyEnd, text: this.lineEnd + block });
      return;
    }
    const last = bodyStart + text.slice(bodyStart, bodyEnd).trimEnd().length;
    const at = last + (/^[^\S\r\n]*(\r\n?|\n)/.exec(text.slice(last, bodyEnd))?.[0].length ?? 0);
    this.insertions.push({ at, text: this.lineEnd + block });
  }

  /** Each goes beside those that it shares the most with, in their order. */
  addImports(names: readonly string[]): void {
    const { imports, packageEnd, text } = this.source;
    const { lineEnd } = this;
    const plain = imports.filter(({ isStatic }) => !isStatic);
    const hasGroups =
      new Set(plain.map(({ name }) => name.split(".")[0])).size < 2 ||
      /\n\s*\n/.test(text.slice(plain[0]?.start, plain.at(-1)?.end));
    const insertions: Insertion[] = [];
    let group: string | undefined;
    for (const name of names) {
      const [top] = name.split(".");
      const gap = hasGroups && top !== group ? lineEnd : "";
      const kin = nearestOf(name, plain);
      const statement = `import ${name};${lineEnd}`;
      const next = kin.find((each) => compareText(each.name, name) > 0);
      const jdk = /^(javax|jakarta)\./.test(name) ? plain.findLast((each) => each.name.startsWith("java.")) : undefined;
      const before = kin.at(-1) ?? jdk ?? plain.findLast((each) => compareText(each.name, name) < 0);
      const anchor = before?.end ?? (plain[0] ? undefined : (imports.at(-1)?.end ?? packageEnd));
      const first = plain[0]?.start ?? (text.startsWith("\uFEFF") ? 1 : 0);
      if (next) insertions.push({ at: next.start, text: statement });
      else if (anchor !== undefined) insertions.push(this.afterLineOf(anchor, (kin[0] ? "" : gap) + statement));
      else {
        const isLast = !names.some((other) => compareText(other, name) > 0 && other.startsWith(`${top}.`));
        insertions.push({ at: first, text: statement + (isLast && hasGroups ? lineEnd : "") });
      }
      group = top;
    }
    // A class may start where they end.
    this.insertions.unshift(...insertions);
  }

  text(): string {
    const { text } = this.source;
    let edited = "";
    let copied = 0;
    let previous: Insertion | undefined;
    const isGap = (insertion: Insertion): boolean => insertion.text === this.lineEnd;
    for (const insertion of this.insertions.toSorted((a, b) => a.at - b.at || Number(isGap(b)) - Number(isGap(a)))) {
      const isSecondGap = isGap(insertion) && previous?.at === insertion.at;
      edited += text.slice(copied, insertion.at) + (isSecondGap ? "" : insertion.text);
      [copied, previous] = [insertion.at, insertion];
    }
    return edited + text.slice(copied);
  }

  private afterLineOf(offset: number, text: string): Insertion {
    const rest = /^[^\S\r\n]*(\/\/.*)?(\r\n?|\n)/.exec(this.source.text.slice(offset, offset + 400));
    return rest ? { at: offset + rest[0].length, text } : { at: offset, text: this.lineEnd + text };
  }

  private block(lines: string[], indent: string): string {
    const restyled = (line: string): string =>
      line.replace(/^( {4})+/, (found) => this.step.repeat(found.length / INDENT.length));
    return lines.map((line) => (line ? indent + restyled(line) : "") + this.lineEnd).join("");
  }

  private lineStart(offset: number): number {
    const { text } = this.source;
    let start = offset;
    while (start > 0 && !"\r\n\uFEFF".includes(text.charAt(start - 1))) start--;
    return start;
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.source.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }

  private startsLine(offset: number): boolean {
    return this.lineStart(offset) + this.indentAt(offset).length === offset;
  }
}

/** The imports that share the most of its package with a name, if any share the start of it. */
function nearestOf(name: string, imports: readonly ImportOutline[]): ImportOutline[] {
  const segments = name.split(".");
  for (let length = segments.length - 1; length > 0; length--) {
    const prefix = `${segments.slice(0, length).join(".")}.`;
    const kin = imports.filter((each) => each.name.startsWith(prefix));
    if (kin[0]) return kin;
  }
  return [];
}
