/**
 * Reads an orm.xml or mapping.xml that hbmgen wrote, as far as its columns go. The file names neither a class's parent
 * nor a member's type, so those come from the model as it is now.
 */
import type { XmlElement } from "../../model/graph/xml-element.js";
import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  Column,
  Entity,
  ForeignKeyColumn,
  Mapping,
  SqlName,
  Table,
} from "../../model/mapping/mapping.js";
import type { ColumnGroup } from "../../model/mapping/sql.js";
import { allEntities, deepAttributes, ownAttributes, targetOf } from "../../model/mapping/walk.js";
import { parsedName } from "../../schema/names.js";
import type { SchemaSequence } from "../../schema/schema.js";
import { blankCollection, blankEntity, blankMember, valueOfType } from "./blanks.js";

export interface OldOrm {
  roots: Entity[];
  sequences: SchemaSequence[];
  /** They stand for the classes that the model no longer has, where the file does not tell their table. */
  unplaced: Set<Entity>;
}

/** Where the members of a class are used. */
interface Use {
  entity: Entity;
  /** The members that lead here, each with a dot. */
  path: string;
  /** By path. The outermost wins. */
  overrides: ReadonlyMap<string, XmlElement>;
}

const MAX_DEPTH = 64;
const TEMPORALS = ["date", "time", "timestamp"] as const;

export function readOldOrm(documents: readonly XmlElement[], model: Mapping): OldOrm {
  const parents = new Map(model.classes.map(({ className, superclass }) => [className, superclass]));
  const abstracts = new Set(allEntities(model).flatMap(({ className, abstract }) => (abstract ? className : [])));
  const members = new Map<string, Attribute>();
  for (const attribute of deepAttributes(allEntities(model).flatMap(ownAttributes))) {
    for (const name of [attribute.name, attribute.field]) members.set(`${attribute.declaredIn} ${name}`, attribute);
  }
  const elements = documents.flatMap((root) => root.children ?? []);
  const classes = new Map(elements.flatMap((element) => (classOf(element) ? [[classOf(element), element]] : [])));
  const unused = new Set(elements.filter(({ tag }) => tag === "mapped-superclass" || tag === "embeddable"));
  let lacksComponent = false;
  const entities = new Map<XmlElement, Entity>();
  const old: OldOrm = { roots: [], sequences: [], unplaced: new Set() };

  /** The class itself first. */
  function lineageOf(element: XmlElement): XmlElement[] {
    const lineage = [element];
    for (let name = parents.get(classOf(element)); name; name = parents.get(name)) {
      const parent = classes.get(name);
      if (parent) lineage.push(parent);
    }
    return lineage;
  }

  function unplacedEntity(className: string): Entity {
    const entity = blankEntity(className, { name: className, quoted: true, schema: null });
    old.unplaced.add(entity);
    old.roots.push(entity);
    return entity;
  }

  function entityOf(element: XmlElement): Entity {
    const known = entities.get(element);
    if (known) return known;
    const className = classOf(element);
    const lineage = lineageOf(element);
    const parentElement = lineage.find((each) => each !== element && each.tag === "entity");
    const parent = parentElement && entityOf(parentElement);
    const table = tableOf(childOf(element, "table"));
    const entity = table || parents.has(className) ? blankEntity(className, table) : unplacedEntity(className);
    entities.set(element, entity);
    const strategy = childOf(element, "inheritance")?.attributes?.strategy;
    entity.inheritance = parent?.inheritance ?? (strategy === "TABLE_PER_CLASS" ? "table-per-class" : null);
    entity.parent = parent?.className ?? null;
    entity.abstract = abstracts.has(className) || (!entity.table && entity.inheritance !== null);
    if (!parent || entity.inheritance)
      entity.table ??= { ...parsedName(element.attributes?.name ?? className.replace(/.*\./, "")), schema: null };
    if (!old.unplaced.has(entity)) (parent?.subclasses ?? old.roots).push(entity);

    const key = joinColumnsIn(element, "primary-key-join-column");
    const use = { entity, path: "", overrides: overridesIn(element, "") };
    const own = parentElement ? lineage.slice(0, lineage.indexOf(parentElement)) : lineage;
    entity.attributes = own.flatMap((declarer) => attributesOf(declarer, use));
    if (parent) entity.keyColumns = key;
    else entity.attributes.push(...key.map((column) => untyped(column.name, column)));
    entity.discriminator = columnsIn(element, "discriminator-column")[0] ?? null;
    entity.discriminatorValue = childOf(element, "discriminator-value")?.text ?? null;
    entity.secondaryTables = childrenOf(element, "secondary-table").flatMap((secondary) => {
      const table = tableOf(secondary);
      return table ? { table, keyColumns: joinColumnsIn(secondary, "primary-key-join-column") } : [];
    });
    return entity;
  }

  function attributesOf(declarer: XmlElement, use: Use): Attribute[] {
    unused.delete(declarer);
    return (childOf(declarer, "attributes")?.children ?? []).flatMap((element) => {
      const { name = "", "mapped-by": mappedBy } = element.attributes ?? {};
      if (element.tag === "transient" || mappedBy) return [];
      for (const generator of childrenOf(element, "sequence-generator")) addSequence(generator, use.entity);
      return attributesFor(element, name, members.get(`${classOf(declarer)} ${name}`), use);
    });
  }

  function attributesFor(element: XmlElement, name: string, now: Attribute | undefined, use: Use): Attribute[] {
    const path = use.path + name;
    const override = use.overrides.get(path);
    const stated = override ?? element;
    const overrides = new Map([...overridesIn(element, `${path}.`), ...use.overrides]);
    const inner = { ...use, path: `${path}.`, overrides };
    const held = now?.kind === "collection" ? now.element : now;
    const [column] = columnsIn(stated, "column", name);
    const component = (): Attribute[] => {
      const className = element.attributes?.["target-class"] ?? (held?.kind === "component" ? held.className : "");
      return partsOf(classes.get(className), inner);
    };
    if (/^(basic|id|version)$/.test(element.tag)) {
      return [{ ...blankMember(name), ...basicValueOf(element, column ?? columnOf({ name }), held) }];
    }
    if (element.tag.startsWith("embedded")) return [componentOf(name, component())];

    const holder =
      childOf(stated, "join-table") ?? childOf(element, "join-table") ?? childOf(element, "collection-table");
    if (!holder && element.tag !== "one-to-many")
      return joinColumnsIn(stated, "join-column", name).map((each) => untyped(name, each));
    const table = holder ? (tableOf(holder) ?? { ...parsedName(name), schema: null }) : null;
    const references = (columns: Column[]): CollectionAttribute["mapKey"] & object =>
      componentOf(
        name,
        columns.map((each) => untyped("", each)),
      );
    const keys = [element, ...childrenOf(element, "map-key-attribute-override")].flatMap((each) =>
      ["map-key-column", "map-key-join-column", ...(each === element ? [] : ["column"])].flatMap((tag) =>
        columnsIn(each, tag),
      ),
    );
    const valuesOf = (columns: Column[]): NonNullable<CollectionAttribute["mapKey"]> =>
      columns[0] && !columns[1] ? untyped(name, columns[0]) : references(columns);
    const elementOf = (): CollectionAttribute["element"] => {
      if (!holder) {
        const target = classes.get(element.attributes?.["target-entity"] ?? (now && targetOf(now)) ?? "");
        return {
          kind: "one-to-many",
          target: target ? classOf(target) : unplacedEntity(`${use.entity.className}.${path}`).className,
        };
      }
      if (holder.tag === "join-table") return valuesOf(columnsIn(holder, "inverse-join-column"));
      return column ? basicValueOf(element, column, held) : componentOf(name, component());
    };
    return [
      {
        ...blankCollection(name, elementOf()),
        table,
        keyColumns: joinColumnsIn(holder ?? stated, "join-column"),
        orderColumn: columnsIn(element, "order-column")[0] ?? null,
        mapKey: keys[0] ? valuesOf(keys) : null,
      },
    ];
  }

  /** Of a component whose class cannot be told, only the columns that an override names are known. */
  function partsOf(embeddable: XmlElement | undefined, use: Use): Attribute[] {
    if (embeddable && use.path.split(".").length <= MAX_DEPTH)
      return lineageOf(embeddable).flatMap((declarer) => attributesOf(declarer, use));
    const parts = [...use.overrides].flatMap(([path, override]) =>
      path.startsWith(use.path)
        ? columnsIn(override, "column").map((each) => untyped(path.slice(use.path.length), each))
        : [],
    );
    if (parts.length === 0) lacksComponent = true;
    return parts;
  }

  function addSequence({ attributes = {} }: XmlElement, owner: Entity | undefined): void {
    const { name = "", "sequence-name": sequence = name } = attributes;
    const table = tableOf({ attributes: { ...attributes, name: sequence } });
    if (!table || old.sequences.some((each) => each.name === table.name && each.schema?.name === table.schema?.name))
      return;
    const members = owner ? [{ type: owner.className, path: null }] : [];
    const [start, step] = [Number(attributes["initial-value"] ?? 1), Number(attributes["allocation-size"] ?? 50)];
    old.sequences.push({ ...table, catalog: table.catalog ?? null, members, start, step, databases: [] });
  }

  for (const element of elements) {
    if (element.tag === "entity") entityOf(element);
    else if (element.tag === "sequence-generator") addSequence(element, undefined);
  }
  for (const element of unused) {
    // The columns that a component declares are in no table where each use overrides them.
    if (element.tag === "embeddable" && !lacksComponent) continue;
    const entity = unplacedEntity(classOf(element));
    entity.attributes = attributesOf(element, { entity, path: "", overrides: new Map() });
  }
  return old;
}

function classOf({ attributes }: XmlElement): string {
  return attributes?.class ?? "";
}

function childrenOf(element: XmlElement, tag: string): XmlElement[] {
  return element.children?.filter((child) => child.tag === tag) ?? [];
}

function childOf(element: XmlElement, tag: string): XmlElement | undefined {
  return element.children?.find((child) => child.tag === tag);
}

function overridesIn(holder: XmlElement, prefix: string): Map<string, XmlElement> {
  const overrides = [...childrenOf(holder, "attribute-override"), ...childrenOf(holder, "association-override")];
  return new Map(overrides.map((each) => [prefix + (each.attributes?.name ?? "").replace(/^value\./, ""), each]));
}

function tableOf(element: Pick<XmlElement, "attributes" | "children"> | undefined): Table | null {
  const { name, schema, catalog } = element?.attributes ?? {};
  if (!name) return null;
  const groupsOf = (tag: string, namesIn: (group: XmlElement) => string[]): ColumnGroup[] =>
    (element?.children ?? [])
      .filter((child) => child.tag === tag)
      .map((group) => ({ name: group.attributes?.name ?? null, columns: namesIn(group).map(parsedName) }));
  return {
    uniqueKeys: groupsOf("unique-constraint", (key) => childrenOf(key, "column-name").map(({ text = "" }) => text)),
    indexes: groupsOf("index", ({ attributes }) => attributes?.["column-list"]?.split(/,\s*/) ?? []),
    ...parsedName(name),
    schema: schema ? parsedName(schema) : null,
    ...(catalog && { catalog: parsedName(catalog) }),
  };
}

function columnOf(attributes: Record<string, string>): Column {
  const { name = "", table, "column-definition": definition } = attributes;
  const size = (key: string): number | null => (attributes[key] ? Number(attributes[key]) : null);
  return {
    ...parsedName(name),
    nullable: attributes.nullable !== "false",
    unique: attributes.unique === "true",
    length: size("length"),
    precision: size("precision"),
    scale: size("scale"),
    ...(definition && { definition }),
    ...(table && { table: parsedName(table) }),
  };
}

function columnsIn(holder: XmlElement, tag: string, name: string = tag): Column[] {
  return childrenOf(holder, tag).map(({ attributes }) => columnOf({ name, ...attributes }));
}

function joinColumnsIn(holder: XmlElement, tag: string, name?: string): ForeignKeyColumn[] {
  const unknown: SqlName = { name: "", quoted: false };
  return columnsIn(holder, tag, name).map((column) => ({ ...column, references: unknown }));
}

function untyped(name: string, column: Column): Attribute & BasicValue {
  return { ...blankMember(name), ...valueOfType({}, column) };
}

function componentOf(name: string, attributes: Attribute[]): Attribute & { kind: "component" } {
  return { ...blankMember(name), kind: "component", className: "", attributes, skipped: [], optional: true };
}

/** The member's type as it is now, stored as the file says. */
function basicValueOf(
  element: XmlElement,
  column: Column,
  now: Attribute | CollectionAttribute["element"] | undefined,
): BasicValue {
  if (now?.kind !== "basic") return valueOfType({}, column);
  const converter = childOf(element, "convert")?.attributes?.converter;
  const enumerated = childOf(element, "enumerated")?.text;
  const temporal = TEMPORALS.find((each) => each === childOf(element, "temporal")?.text?.toLowerCase());
  const type = {
    ...now.type,
    ...(temporal && { temporal }),
    ...(enumerated && { kind: "enum" as const, ordinal: enumerated === "ORDINAL" }),
    // A converter may only stand in for one of Hibernate's own types.
    ...(converter && now.type.kind !== "custom" && { kind: "converted" as const, implementation: converter }),
  };
  const isLob = childOf(element, "lob") !== undefined;
  return { ...valueOfType({ ...type, large: isLob }, column), ...(isLob && now.lob && { lob: true }) };
}
