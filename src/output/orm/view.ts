/** Lays the persistence unit out as the XSDs of orm.xml and mapping.xml want it. */

import type { JpaFit } from "../../build/formats/jpa/fit.js";
import { persistenceUnit } from "../../build/formats/jpa/persistence-unit.js";
import { formatApplies, JPA_FORMATS } from "../../model/capabilities/formats.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { EntityClass, ManagedClass, PersistentAttribute } from "../../model/jpa/persistence-unit.js";
import { featuresOf } from "../../model/mapping/features.js";
import { registeringClassOf } from "../converters/view.js";
import type { ViewRequest } from "../request.js";
import { attributeExtension, documentExtension, entityExtension, rowExtension } from "./extensions.js";
import type { JpaAttribute, JpaClass, JpaEntity, JpaView } from "./jpa.js";

const JAVAX = "http://xmlns.jcp.org/xml/ns/persistence/orm";
const JAKARTA = "https://jakarta.ee/xml/ns/persistence/orm";
const JPA_2_2 = { version: "2.2", namespace: JAVAX, schemaLocation: `${JAVAX}_2_2.xsd` };
/** It has the same elements, and an application that comes from hbm.xml may be on a Hibernate before 5.3. */
const JPA_2_1 = { version: "2.1", namespace: JAVAX, schemaLocation: `${JAVAX}_2_1.xsd` };
const JPA_3_1 = { version: "3.1", namespace: JAKARTA, schemaLocation: `${JAKARTA}/orm_3_1.xsd` };
const MAPPING_7 = {
  version: "7.0",
  namespace: "http://www.hibernate.org/xsd/orm/mapping",
  schemaLocation: "https://www.hibernate.org/xsd/orm/mapping/mapping-7.0.xsd",
};
const XSD_ORDER: JpaAttribute["element"][] = [
  "id",
  "embedded-id",
  "basic",
  "version",
  "many-to-one",
  "one-to-many",
  "one-to-one",
  "many-to-many",
  "element-collection",
  "embedded",
  "any",
  "many-to-any",
];

export function jpaView({ mapping, roots }: ViewRequest, fit: JpaFit): JpaView {
  const { features, ...unit } = persistenceUnit(mapping, fit, roots);
  const javax = mapping.hbm ? JPA_2_1 : JPA_2_2;
  const standard = hibernateHas(fit.hibernate, "ormJakarta") ? JPA_3_1 : javax;
  return {
    ...(fit.format === JPA_FORMATS.mapping ? MAPPING_7 : standard),
    ...unit,
    mappedSuperclasses: unit.mappedSuperclasses.map(classView),
    entities: unit.entities.map((entity) => entityView(entity, fit)),
    embeddables: unit.embeddables.map(classView),
    registeringClass: registeringClassOf(mapping),
    extension: documentExtension(features),
  };
}

function entityView({ features, secondaryTables, ...entity }: EntityClass, fit: JpaFit): JpaEntity {
  const view = classView(entity);
  const column = entity.discriminatorColumn;
  // The XSD cannot say that Hibernate leaves the column to a member, but a formula only reads it too.
  const unwritten = column && !column.insertable && formatApplies(fit, "writes-discriminator", "basic");
  const formula = featuresOf({ features }, "discriminator-formula")[0]?.sql ?? (unwritten ? column.name : null);
  const forced = features.some(({ kind }) => kind === "forced-discriminator");
  return {
    ...entity,
    attributes: withNaturalId(view.attributes, entity),
    anyAttributes: view.anyAttributes,
    discriminatorOptions: formula !== null || forced ? { formula, forced } : null,
    secondaryTables: secondaryTables.map(({ row, ...table }) => ({ ...table, extension: row && rowExtension(row) })),
    abstract: features.some(({ kind }) => kind === "abstract"),
    extension: entityExtension(features),
  };
}

/** The attributes of a natural id stand in an element of their own, after the last id. */
function withNaturalId(attributes: JpaAttribute[], entity: ManagedClass): JpaAttribute[] {
  const parts = entity.attributes.flatMap(({ name, hibernate }) =>
    hibernate ? featuresOf(hibernate, "natural-id").map(({ mutable }) => ({ name, mutable })) : [],
  );
  const isPart = (attribute: JpaAttribute): boolean => parts.some(({ name }) => name === attribute.name);
  const lastId = parts[0] && attributes.findLast(({ element }) => element === "id" || element === "embedded-id");
  if (!lastId) return attributes;
  const naturalId = { mutable: parts.some(({ mutable }) => mutable), attributes: attributes.filter(isPart) };
  return attributes.filter((each) => !isPart(each)).map((each) => (each === lastId ? { ...each, naturalId } : each));
}

function classView(managed: ManagedClass): JpaClass {
  const attributes = managed.attributes.flatMap(attributeViews);
  attributes.sort((a, b) => XSD_ORDER.indexOf(a.element) - XSD_ORDER.indexOf(b.element));
  const firstAny = attributes.findIndex(({ element }) => element === "any" || element === "many-to-any");
  const anyAttributes = firstAny < 0 ? [] : attributes.splice(firstAny);
  return { ...managed, attributes, anyAttributes };
}

function attributeViews({ kind, hibernate, ...attribute }: PersistentAttribute): JpaAttribute[] {
  const view = { ...attribute, element: kind, naturalId: null, extension: hibernate && attributeExtension(hibernate) };
  if (!hibernate?.repeatedAsBasic) return [view];
  return [view, { ...view, element: "basic", description: null, generator: null, extension: null }];
}
