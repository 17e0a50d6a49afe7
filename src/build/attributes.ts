/** Makes the attribute of each stored part, from its plan and its facts. */

import type { ReferenceDetails } from "../model/mapping/details.js";
import type {
  Attribute,
  BasicAttribute,
  CollectionAttribute,
  Column,
  ComponentValue,
  ForeignKeyColumn,
  ToOneAttribute,
} from "../model/mapping/mapping.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import { tagOf } from "../rules/storage/discriminators.js";
import type { CollectionPlan, ComponentPlan, Part } from "../rules/storage/plan.js";
import type { Builder } from "./builder.js";
import { labelsOf } from "./classes/labels.js";
import { orderOf, withSharedColumns } from "./collections.js";
import { withConstraints } from "./constraints.js";
import type { BasicFacts, CollectionFacts, JoinFacts, MemberFacts, ToOneFacts, ValueFacts } from "./facts.js";
import { withIdReference } from "./id-references.js";
import { folded } from "./naming/namespace.js";
import { containerOf, partsOf } from "./parts.js";

export function attributesOf(parts: readonly Part[], builder: Builder): Attribute[] {
  const attributes: Attribute[] = [];
  for (const part of parts) {
    const facts = builder.facts.members.get(part);
    const attribute = facts && attributeOf(part, facts, builder);
    if (!attribute) continue;
    if (facts.details) Object.assign(attribute, facts.details);
    attributes.push(withIdReference(withConstraints(attribute, part, facts, builder), part, builder));
  }
  return attributes;
}

function attributeOf(part: Part, { storage, entity }: MemberFacts, builder: Builder): Attribute | undefined {
  const { java } = builder;
  switch (storage.kind) {
    case "basic":
      return basicAttributeOf(part, storage, isTag(part, entity, builder), builder);
    case "component":
      return Object.assign(java.describe(part), componentOf(storage, builder), { optional: part.nullable });
    case "collection":
      return part.storage.kind === "collection"
        ? collectionOf(part, part.storage, withSharedColumns(storage, builder), entity, builder)
        : undefined;
    default:
      return toOneOf(part, storage, builder);
  }
}

/** Hibernate writes the column of such a member as the discriminator. */
function isTag(part: Part, entity: EntityPlan, { plan }: Builder): boolean {
  return !entity.parent && entity.subclasses.length > 0 && tagOf(entity, plan)?.part === part;
}

/** Most members are these, and one literal is much faster than joining two objects. */
function basicAttributeOf(
  part: Part,
  facts: BasicFacts,
  isReadOnly: boolean,
  { java, names }: Builder,
): BasicAttribute {
  const { name, sourceName, description, access, field, declaredIn, javaType, generic, rules } = java.describe(part);
  const { kind, type } = facts;
  const details = isReadOnly ? { ...facts.details, discriminates: true as const } : facts.details;
  const named = names.column(facts.column);
  const column: Column = isReadOnly ? { ...named, insertable: false, updatable: false } : named;
  const attribute = { name, sourceName, description, access, field, declaredIn, javaType, generic, kind, type, column };
  const labels = labelsOf(part.member.schema);
  return rules || details || labels ? { ...attribute, ...(rules && { rules }), ...labels, ...details } : attribute;
}

function componentOf(plan: ComponentPlan, builder: Builder): ComponentValue {
  const { java } = builder;
  const className = java.componentClass(plan);
  return {
    kind: "component",
    className,
    attributes: attributesOf(plan.parts, builder),
    skipped: java.skipped(plan.parts),
  };
}

function referenceOf(
  { columns, foreignKey, referencedColumn }: JoinFacts,
  target: EntityPlan,
  builder: Builder,
): ReferenceDetails & { columns: ForeignKeyColumn[] } {
  return {
    columns: columns.map((column) => builder.names.joinColumn(column)),
    ...(foreignKey && { foreignKey }),
    ...(referencedColumn !== undefined && { referencedMember: memberWith(referencedColumn, target, builder) }),
  };
}

/** A reference names the column that it refers to, and the mapping names that column's member. */
function memberWith(column: string, target: EntityPlan, { plan, facts, names, java }: Builder): string {
  const found = partsOf(target, plan).find((part) => {
    const storage = facts.members.get(part)?.storage;
    return storage?.kind === "basic" && folded(names.nameOf(storage.column).name) === folded(column);
  });
  return found ? java.nameOf(found) : column;
}

function toOneOf(part: Part, { target, join, ...stated }: ToOneFacts, builder: Builder): ToOneAttribute {
  const { java, plan } = builder;
  const { cascade = [], fetch = null } = plan.lifecycles.get(part) ?? {};
  const behaviour = { target: java.classes.of(target.type), cascade: [...cascade], fetch };
  return Object.assign(java.describe(part), stated, referenceOf(join, target, builder), behaviour);
}

function elementOrKeyOf(facts: ValueFacts, builder: Builder): NonNullable<CollectionAttribute["mapKey"]> {
  if (facts.kind === "basic")
    return { kind: "basic", type: facts.type, column: builder.names.column(facts.column), ...facts.details };
  if (facts.kind === "component") return componentOf(facts, builder);
  if (facts.kind === "stub") return { kind: "stub", column: builder.names.column(facts.column) };
  const { kind, target, join } = facts;
  return { kind, target: builder.java.classes.of(target.type), ...referenceOf(join, target, builder) };
}

function collectionOf(
  part: Part,
  plan: CollectionPlan,
  facts: CollectionFacts,
  owner: EntityPlan,
  builder: Builder,
): CollectionAttribute {
  const { java, names } = builder;
  const { table, orderColumn, mapKey, element, keyMember } = facts;
  const { cascade = [], fetch = null } = builder.plan.lifecycles.get(part) ?? part.member.stated.values;
  const { columns: keyColumns, ...reference } = referenceOf(facts.key, owner, builder);
  const stored = {
    kind: "collection",
    container: containerOf(part, plan, builder.plan),
    sorted: plan.sorted,
    orderBy: orderOf(part, element, builder),
    mappedBy: facts.inverse?.mappedBy ?? null,
    cascade: [...cascade],
    fetch,
    table: table && names.table(table),
    keyColumns,
    orderColumn: orderColumn && names.column(orderColumn),
    mapKey: mapKey && elementOrKeyOf(mapKey, builder),
    element:
      element.kind === "one-to-many"
        ? { kind: element.kind, target: java.classes.of(element.target.type) }
        : elementOrKeyOf(element, builder),
  } satisfies Partial<CollectionAttribute>;
  return Object.assign(java.describe(part), stored, reference, keyMember === undefined ? {} : { keyMember });
}
