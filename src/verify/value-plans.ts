/** Joins what is declared of a value to the few things about it that only the mapping can tell. */
import { allowsNull } from "../model/graph/shape.js";
import type { ValueSchema } from "../model/graph/vocabulary.js";
import { featuresOf } from "../model/mapping/features.js";
import type { Attribute, BasicValue, CollectionAttribute, ComponentValue } from "../model/mapping/mapping.js";
import type { Cascade } from "../model/settings/settings.js";
import { targetsOf } from "./declared-types.js";
import { declaredValue, elementSchemaOf, withoutNull } from "./declared-values.js";
import type { Limits, MemberPlan, ValuePlan } from "./job.js";
import { isMandatory } from "./links.js";
import type { Loss } from "./losses.js";
import type { Sources } from "./sources.js";
import type { Topic } from "./stated-topics.js";

export interface ValueSite {
  sources: Sources;
  schema: ValueSchema;
  /** Its class is generated from a type that requires it. */
  required: boolean;
  inId: boolean;
  /** It is an association that gives its value to the id beside it. */
  leadsId?: boolean;
  /** No two objects may have the same, so that a unique key holds. */
  differs?: boolean;
  /** The table of its columns, where there is only one. */
  table: string | null;
  stated: ReadonlySet<Topic>;
  losses: Loss[];
  membersOf(component: ComponentValue, table: string | null): MemberPlan[];
}

/** What docs/rules.md promises of a decimal about which nothing is said. */
const DECIMAL = { precision: 38, scale: 18 };

export function valuePlan(attribute: Attribute | undefined, site: ValueSite): ValuePlan {
  const columns =
    attribute?.kind === "basic" ? [attribute.column] : attribute && "columns" in attribute ? attribute.columns : [];
  // Only the user makes a column read-only, but for the tag that Hibernate writes as the discriminator.
  const isTag = attribute?.kind === "basic" && attribute.discriminates;
  const losses: Loss[] =
    !isTag && !site.leadsId && columns.some(({ insertable }) => insertable === false)
      ? [...site.losses, "value"]
      : site.losses;
  const fixed =
    (site.leadsId ? site.inId : columns.some(({ updatable }) => updatable === false)) ||
    (attribute && "sharedKey" in attribute);
  const plan = writablePlan(attribute, { ...site, losses });
  const refers = attribute?.references?.enforced ? attribute.references.target : undefined;
  if (site.differs) Object.assign(plan, plan.link ? { link: { ...plan.link, exclusive: true } } : { unique: true });
  return plan.element && attribute?.kind === "collection"
    ? { ...plan, element: { ...plan.element, refers }, fixed }
    : { ...plan, refers, fixed };
}

function writablePlan(attribute: Attribute | undefined, site: ValueSite): ValuePlan {
  const { sources, schema, stated, losses } = site;
  const isDeclaredPresent = site.inId || (site.required && !allowsNull(schema)) || losses.includes("absence");
  const required = (isStoredSo: boolean): boolean =>
    stated.has("null") && !site.inId ? isStoredSo : isDeclaredPresent;
  if (!attribute) return { ...itemPlan(undefined, site), required: isDeclaredPresent };
  const [any] = featuresOf(attribute, "any");
  if (any) {
    const cascade = attribute.kind === "collection" ? attribute.cascade : [];
    const has = (operation: Cascade): boolean => cascade.includes(operation) || cascade.includes("all");
    const link = { saves: has("persist"), merges: has("merge"), deletes: has("remove"), stated: true };
    const target: ValuePlan = { classes: any.classes.map(({ className }) => className), link, losses };
    return attribute.kind === "collection" ? { ...collectionPlan(attribute, site), element: target } : target;
  }
  if (attribute.kind === "collection") return collectionPlan(attribute, site);
  if (attribute.kind === "basic")
    return { ...itemPlan(attribute, site), required: required(!attribute.column.nullable) };
  if (attribute.kind === "component") {
    const plan = itemPlan(attribute, site);
    // A Java class cannot say that a member is needed only where its component is present.
    const holdsRequired =
      sources.types.isJava(attribute.className) && plan.members?.some(({ value }) => value?.required);
    return { ...plan, required: required(!attribute.optional) || isDeclaredPresent || holdsRequired === true };
  }
  const link = sources.links.planOf(attribute, stated);
  return {
    ...entityPlan(attribute.target, site),
    required: required(isMandatory(attribute)) || sources.links.leadsToOwner(attribute),
    link: { ...link, exclusive: link.exclusive || site.inId },
  };
}

function collectionPlan(collection: CollectionAttribute, outer: ValueSite): ValuePlan {
  const { sources, schema, stated } = outer;
  const site = { ...outer, table: collection.table?.name ?? null };
  const { mapKey, element, orderColumn } = collection;
  const plan = itemPlan(element, { ...site, schema: elementSchemaOf(schema) ?? {} });
  const keySchema = withoutNull(schema)["x-key"] ?? {};
  // Hibernate casts what an hbm.xml calls a set, however the member is declared.
  const isSetInDisguise = collection.container === "set" && erased(collection.javaType) === "java.util.Collection";
  const isUnordered = stated.has("order") && orderColumn === null && !collection.sorted;
  return {
    javaType: isSetInDisguise ? "java.util.Set" : erased(collection.javaType),
    key: mapKey ? itemPlan(mapKey, { ...site, schema: keySchema }) : undefined,
    element: "target" in element ? { ...plan, link: sources.links.planOf(collection, stated) } : plan,
    losses: isUnordered ? [...site.losses, "order"] : site.losses,
  };
}

function itemPlan(item: CollectionAttribute["element"] | undefined, site: ValueSite): ValuePlan {
  if (item && "target" in item) return entityPlan(item.target, site);
  const declared = { ...declaredValue(site.schema, site.sources.types), losses: site.losses };
  if (item?.kind === "component") {
    return { ...declared, ...subtypesOf(site), javaType: item.className, members: site.membersOf(item, site.table) };
  }
  if (item?.kind !== "basic") return { ...declared, ...subtypesOf(site) };
  const { type, column } = item;
  const isByName = type.kind === "enum" && !type.ordinal && !site.losses.includes("enum-name");
  return {
    ...declared,
    ...subtypesOf(site),
    javaType: erased(type.javaType),
    unique: column.unique,
    converted: type.kind !== "basic" && type.kind !== "enum",
    limits: limitsOf(item, declared.limits ?? {}, site),
    storedAt: isByName ? { table: site.table, column: column.name } : undefined,
  };
}

/** A value that is too long for its column is refused aloud, so only a scale can lose digits unseen. */
function limitsOf({ type, column }: BasicValue, declared: Limits, { stated, inId, sources }: ValueSite): Limits {
  const isTold = stated.has("size") || !sources.obeysHints;
  const isDecimal = type.javaType === "java.math.BigDecimal";
  const { minimum, maximum } = column.constraints?.bounds ?? {};
  return {
    ...(sources.obeysHints && declared),
    // Those of Bean Validation, which the schema does not have.
    ...(minimum && declared.minimum === undefined && { minimum: String(minimum.value) }),
    ...(maximum && declared.maximum === undefined && { maximum: String(maximum.value) }),
    length: isTold ? column.length : (declared.length ?? column.length),
    precision: column.precision,
    scale: column.scale,
    ...(isDecimal && !isTold && DECIMAL),
    large: type.large,
    temporal: isTold ? type.temporal : null,
    // Where its column takes any text, a few literals would be too few ids.
    literals: inId && !type.checked ? [] : (declared.literals ?? type.literals ?? []),
  };
}

function entityPlan(target: string, { sources, schema, losses }: ValueSite): ValuePlan {
  const family = targetsOf(schema).flatMap((id) => sources.types.familyOf(id));
  return {
    javaType: target,
    nullable: allowsNull(schema),
    classes: family.flatMap((id) => sources.classOf(id) ?? []),
    link: {},
    losses,
  };
}

/** The other types whose values a member takes, and those of them that have no class to hold one. */
function subtypesOf({ sources, schema, losses }: ValueSite): Pick<ValuePlan, "classes" | "classless"> {
  const { types, links } = sources;
  const [id, ...alternatives] = targetsOf(schema);
  if (id === undefined || alternatives.length > 0 || losses.includes("subclass")) return {};
  if (links.entityOf(sources.classOf(id)) || types.get(id)?.["x-type"].kind === "enum") return {};
  const ownMembers = types.membersOf(id).size;
  const subtypes = types.familyOf(id).filter((other) => {
    const facts = types.get(other)?.["x-type"];
    const isConcrete = facts && !facts.abstract && facts.kind !== "union" && !facts.typeParameters;
    return isConcrete && !links.entityOf(sources.classOf(other)) && types.membersOf(other).size > ownMembers;
  });
  // A type is often extended only to share its members, as by one that is stored under its own name or in entities.
  const isStoredElsewhere = (other: string): boolean =>
    types.referrersOf(other).length > 0 || types.familyOf(other).some((each) => links.entityOf(sources.classOf(each)));
  return {
    classes: subtypes.flatMap((other) => sources.classOf(other) ?? []),
    classless: subtypes.filter((other) => sources.classOf(other) === undefined && !isStoredElsewhere(other)),
  };
}

function erased(javaType: string): string {
  return javaType.replace(/<.*>/, "");
}
