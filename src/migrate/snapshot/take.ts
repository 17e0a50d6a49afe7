/** Takes the snapshot of a mapping. */
import { schemaOn } from "../../build/database/on-database.js";
import { schemaOf } from "../../build/formats/schema.js";
import type { TargetFormat } from "../../model/capabilities/formats.js";
import { allowsNull } from "../../model/graph/shape.js";
import type { JsonValue, SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Attribute, Entity, JavaClass, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, ancestryOf, ownAttributes } from "../../model/mapping/walk.js";
import type { Database } from "../../model/settings/settings.js";
import { presetRules } from "../../presets/presets.js";
import { type DerivedSchema, plainSchema } from "../../schema/provenance.js";
import { isRecord, ownValue } from "../../support/collections.js";
import { NamedTypes } from "./named-types.js";
import type { ModelMember, Snapshot } from "./snapshot.js";

const CONTAINERS = {
  set: "set",
  map: "map",
  list: "list",
  bag: "list",
  array: "list",
  "primitive-array": "list",
} as const;
const PRIMITIVE = /^[a-z]+$/;

interface Holder {
  readonly type: string;
  /** Its columns take null for the sake of other rows. */
  readonly isLax: boolean;
  /** The default of the whole component. */
  readonly initial: JsonValue;
}

export function snapshotOf(
  mapping: Mapping,
  graph: SchemaGraph,
  format: TargetFormat,
  database: Database,
  derived: DerivedSchema = schemaOf(mapping, format, presetRules(mapping.preset)),
): Snapshot {
  const jsonValues = new Set<object | null>();
  for (const { columns } of derived.tables)
    for (const { holdsJson, source } of columns) if (holdsJson) jsonValues.add(source.value);
  const entities = new Map(allEntities(mapping).map((entity) => [entity.className, entity]));
  const classes = new Map(mapping.classes.map((each) => [each.className, each]));
  const types = new NamedTypes(graph, mapping);

  function memberOf(attribute: Attribute, holder: Holder): ModelMember {
    const { sourceName: name, rules } = attribute;
    const value = attribute.kind === "collection" ? attribute.element : attribute;
    const declared = types.declarationOf(holder.type, name);
    const initial = (isRecord(holder.initial) ? ownValue(holder.initial, name) : null) ?? rules?.initial ?? null;
    const member: { -readonly [Key in keyof ModelMember]: ModelMember[Key] } = { name };
    if (declared && declared.type !== holder.type) member.declaredIn = declared.type;
    if (attribute.kind === "collection") member.container = CONTAINERS[attribute.container];
    if (value.kind === "component") {
      const optional = attribute.kind === "component" && attribute.optional;
      const type = classes.get(value.className)?.type ?? value.className;
      const isLax = attribute.kind === "collection" || holder.isLax || optional;
      if (optional) member.optional = true;
      member.component = type;
      member.members = value.attributes.map((part) => memberOf(part, { type, isLax, initial }));
      return member;
    }
    const target = "target" in value ? entities.get(value.target) : undefined;
    if (target) member.target = target.type;
    if (target && "mappedBy" in attribute && attribute.mappedBy)
      member.mappedBy = sourcePathOf(attribute.mappedBy, target, entities);
    if (jsonValues.has(value) && declared) member.json = types.shapeOf(declared.property, attribute !== value);
    if (value.kind === "basic" && value.type.implementation === "yes_no") member.letters = "YN";
    if (value.kind === "basic" && value.type.implementation === "true_false") member.letters = "TF";
    if (attribute.kind === "collection") return member;

    const column =
      attribute.kind === "basic" ? attribute.column : "columns" in attribute ? attribute.columns[0] : undefined;
    const isDeclaredRequired = holder.isLax && declared?.required && !allowsNull(declared.property);
    if (rules?.presence === "marker") member.marker = true;
    if (column?.nullable && (member.marker || isDeclaredRequired || PRIMITIVE.test(attribute.javaType)))
      member.required = true;
    if (initial !== null)
      member.initial = member.json ? JSON.stringify(initial) : textOf(initial, classes.get(attribute.javaType));
    return member;
  }

  const membersOf = (entity: Entity): ModelMember[] => {
    const holder = { type: entity.type, isLax: entity.table === null, initial: null };
    const generated = entity.id?.generator === "assigned" ? undefined : entity.id?.attributes[0];
    return ownAttributes(entity).map((attribute) =>
      attribute === generated ? { ...memberOf(attribute, holder), generated: true } : memberOf(attribute, holder),
    );
  };
  return {
    database,
    schema: schemaOn(plainSchema(derived), database),
    baselined: false,
    members: new Map([...entities.values()].map((entity) => [entity.type, membersOf(entity)])),
    types: types.found,
  };
}

function textOf(initial: JsonValue, type: JavaClass | undefined): string {
  const constant = type?.constants.find(({ value }) => value === initial);
  return constant?.sourceName ?? (typeof initial === "string" ? initial : JSON.stringify(initial));
}

/** A mapping has the path by Java's names. */
function sourcePathOf(path: string, target: Entity, entities: ReadonlyMap<string, Entity>): string {
  let attributes = ancestryOf(target, (className) => entities.get(className)).flatMap(ownAttributes);
  const steps = path.split(".").map((step) => {
    const found = attributes.find(({ name }) => name === step);
    attributes = found?.kind === "component" ? found.attributes : [];
    return found?.sourceName ?? step;
  });
  return steps.join(".");
}
