/** Makes an entity of its plan and its facts. */

import type { Attribute, Column, Entity, Identifier } from "../model/mapping/mapping.js";
import { tableConstraintsOf } from "../rules/constraints/tables.js";
import type { IdPlan, StoredEntity } from "../rules/storage/plan.js";
import { attributesOf } from "./attributes.js";
import type { Builder } from "./builder.js";
import { packageOf, simpleNameOf } from "./classes/class-names.js";
import { isAbstract } from "./classes/java-classes.js";
import { labelsOf } from "./classes/labels.js";
import type { EntityFacts, IdentifierFacts } from "./facts.js";
import { joinsOf } from "./id-references.js";
import { inheritanceOf } from "./parts.js";

/** `takenNames` are those of the stated entities. */
export function buildEntity(
  stored: StoredEntity,
  facts: EntityFacts,
  takenNames: ReadonlySet<string>,
  builder: Builder,
): Entity {
  const { entity } = stored;
  const { type, parent } = entity;
  const { java, names, plan } = builder;
  const { name, table, keyColumns, discriminator, discriminatorValue, id, secondaryTables, ...details } = facts;
  const className = java.classes.of(type);
  const identifier = stored.id && id ? identifierOf(stored.id, id, builder) : null;
  const [version] = attributesOf(stored.version ? [stored.version] : [], builder);
  const built: Entity = {
    type: type.id,
    name: takenNames.has(name) ? className : name,
    className,
    simpleName: simpleNameOf(type, className),
    packageName: packageOf(className),
    description: type.schema.description ?? null,
    abstract: isAbstract(type),
    lazy: !plan.unproxied.has(entity),
    parent: parent ? java.classes.of(parent.type) : null,
    inheritance: inheritanceOf(entity),
    table: table && names.table(table),
    keyColumns: keyColumns.map((column) => names.joinColumn(column)),
    discriminator: discriminator && names.column(discriminator),
    discriminatorValue,
    id: identifier,
    version: version?.kind === "basic" ? version : null,
    attributes: [...attributesOf(stored.parts, builder), ...joinsOf(stored, builder)],
    skipped: java.skipped(stored.parts),
    subclasses: [],
  };
  const constraints = tableConstraintsOf(entity, plan);
  if (constraints) built.constraints = constraints;
  if (secondaryTables) {
    built.secondaryTables = secondaryTables.map((each) => ({
      ...each,
      keyColumns: each.keyColumns.map((column) => names.joinColumn(column)),
    }));
  }
  return Object.assign(built, labelsOf(type.schema), details);
}

function keyColumnsOf(attribute: Attribute): Column[] {
  if (attribute.kind === "component") return attribute.attributes.flatMap(keyColumnsOf);
  return attribute.kind === "basic" ? [attribute.column] : attribute.kind === "collection" ? [] : attribute.columns;
}

function identifierOf({ parts, idClass }: IdPlan, facts: IdentifierFacts, builder: Builder): Identifier {
  const { composite, generator, sequence, ...details } = facts;
  const attributes = attributesOf(parts, builder).filter((attribute) => attribute.kind !== "collection");
  const single = attributes.length === 1 && !composite ? attributes[0]?.kind : undefined;
  return {
    kind: single === "basic" ? "simple" : single === "component" ? "embedded" : "composite",
    attributes,
    columns: attributes.flatMap(keyColumnsOf),
    generator,
    sequence: sequence && builder.names.table(sequence),
    idClass: idClass ?? null,
    ...details,
  };
}
