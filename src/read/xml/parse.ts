/** XML as elements that know their file and line. Nothing is fetched: only the caller's loader opens another file. */
import { XmlElement as ParsedElement, parseXml, XmlDocumentType, XmlError, XmlText } from "@rgrove/parse-xml";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { setOwn } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { HeapBudget } from "../heap-budget.js";
import { declaredEntities, type EntityDefinition, type EntityLoader } from "./entities.js";

export interface XmlDocument {
  root: XmlElement;
  /** The public and system ids of its DOCTYPE, joined by a space. */
  doctype: string;
}

/** Stands on both sides of an entity's name until it is expanded. No XML text can hold it. */
const MARK = "\uFFFF";
const MAX_EXPANDED_CHARACTERS = 16 * 1024 * 1024;
/** What one expansion counts for at least, so that entities with no text also reach the limit. */
const MIN_EXPANSION_COST = 256;
const MAX_DEPTH = 200;

interface FileLine {
  file: string;
  line: number;
}

/** A text that is being read: a file, or the value of an entity. */
interface Part {
  file: string;
  lineAt: (offset: number) => number;
  /** The entities whose expansion led here. */
  open: readonly string[];
}

/** Malformed XML is an `HbmgenError` with the file and line. Without a loader, an external entity is one too. */
export function parseDocument(text: string, file: string, load: EntityLoader = refuseEntity): XmlDocument {
  new HeapBudget().takeText(text, "xml", file);
  const part: Part = { file, lineAt: lineCounter(text), open: [] };
  const document = parse(text, file, (line) => line);
  const doctype = document.children.find((node) => node instanceof XmlDocumentType);
  const entities = located({ file, line: doctype ? part.lineAt(doctype.start) : 1 }, () =>
    declaredEntities(doctype?.internalSubset ?? "", file, load),
  );
  if (!document.root) throw malformed({ file, line: 1 }, "It has no root element");
  return {
    root: new Expansion(entities, load).element(document.root, part, undefined, 0),
    doctype: `${doctype?.publicId ?? ""} ${doctype?.systemId ?? ""}`.trim(),
  };
}

class Expansion {
  private budget: number = MAX_EXPANDED_CHARACTERS;

  constructor(
    private readonly entities: ReadonlyMap<string, EntityDefinition>,
    private readonly load: EntityLoader,
  ) {}

  element(parsed: ParsedElement, part: Part, parentFile: string | undefined, depth: number): XmlElement {
    const place = { file: part.file, line: part.lineAt(parsed.start) };
    if (depth > MAX_DEPTH) throw malformed(place, `Its elements nest more than ${MAX_DEPTH} deep`);
    const tag = parsed.name.slice(parsed.name.indexOf(":") + 1);
    const element: XmlElement = part.file === parentFile ? { tag, line: place.line } : { tag, ...place };
    for (const [name, value] of Object.entries(parsed.attributes)) {
      if (/^(xmlns$|xmlns:|xsi:)/.test(name)) continue;
      element.attributes ??= {};
      setOwn(element.attributes, name, value.includes(MARK) ? this.attributeValue(value, place, part) : value);
    }
    const text = this.content(parsed, part, element, part.file, depth).trim();
    if (text) element.text = text;
    return element;
  }

  /** Adds the elements to `into`, which is in `intoFile`, and returns the text. */
  private content(parsed: ParsedElement, part: Part, into: XmlElement, intoFile: string, depth: number): string {
    let text = "";
    for (const node of parsed.children) {
      if (node instanceof ParsedElement) {
        into.children ??= [];
        into.children.push(this.element(node, part, intoFile, depth + 1));
      } else if (node instanceof XmlText && node.text.includes(MARK)) {
        let line = part.lineAt(node.start);
        node.text.split(MARK).forEach((piece, position) => {
          if (position % 2 === 1) {
            text += this.content(...this.fragment(piece, { file: part.file, line }, part), into, intoFile, depth + 1);
          } else {
            text += piece;
            line += piece.split("\n").length - 1;
          }
        });
      } else if (node instanceof XmlText) text += node.text;
    }
    return text;
  }

  private attributeValue(value: string, place: FileLine, part: Part): string {
    const holder: XmlElement = { tag: "", line: place.line };
    const pieces = value
      .split(MARK)
      .map((piece, position) =>
        position % 2 === 0 ? piece : this.content(...this.fragment(piece, place, part), holder, place.file, 0),
      );
    if (holder.children) throw malformed(place, "An entity puts an element into an attribute's value");
    return pieces.join("");
  }

  /** An entity's content, inside an element that stands for it. */
  private fragment(name: string, place: FileLine, { open }: Part): [ParsedElement, Part] {
    const entity = this.entities.get(name);
    if (!entity) throw malformed(place, `The entity &${name}; is not declared in the file's DOCTYPE`);
    if (open.includes(name)) throw malformed(place, `The entity &${name}; includes itself`);
    const isInternal = "value" in entity;
    const { file, text } = isInternal
      ? { file: place.file, text: entity.value }
      : located(place, () => this.load(entity.systemId, entity.declaredIn));
    this.budget -= Math.max(text.length, MIN_EXPANSION_COST);
    if (this.budget < 0 || open.length > MAX_DEPTH) throw malformed(place, "Its entities expand without bounds");
    const wrapped = `<entity>${text.replace(/^<\?xml\s[^>]*\?>/, (found) => found.replace(/[^\n]/g, ""))}</entity>`;
    const { root } = parse(wrapped, file, (line) => (isInternal ? place.line : line));
    if (!root) throw malformed(place, `The entity &${name}; cannot be read`);
    return [root, { file, lineAt: isInternal ? () => place.line : lineCounter(wrapped), open: [...open, name] }];
  }
}

function parse(text: string, file: string, reportedLine: (line: number) => number): ReturnType<typeof parseXml> {
  try {
    return parseXml(text, {
      includeOffsets: true,
      preserveDocumentType: true,
      resolveUndefinedEntity: (reference) => `${MARK}${reference.slice(1, -1)}${MARK}`,
    });
  } catch (error) {
    if (error instanceof RangeError) throw malformed({ file, line: 1 }, "Its elements nest too deeply");
    if (!(error instanceof XmlError)) throw error;
    throw malformed({ file, line: reportedLine(error.line) }, error.message.replace(/ \(line \d+.*/s, ""));
  }
}

/** Offsets must be asked for in rising order, as a walk of the document does. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    return line;
  };
}

/** Gives a loader's complaint the place of the reference. */
function located<T>(place: FileLine, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof HbmgenError)) throw error;
    throw new HbmgenError(error.diagnostics.map((problem) => (problem.file ? problem : { ...problem, ...place })));
  }
}

function malformed(place: FileLine, cause: string): HbmgenError {
  return new HbmgenError({ code: "malformed-xml", ...place, message: `${cause}.` });
}

function refuseEntity(systemId: string): never {
  throw new HbmgenError({
    code: "xml-entity",
    message: `The entity "${systemId}" is in another file, which is not read for this kind of document.`,
    fix: "Put its content in place of the reference.",
  });
}
