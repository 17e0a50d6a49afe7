import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";
import { isRecord, setOwn } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { requireLazily } from "../../support/package-files.js";
import { MAX_ALIASED_VALUES, MAX_NESTING, tooDeep } from "./limits.js";

type Library = typeof import("js-yaml");

/** A number or boolean whose value does not give its text back, such as `1.10`, `010` or `True`. */
class Spelt {
  constructor(
    readonly value: unknown,
    readonly text: string,
  ) {}
}

const CORRECT = "Correct it, or leave the file out of the inputs.";
const RESOLVING_TAG = /^!(!|<tag:yaml\.org,2002:)(int|float|bool|null)>?$/;
/** The keywords whose values are values of the schema that has them. */
const INSTANCE_KEYWORDS = ["enum", "const", "default", "example", "examples"];

/** Each document as the JSON that it stands for: aliases are expanded, `<<` merges, and keys are text. */
export function parseYaml(text: string, file: string): unknown[] {
  const yaml: Library = requireLazily("js-yaml");
  try {
    // The library's own values would lose the text of numbers, and refuse the tags of other tools.
    return new Builder(yaml, yaml.parseEvents(text, { maxDepth: 2 * MAX_NESTING }), text, file).documents();
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    throw error.reason.includes("maxDepth") ? tooDeep(file) : invalid(file, (error.mark?.line ?? 0) + 1, error.reason);
  }
}

function invalid(file: string, line: number, cause: string, fix: string = CORRECT): HbmgenError {
  return new HbmgenError({ code: "schema-syntax", file, line, message: `Not valid YAML: ${cause}.`, fix });
}

const plainValue = (value: unknown): unknown => (value instanceof Spelt ? value.value : value);

class Builder {
  /** An anchor is here without its value while that is being read. */
  private readonly anchors = new Map<string, { value: unknown; size: number } | undefined>();
  /** The lists that hold a `Spelt`, each with the text in its place. */
  private readonly asText = new WeakMap<object, unknown[]>();
  private position = 0;
  private aliased = 0;

  constructor(
    private readonly yaml: Library,
    private readonly events: Event[],
    private readonly text: string,
    private readonly file: string,
  ) {}

  documents(): unknown[] {
    const documents: unknown[] = [];
    while (this.position++ < this.events.length) {
      while (!this.closes()) documents.push(plainValue(this.next()));
    }
    return documents;
  }

  /** Steps over the end of a document, a list or an object, if that is next. */
  private closes(): boolean {
    const event = this.events[this.position];
    if (event && event.type !== this.yaml.EVENT_ID.POP) return false;
    this.position++;
    return true;
  }

  private next(): unknown {
    const event = this.events[this.position++];
    if (!event || !("anchorStart" in event)) return null;
    if (event.type === this.yaml.EVENT_ID.ALIAS) return this.expand(event);
    if (event.anchorStart < 0) return this.build(event);
    const name = this.text.slice(event.anchorStart, event.anchorEnd);
    const before = this.position - 1 + this.aliased;
    this.anchors.set(name, undefined);
    const value = this.build(event);
    this.anchors.set(name, { value, size: this.position + this.aliased - before });
    return value;
  }

  private build(event: ScalarEvent | SequenceEvent | MappingEvent): unknown {
    if (event.type === this.yaml.EVENT_ID.SCALAR) return this.scalar(event);
    return event.type === this.yaml.EVENT_ID.SEQUENCE ? this.list() : this.object();
  }

  private scalar(event: ScalarEvent): unknown {
    const source = this.yaml.getScalarValue(this.text, event);
    const resolves =
      event.tagStart < 0
        ? event.style === this.yaml.SCALAR_STYLE.PLAIN
        : RESOLVING_TAG.test(this.text.slice(event.tagStart, event.tagEnd));
    if (!resolves) return source;
    const { value } = this.yaml.CORE_SCHEMA.resolveImplicitScalarTag(source);
    return value === null || String(value) === source ? value : new Spelt(value, source);
  }

  private list(): unknown[] {
    const items: unknown[] = [];
    while (!this.closes()) items.push(this.next());
    const list = items.map(plainValue);
    if (items.some((item) => item instanceof Spelt)) this.asText.set(list, items.map(this.textOf, this));
    return list;
  }

  private object(): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    const merged: Record<string, unknown>[] = [];
    let texts: [string, unknown][] | undefined;
    while (!this.closes()) {
      const start = this.events[this.position];
      const key = this.textOf(this.next());
      const name = typeof key === "string" ? key : JSON.stringify(key);
      const value = this.next();
      const isRepeated = Object.hasOwn(object, name) && !merged.some((other) => Object.hasOwn(other, name));
      if (isRepeated) throw invalid(this.file, this.lineOf(start), `the key "${name}" is repeated`);
      if (name === "<<" && [plainValue(value)].flat().every(isRecord)) {
        for (const source of [value].flat().filter(isRecord)) merged.push(mergeInto(object, source));
      } else {
        setOwn(object, name, plainValue(value));
        if (INSTANCE_KEYWORDS.includes(name)) texts = [...(texts ?? []), [name, this.textOf(value)]];
      }
    }
    // Authors leave `1.10` unquoted where the schema itself says that it is text.
    if (texts && [object.type].flat().includes("string")) for (const [name, text] of texts) object[name] = text;
    return object;
  }

  private textOf(value: unknown): unknown {
    if (value instanceof Spelt) return value.text;
    return (Array.isArray(value) && this.asText.get(value)) || value;
  }

  /** Nothing changes a parsed file, so an alias can be its anchor's own value. */
  private expand(event: AliasEvent): unknown {
    const name = this.text.slice(event.anchorStart, event.anchorEnd);
    const anchor = this.anchors.get(name);
    if (!this.anchors.has(name)) {
      throw invalid(this.file, this.lineOf(event), `no anchor &${name} comes before its alias`);
    }
    if (!anchor) {
      throw invalid(this.file, this.lineOf(event), `*${name} is inside its own anchor`, "Use $ref for recursion.");
    }
    this.aliased += anchor.size;
    if (this.aliased <= MAX_ALIASED_VALUES) return anchor.value;
    throw new HbmgenError({
      code: "too-many-aliases",
      file: this.file,
      line: this.lineOf(event),
      message: `Its aliases expand to more than ${MAX_ALIASED_VALUES.toLocaleString("en")} values, which is the limit.`,
      fix: "Use $ref in place of aliases that hold aliases.",
    });
  }

  private lineOf(event: Event | undefined): number {
    if (!event || !("anchorStart" in event)) return 1;
    const offset = "valueStart" in event ? event.valueStart : "start" in event ? event.start : event.anchorStart;
    return this.text.slice(0, Math.max(offset, 0)).split("\n").length;
  }
}

/** What an object states itself, before or after the merge, wins. */
function mergeInto(object: Record<string, unknown>, source: Record<string, unknown>): Record<string, unknown> {
  for (const [name, value] of Object.entries(source)) if (!Object.hasOwn(object, name)) setOwn(object, name, value);
  return source;
}
