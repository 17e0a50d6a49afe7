/** orm.xml names neither a class's parent nor a member's type, so those come from the model as it is now. */
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { LayoutTable, MappingDocument } from "./layout.js";
import { addColumn, childOf, childrenOf, emptyTable, Layout, qualified, simpleNameOf, sizeOf } from "./layout.js";

export interface ClassFacts {
  /** Undefined for a class that the model no longer has. */
  parentOf(className: string): string | null | undefined;
  /** The component or entity that a member holds, or holds many of. */
  classIn(className: string, member: string): string | undefined;
}

interface MappedClass {
  element: XmlElement;
  name: string;
  file: string;
}

/** Where the members of a class are being stored. */
interface Use {
  holder: MappedClass;
  table: LayoutTable;
  /** The members that lead here, each with a dot. */
  path: string;
  /** By path. The outermost wins. */
  overrides: ReadonlyMap<string, XmlElement>;
}

const COLUMN_TAGS = /^(column|(primary-key-|inverse-|map-key-)?join-column|(map-key|order|discriminator)-column)$/;
const MAX_DEPTH = 64;

export function ormLayout(documents: MappingDocument[], facts: ClassFacts): Layout {
  return new OrmReading(documents, facts).layout;
}

class OrmReading {
  readonly layout: Layout = new Layout();
  private readonly classes: Map<string, MappedClass> = new Map();
  private readonly used: Set<MappedClass> = new Set();
  private readonly tables: Map<MappedClass, LayoutTable> = new Map();

  constructor(
    documents: MappingDocument[],
    private readonly facts: ClassFacts,
  ) {
    for (const { root, file } of documents) {
      for (const element of root.children ?? []) {
        const name = element.attributes?.class;
        if (name) this.classes.set(name, { element, name, file });
        this.sequence(element, "", file);
      }
    }
    for (const holder of this.classes.values()) if (holder.element.tag === "entity") this.entity(holder);
    for (const holder of this.classes.values()) {
      if (this.used.has(holder) || holder.element.tag !== "mapped-superclass") continue;
      const table = this.layout.unknownTable(holder.name, holder.file);
      this.members(holder, { holder, table, path: "", overrides: new Map() });
    }
  }

  /** The class itself first. */
  private lineage(mapped: MappedClass): MappedClass[] {
    const found = [mapped];
    for (let name = this.facts.parentOf(mapped.name); name; name = this.facts.parentOf(name)) {
      const parent = this.classes.get(name);
      if (parent) found.push(parent);
    }
    return found;
  }

  private tableOf(entity: MappedClass): LayoutTable {
    const table = this.tables.get(entity) ?? this.newTable(entity);
    this.tables.set(entity, table);
    return table;
  }

  private newTable(entity: MappedClass): LayoutTable {
    const { element, name, file } = entity;
    const stated = childOf(element, "table")?.attributes;
    if (stated?.name) return this.layout.table(qualified(stated.schema, stated.name), name, file);
    if (this.facts.parentOf(name) === undefined) return this.layout.unknownTable(name, file);
    const lineage = this.lineage(entity);
    const root = lineage.findLast(isEntity) ?? entity;
    if (isTablePerClass(lineage)) return emptyTable(name, name, file);
    if (root !== entity) return this.tableOf(root);
    return this.layout.table(element.attributes?.name ?? simpleNameOf(name), name, file);
  }

  private entity(holder: MappedClass): void {
    const use = { holder, table: this.tableOf(holder), path: "", overrides: overridesIn(holder.element, "") };
    const lineage = this.lineage(holder);
    const parent = isTablePerClass(lineage) ? -1 : lineage.findIndex((each) => each !== holder && isEntity(each));
    this.columns(holder.element, use, "");
    for (const each of parent < 0 ? lineage : lineage.slice(0, parent)) this.members(each, use);
  }

  private members(declarer: MappedClass, use: Use): void {
    this.used.add(declarer);
    for (const member of childOf(declarer.element, "attributes")?.children ?? []) {
      const { name = "", "mapped-by": mappedBy } = member.attributes ?? {};
      if (member.tag === "transient" || mappedBy) continue;
      const path = use.path + name;
      const override = use.overrides.get(path);
      const inner = { ...use, overrides: new Map([...overridesIn(member, `${path}.`), ...use.overrides]) };
      const own = [override, member].flatMap((each) => childOf(each, "join-table") ?? []).at(0);
      const holder = own ?? childOf(member, "collection-table");
      if (holder) {
        const table = qualified(holder.attributes?.schema, holder.attributes?.name ?? name);
        inner.table = this.layout.table(table, `${use.holder.name}/${path}`, declarer.file);
        this.columns(holder, inner, path);
      } else if (member.tag === "one-to-many") {
        const target = this.classes.get(
          member.attributes?.["target-entity"] ?? this.facts.classIn(declarer.name, name) ?? "",
        );
        inner.table = target ? this.tableOf(target) : this.layout.unknownTable(use.holder.name, declarer.file);
      }
      const hasColumns = this.columns(override && !own ? override : member, inner, path, member);
      if (/^(basic|id|version)$/.test(member.tag) && !hasColumns) {
        addColumn(use.table, { name, owner: `${path}/column/0`, type: typeOf(member, {}), file: declarer.file });
      }
      if (/^(embedded|element-collection)/.test(member.tag) && !childOf(member, "column")) {
        this.embedded(member.attributes?.["target-class"] ?? this.facts.classIn(declarer.name, name), inner, path);
      }
      this.sequence(childOf(member, "sequence-generator"), use.holder.name, declarer.file);
    }
  }

  private embedded(className: string | undefined, use: Use, path: string): void {
    const component = this.classes.get(className ?? "");
    use.table.embedded.add(path);
    if (component && path.split(".").length <= MAX_DEPTH) {
      for (const each of this.lineage(component)) this.members(each, { ...use, path: `${path}.` });
      return;
    }
    for (const [member, override] of use.overrides) {
      const name = member.startsWith(`${path}.`) && childOf(override, "column")?.attributes?.name;
      if (name) addColumn(use.table, { name, owner: `${member}/column/0`, type: null, file: use.holder.file });
    }
  }

  /** Tells whether there were any. */
  private columns(holder: XmlElement, use: Use, path: string, member: XmlElement = holder): boolean {
    const overridden = childrenOf(holder, "map-key-attribute-override").flatMap(({ children = [] }) => children);
    const columns = [...(holder.children ?? []), ...overridden].filter(({ tag }) => COLUMN_TAGS.test(tag));
    for (const column of columns) {
      const { tag, attributes = {} } = column;
      const owner = `${path}/${tag}/${columns.filter((each) => each.tag === tag).indexOf(column)}`;
      const type = tag.endsWith("join-column") ? null : typeOf(tag === "column" ? member : column, attributes);
      const name = attributes.name ?? member.attributes?.name ?? tag;
      const secondary = attributes.table && this.layout.table(attributes.table, `${use.holder.name}/`, use.holder.file);
      addColumn(secondary || use.table, { name, owner, type, file: use.holder.file });
    }
    return columns.length > 0;
  }

  private sequence(generator: XmlElement | undefined, owner: string, file: string): void {
    if (generator?.tag !== "sequence-generator") return;
    const { name = "", "sequence-name": sequence = name, schema } = generator.attributes ?? {};
    this.layout.addSequence(qualified(schema, sequence), owner || name, file);
  }
}

const isEntity = ({ element }: MappedClass): boolean => element.tag === "entity";

function isTablePerClass(lineage: MappedClass[]): boolean {
  return lineage.some(({ element }) => childOf(element, "inheritance")?.attributes?.strategy === "TABLE_PER_CLASS");
}

function overridesIn(holder: XmlElement, prefix: string): Map<string, XmlElement> {
  const overrides = [...childrenOf(holder, "attribute-override"), ...childrenOf(holder, "association-override")];
  return new Map(overrides.map((each) => [prefix + (each.attributes?.name ?? "").replace(/^value\./, ""), each]));
}

function typeOf(member: XmlElement, column: Record<string, string>): string {
  const stated = [
    column["column-definition"],
    childOf(member, "lob") && "lob",
    childOf(member, "temporal")?.text?.toLowerCase(),
    childOf(member, "enumerated")?.text === "ORDINAL" && "ordinal",
    childOf(member, "convert")?.attributes?.converter,
    ...sizeOf(column),
  ];
  return stated.filter(Boolean).join(", ") || "the member's own type";
}
