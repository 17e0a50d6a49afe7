import { isRecord, ownValue } from "../../../support/collections.js";
import type { SchemaDocument } from "../documents.js";

export type Keywords = Readonly<Record<string, unknown>>;

/** A place in a document. There is one node for each, so nodes can be compared and used as keys. */
export class SchemaNode {
  /** Empty for `true`, `false` and whatever else is not an object. */
  readonly keywords: Keywords;
  private children?: Map<string, SchemaNode>;

  constructor(
    readonly document: SchemaDocument,
    readonly value: unknown = document.content,
    readonly parent?: SchemaNode,
    readonly key: string = "",
  ) {
    this.keywords = isRecord(value) ? value : {};
  }

  child(key: string): SchemaNode | undefined {
    const isIndex = Array.isArray(this.value) && /^\d+$/.test(key);
    const value = isIndex && Array.isArray(this.value) ? this.value[Number(key)] : ownValue(this.keywords, key);
    if (value === undefined) return undefined;
    this.children ??= new Map();
    const child = this.children.get(key) ?? new SchemaNode(this.document, value, this, key);
    this.children.set(key, child);
    return child;
  }

  /** The items of an array, or the values of an object. */
  entries(): SchemaNode[] {
    const keys = Object.keys(Array.isArray(this.value) ? this.value : this.keywords);
    return keys.flatMap((key) => this.child(key) ?? []);
  }

  /** The entries under a keyword such as `allOf` or `properties`. */
  under(keyword: string): SchemaNode[] {
    return this.child(keyword)?.entries() ?? [];
  }

  text(keyword: string): string | undefined {
    return textOf(this.keywords[keyword]);
  }

  get pointer(): string {
    return this.parent ? `${this.parent.pointer}/${this.key.replaceAll("~", "~0").replaceAll("/", "~1")}` : "#";
  }

  /** The key of this node's reference, if it has one. */
  get referenceKeyword(): string | undefined {
    return REFERENCES.find((keyword) => typeof this.keywords[keyword] === "string");
  }

  /** Its keys are names that the author chose, so `id` or `default` among them is no keyword. */
  get holdsNames(): boolean {
    if (!this.parent) return this.document.kind === "library";
    return NAME_HOLDERS.has(this.key) && !this.parent.holdsNames;
  }

  /** It is sample or literal data, in which `$id` and `$ref` mean nothing. */
  get isData(): boolean {
    return DATA.has(this.key) && !this.parent?.holdsNames;
  }
}

const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];
const NAME_HOLDERS = new Set(["properties", "patternProperties", "$defs", "definitions", "schemas", "responses"]);
const DATA = new Set(["enum", "const", "default", "example", "examples"]);

export function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
