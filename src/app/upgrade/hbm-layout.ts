import type { XmlElement } from "../../model/graph/xml-element.js";
import type { LayoutTable, MappingDocument } from "./layout.js";
import { addColumn, childOf, childrenOf, emptyTable, Layout, qualified, simpleNameOf, sizeOf } from "./layout.js";

const CLASSES = new Set(["class", "subclass", "joined-subclass", "union-subclass"]);
const COLLECTIONS = new Set(["set", "list", "bag", "idbag", "map", "array", "primitive-array"]);

/** The elements that stand for columns, each with the name that its column has by default, if not the member's. */
const COLUMN_HOLDERS = new Map(
  Object.entries({
    id: "id",
    version: "version",
    timestamp: "timestamp",
    property: "",
    "many-to-one": "",
    "key-property": "",
    "key-many-to-one": "",
    discriminator: "class",
    key: "id",
    element: "elt",
    "many-to-many": "elt",
    "collection-id": "id",
    index: "idx",
    "list-index": "idx",
    "map-key": "idx",
    "index-many-to-many": "idx",
    "map-key-many-to-many": "idx",
  }),
);

interface MappedClass {
  element: XmlElement;
  document: MappingDocument;
  name: string;
  parent: string | undefined;
}

export function hbmLayout(documents: MappingDocument[]): Layout {
  return new HbmReading(documents).layout;
}

class HbmReading {
  readonly layout: Layout = new Layout();
  private readonly classes: Map<string, MappedClass> = new Map();
  private readonly tables: Map<MappedClass, LayoutTable> = new Map();

  constructor(documents: MappingDocument[]) {
    for (const document of documents) this.collect(document.root, document, undefined);
    for (const mapped of this.classes.values()) this.members(mapped.element, mapped, this.tableOf(mapped), "");
    for (const mapped of this.classes.values()) this.inherit(mapped);
  }

  private collect(holder: XmlElement, document: MappingDocument, outer: string | undefined): void {
    for (const element of holder.children?.filter(({ tag }) => CLASSES.has(tag)) ?? []) {
      const { name = "", extends: parent } = element.attributes ?? {};
      const mapped = { element, document, name: fullName(name, document), parent: outer };
      this.classes.set(mapped.name, parent ? { ...mapped, parent: fullName(parent, document) } : mapped);
      this.collect(element, document, mapped.name);
    }
  }

  private tableOf(mapped: MappedClass): LayoutTable {
    const known = this.tables.get(mapped);
    if (known) return known;
    const { element, document, name } = mapped;
    const { table = simpleNameOf(name), schema, abstract } = element.attributes ?? {};
    const none = emptyTable(name, name, document.file);
    this.tables.set(mapped, none);
    if (abstract === "true" && (element.tag === "union-subclass" || childOf(element, "union-subclass"))) return none;
    const parent = this.classes.get(mapped.parent ?? "");
    const found =
      element.tag === "subclass" && parent
        ? this.tableOf(parent)
        : this.layout.table(qualified(schema, table), name, document.file);
    this.tables.set(mapped, found);
    return found;
  }

  /** A union subclass's table repeats the columns of its parent's. */
  private inherit(mapped: MappedClass): void {
    const parent = this.classes.get(mapped.parent ?? "");
    if (!parent || mapped.element.tag !== "union-subclass") return;
    for (const column of this.tableOf(parent).columns.values()) addColumn(this.tableOf(mapped), column);
  }

  private members(holder: XmlElement, mapped: MappedClass, table: LayoutTable, prefix: string): void {
    const { file } = mapped.document;
    for (const element of holder.children ?? []) {
      const { tag, attributes = {} } = element;
      const path = `${prefix}/${attributes.name ?? tag}`;
      if (COLUMN_HOLDERS.has(tag)) this.columns(element, mapped, table, path);
      else if (COLLECTIONS.has(tag)) this.collection(element, mapped, path);
      else if (tag === "join") {
        const name = qualified(attributes.schema, attributes.table ?? "");
        this.members(element, mapped, this.layout.table(name, mapped.name + path, file), prefix);
      } else if (!CLASSES.has(tag)) this.members(element, mapped, table, path);
    }
  }

  private collection(element: XmlElement, mapped: MappedClass, path: string): void {
    const { name = "", table = name, schema, inverse } = element.attributes ?? {};
    if (inverse === "true") return;
    const target = childOf(element, "one-to-many")?.attributes?.class;
    if (target === undefined) {
      const own = this.layout.table(qualified(schema, table), mapped.name + path, mapped.document.file);
      this.members(element, mapped, own, "");
      return;
    }
    const className = fullName(target, mapped.document);
    const found = this.classes.get(className);
    const theirs = found ? this.tableOf(found) : this.layout.table(className, className, mapped.document.file);
    this.members(element, mapped, theirs, mapped.name + path);
  }

  private columns(element: XmlElement, { document, name }: MappedClass, table: LayoutTable, path: string): void {
    const { attributes = {}, tag } = element;
    if (attributes.formula || childOf(element, "formula")) return;
    const nested = childrenOf(element, "column").map((column) => column.attributes ?? {});
    const inline = { ...attributes, name: attributes.column ?? attributes.name ?? COLUMN_HOLDERS.get(tag) ?? tag };
    const type = typeOf(element, document);
    (nested.length > 0 ? nested : [inline]).forEach((column, position) => {
      const sized = type && [type, ...sizeOf(column)].join(", ");
      addColumn(table, { name: column.name ?? "", owner: `${path}/${position}`, type: sized, file: document.file });
    });
    const sequence = parameter(childOf(element, "generator"), "sequence_name");
    if (sequence) this.layout.addSequence(sequence, name, document.file);
  }
}

function fullName(name: string, { root }: MappingDocument): string {
  return name.includes(".") ? name : qualified(root.attributes?.package, name);
}

function parameter(holder: XmlElement | undefined, name: string): string | undefined {
  return childrenOf(holder, "param").find(({ attributes }) => attributes?.name === name)?.text;
}

/** Each version of Hibernate has its own class for enums, and the column is the same. */
function typeOf({ tag, attributes }: XmlElement, { root }: MappingDocument): string | null {
  const type = attributes?.type ?? (tag === "discriminator" ? "string" : null);
  const definition = type?.includes(".")
    ? childrenOf(root, "typedef").find((typedef) => typedef.attributes?.name === type)
    : undefined;
  const byName = parameter(definition, "useNamed");
  if (byName === undefined) return type;
  return byName === "true" ? "string" : "ordinal";
}
