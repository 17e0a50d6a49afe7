/** JPA's annotations, from `javax` or `jakarta`, as the settings that say the same. */
import type { AnnotationValues } from "../../model/graph/vocabulary.js";
import {
  ASSOCIATIONS,
  CASCADES,
  FETCHES,
  GENERATORS,
  INHERITANCES,
  type PropertySettings,
} from "../../model/settings/settings.js";
import { pascalCase } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import type { Member } from "../state/model.js";
import { PROPERTY_HINTS, TYPE_HINTS } from "../state/questions.js";
import type { PropertyHints, TypeHints } from "../state/stated.js";
import { annotationsIn, count, flag, list, nested, oneOf, text } from "./annotations.js";

type Annotations = ReadonlyMap<string, AnnotationValues>;

const JPA = /^(javax|jakarta)\.persistence\./;
const JPA_OR_HIBERNATE = /^((javax|jakarta)\.persistence|org\.hibernate\.annotations)\./;
const REASON = "a JPA annotation says so";

/** The annotations that are carried over, with the elements of each that are. */
const CARRIED: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    Entity: "",
    MappedSuperclass: "",
    Embeddable: "",
    Table: "name schema",
    Inheritance: "strategy",
    DiscriminatorColumn: "name",
    DiscriminatorValue: "value",
    IdClass: "value",
    Access: "value",
    Id: "",
    EmbeddedId: "",
    GeneratedValue: "strategy generator",
    SequenceGenerator: "name sequenceName",
    Version: "",
    Transient: "",
    Basic: "optional",
    Column: "name length precision scale nullable unique",
    Enumerated: "value",
    Temporal: "value",
    Lob: "",
    Convert: "converter",
    Embedded: "",
    AttributeOverride: "name column",
    AttributeOverrides: "value",
    AssociationOverride: "name joinColumns joinTable",
    AssociationOverrides: "value",
    ManyToOne: "targetEntity cascade fetch optional",
    OneToOne: "targetEntity cascade fetch optional mappedBy orphanRemoval",
    OneToMany: "targetEntity cascade fetch mappedBy orphanRemoval",
    ManyToMany: "targetEntity cascade fetch mappedBy",
    ElementCollection: "targetClass fetch",
    JoinColumn: "name nullable unique",
    JoinTable: "name joinColumns inverseJoinColumns",
    CollectionTable: "name joinColumns",
    OrderColumn: "name",
    OrderBy: "value",
    MapKeyColumn: "name",
    MapKeyJoinColumn: "name",
    MapKeyClass: "value",
  }).map(([name, elements]) => [name, elements.split(" ")]),
);

function droppedFrom(annotations: Annotations): string[] | undefined {
  const dropped = [...annotations].flatMap(([name, values]) => {
    const carried = CARRIED.get(name);
    if (!carried) return name === "MapKeyEnumerated" && values.value === "STRING" ? [] : [`@${name}`];
    const lost = Object.keys(values).filter((element) => !carried.includes(element) && !isHarmless(element, values));
    const composite = ["joinColumns", "inverseJoinColumns"].filter((element) => list(values[element]).length > 1);
    return [...lost, ...composite].map((element) => `@${name}(${element})`);
  });
  return dropped.length > 0 ? dropped.sort() : undefined;
}

function isHarmless(element: string, values: AnnotationValues): boolean {
  return element === "referencedColumnName" && text(values[element])?.toLowerCase() === "id";
}

function columnSettings(column: AnnotationValues | undefined): PropertySettings {
  return {
    column: text(column?.name),
    length: count(column?.length),
    precision: count(column?.precision) || undefined,
    scale: count(column?.scale),
    nullable: flag(column?.nullable),
    unique: flag(column?.unique),
  };
}

function tableSettings(table: AnnotationValues): PropertySettings {
  const column = text(nested(table.inverseJoinColumns)[0]?.name);
  return { table: text(table.name), keyColumn: text(nested(table.joinColumns)[0]?.name), ...(column && { column }) };
}

function overridesIn(found: Annotations): Record<string, PropertySettings> | undefined {
  const repeated = (name: string): AnnotationValues[] => [
    ...nested(found.get(name)),
    ...nested(found.get(`${name}s`)?.value),
  ];
  const entries = [...repeated("AttributeOverride"), ...repeated("AssociationOverride")].map((override) => {
    const [table] = nested(override.joinTable);
    const settings = table ? tableSettings(table) : columnSettings(nested(override.column ?? override.joinColumns)[0]);
    return [text(override.name)?.replace(/^(key|value)\./, "") ?? "", settings] as const;
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export const jpaType: RuleFor<typeof TYPE_HINTS> = {
  name: "jpa-annotations",
  question: TYPE_HINTS,
  summary: "A JPA annotation, from `javax` or `jakarta`, acts as the setting that says the same.",
  example: '`@Column(name = "no")`',
  decide({ type }) {
    const found = annotationsIn(type.schema, JPA);
    if (!found) return undefined;
    const inheritance = found.get("Inheritance");
    const answer: TypeHints = {
      role: found.has("Entity")
        ? "entity"
        : found.has("MappedSuperclass")
          ? "base"
          : found.has("Embeddable")
            ? "component"
            : undefined,
      table: text(found.get("Table")?.name) ?? text(found.get("Entity")?.name),
      schema: text(found.get("Table")?.schema),
      inheritance: inheritance && (oneOf(inheritance.strategy, INHERITANCES) ?? "single-table"),
      discriminatorColumn: text(found.get("DiscriminatorColumn")?.name),
      discriminatorValue: text(found.get("DiscriminatorValue")?.value),
      idClass: text(found.get("IdClass")?.value),
      sequence: text(found.get("SequenceGenerator")?.sequenceName),
      properties: overridesIn(found),
      dropped: droppedFrom(annotationsIn(type.schema, JPA_OR_HIBERNATE) ?? found),
    };
    return { answer, reason: REASON };
  },
};

function associationHints(found: Annotations): PropertyHints {
  const association = ASSOCIATIONS.find((kind) => found.has(pascalCase(kind)));
  const values = association && found.get(pascalCase(association));
  if (!values) return {};
  const cascade = list(values.cascade).flatMap((value) => oneOf(value, CASCADES) ?? []);
  const mappedBy = text(values.mappedBy);
  return {
    association,
    inverse: mappedBy ?? false,
    owner: mappedBy === undefined,
    joinTable: association === "one-to-many" && mappedBy === undefined && !found.has("JoinColumn"),
    [association.endsWith("one") ? "type" : "element"]: text(values.targetEntity),
    cascade: values.orphanRemoval === true ? [...cascade, "delete-orphan"] : cascade,
    fetch: oneOf(values.fetch, FETCHES) ?? (association.endsWith("one") ? "eager" : undefined),
    ...(values.optional === false && { nullable: false }),
  };
}

function collectionHints(found: Annotations): PropertyHints {
  const elements = found.get("ElementCollection");
  const table = found.get("JoinTable") ?? found.get("CollectionTable");
  const orderBy = found.get("OrderBy");
  const isMapped = elements !== undefined || found.has("OneToMany") || found.has("ManyToMany");
  return {
    ...(elements && { element: text(elements.targetClass), fetch: oneOf(elements.fetch, FETCHES) }),
    keyColumn: text(found.get("JoinColumn")?.name),
    ...(table && tableSettings(table)),
    indexColumn: text((found.get("OrderColumn") ?? found.get("MapKeyColumn") ?? found.get("MapKeyJoinColumn"))?.name),
    key: text(found.get("MapKeyClass")?.value),
    // JPA stores a list's order only when told to, and the user's schema has no column for it otherwise.
    ordered: isMapped ? found.has("OrderColumn") : undefined,
    orderBy: orderBy && (text(orderBy.value) ?? ""),
  };
}

function idHints(found: Annotations): PropertyHints {
  if (!found.has("Id") && !found.has("EmbeddedId")) return {};
  const generated = found.get("GeneratedValue");
  const generator = generated ? oneOf(generated.strategy, GENERATORS) : "assigned";
  return { id: true, generator, sequence: text(found.get("SequenceGenerator")?.sequenceName) };
}

function valueHints(found: Annotations, member: Member): PropertyHints {
  const column = found.get("Column") ?? (member.shape.kind === "collection" ? undefined : found.get("JoinColumn"));
  const enumerated = found.get("Enumerated");
  return {
    ...columnSettings(column),
    ...(found.get("Basic")?.optional === false && { nullable: false }),
    ignore: found.has("Transient") || undefined,
    version: found.has("Version") || undefined,
    enumerated: enumerated && (enumerated.value === "STRING" ? "name" : "ordinal"),
    type: found.has("Lob") ? "lob" : oneOf(found.get("Temporal")?.value, ["date", "time", "timestamp"]),
    converter: text(found.get("Convert")?.converter),
    overrides: overridesIn(found),
  };
}

export const jpaProperty: RuleFor<typeof PROPERTY_HINTS> = {
  name: "jpa-annotations",
  question: PROPERTY_HINTS,
  summary: "A JPA annotation, from `javax` or `jakarta`, acts as the setting that says the same.",
  example: '`@Column(name = "no")`',
  decide({ member }) {
    const all = annotationsIn(member.schema, JPA_OR_HIBERNATE);
    if (!all) return undefined;
    const found = annotationsIn(member.schema, JPA) ?? new Map();
    const answer: PropertyHints = {
      ...valueHints(found, member),
      ...idHints(found),
      ...associationHints(found),
      ...(member.shape.kind === "collection" && collectionHints(found)),
      dropped: droppedFrom(all),
    };
    return { answer, reason: REASON };
  },
};
