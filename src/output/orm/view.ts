import type { Holder } from "../../build/formats/declarations.js";
import type { OrmFit } from "../../build/formats/jpa/fit.js";
import { columnOf, joinColumnsOf, tableOf } from "../../build/formats/jpa/storage.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { NamedQuery } from "../../model/mapping/details.js";
import type { Entity, JavaClass } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import { registeringClassOf } from "../converters/view.js";
import type { ViewRequest } from "../request.js";
import { attributeView, overridesView, withKeptIndexes } from "./attributes.js";
import { documentExtension, entityExtras, NO_ENTITY_EXTRAS, secondaryExtension } from "./extensions.js";
import type { JpaAttribute, JpaClass, JpaEntity, JpaOmission, JpaQuery, JpaView } from "./jpa.js";

const JAVAX = "http://xmlns.jcp.org/xml/ns/persistence/orm";
const JAKARTA = "https://jakarta.ee/xml/ns/persistence/orm";
const JPA_2_2 = { version: "2.2", namespace: JAVAX, schemaLocation: `${JAVAX}_2_2.xsd` };
const JPA_3_1 = { version: "3.1", namespace: JAKARTA, schemaLocation: `${JAKARTA}/orm_3_1.xsd` };
const MAPPING_7 = {
  version: "7.0",
  namespace: "http://www.hibernate.org/xsd/orm/mapping",
  schemaLocation: "https://www.hibernate.org/xsd/orm/mapping/mapping-7.0.xsd",
};
// hbm.xml's default. JPA's is 31, which a long class name overruns.
const DISCRIMINATOR_LENGTH = 255;
const STRATEGIES = { "single-table": "SINGLE_TABLE", joined: "JOINED", "table-per-class": "TABLE_PER_CLASS" } as const;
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
const DISCRIMINATOR_TYPES = { char: "CHAR", integer: "INTEGER" } as const;

/** Writes the hierarchies of `roots` and the classes that they need, as it would in the whole mapping. */
export function jpaView({ mapping, roots }: ViewRequest, fit: OrmFit): JpaView {
  const { declarations, survivors } = fit;
  const wanted = new Set(allEntities({ roots }));
  const shared = mapping.classes.filter(
    ({ className }) =>
      !declarations.entities.has(className) &&
      survivors.liveHolders(className).some(({ entity }) => wanted.has(entity)),
  );
  const views = shared.map((javaClass) => classView(javaClass, fit));
  const lost = [...survivors.lostEntities].flatMap(([entity, { reason }]) =>
    wanted.has(entity) ? [{ className: entity.className, reason }] : [],
  );
  return {
    ...(fit.extended ? MAPPING_7 : hibernateHas(fit.hibernate, "ormJakarta") ? JPA_3_1 : JPA_2_2),
    queries: queryViews(mapping.queries?.filter(({ native }) => !native)),
    nativeQueries: queryViews(mapping.queries?.filter(({ native }) => native)),
    resultMappings: mapping.resultMappings ?? [],
    extension: fit.extended ? documentExtension(mapping) : null,
    mappedSuperclasses: views.filter(({ className }) => fit.mappedSuperclasses.has(className)),
    entities: [...declarations.entities.values()].flatMap((holder) => {
      const javaClass = declarations.classes.get(holder.className);
      return javaClass && wanted.has(holder.entity) && survivors.isLive(holder)
        ? [entityView(holder, javaClass, fit)]
        : [];
    }),
    embeddables: views.filter(({ className }) => !fit.mappedSuperclasses.has(className)),
    converters: mapping.converters?.classes.map(({ className }) => className) ?? [],
    registeringClass: registeringClassOf(mapping),
    omissions: [...mapping.rejected, ...lost].map(({ className, reason }) => ({ name: className, reason })),
  };
}

function queryViews(queries: NamedQuery[] = []): JpaQuery[] {
  return queries.map(({ name, text, hints, results }) => ({
    name,
    text,
    hints: Object.entries(hints).map(([hint, value]) => ({ name: hint, value })),
    results,
  }));
}

function entityView(holder: Holder, javaClass: JavaClass, fit: OrmFit): JpaEntity {
  const { entity } = holder;
  const { discriminator, discriminatorType } = entity;
  const view = classView(javaClass, fit);
  return {
    ...view,
    ...(fit.extended ? entityExtras(holder, view, fit) : NO_ENTITY_EXTRAS),
    ...overridesView(fit.overrides.ofEntity(holder), fit),
    idClass: entity.id?.idClass ?? null,
    name: entity.name === defaultNameOf(entity) ? null : entity.name,
    table: entity.table && withKeptIndexes(tableOf(entity.table), fit),
    primaryKeyJoinColumns: joinColumnsOf(entity.keyColumns, entity),
    inheritance: entity.parent === null && entity.inheritance ? STRATEGIES[entity.inheritance] : null,
    discriminatorValue: entity.discriminatorValue,
    discriminatorColumn: discriminator && {
      ...columnOf(discriminator),
      length: discriminatorType ? null : (discriminator.length ?? DISCRIMINATOR_LENGTH),
    },
    discriminatorType: discriminatorType ? DISCRIMINATOR_TYPES[discriminatorType] : null,
    secondaryTables: (entity.secondaryTables ?? []).map((secondary) => ({
      ...tableOf(secondary.table),
      primaryKeyJoinColumns: joinColumnsOf(secondary.keyColumns, secondary),
      extension: hibernateHas(fit.hibernate, "ormWritesSecondaryRows") ? null : secondaryExtension(secondary),
    })),
    generator: fit.ownGenerators.get(entity) ?? null,
    cacheable: entity.cacheable ?? false,
    readsAnnotations: fit.ownLoaders.has(entity.className),
  };
}

function defaultNameOf({ className }: Entity): string {
  return className.slice(className.lastIndexOf(".") + 1);
}

function classView(javaClass: JavaClass, fit: OrmFit): JpaClass {
  const { className, description } = javaClass;
  const attributes = fit.declarations.declaredIn(className).flatMap((declaration) => {
    const [first, ...rest] = fit.survivors.lostMembers.has(declaration) ? [] : fit.survivors.liveUses(declaration);
    if (!first) return [];
    const view = attributeView(declaration, [first, ...rest], fit);
    const repeated: JpaAttribute = { ...view, element: "basic", description: null, generator: null, extension: null };
    return fit.enumIds.has(declaration) ? [view, repeated] : [view];
  });
  const mapped = new Set(attributes.map(({ name }) => name));
  attributes.sort((a, b) => XSD_ORDER.indexOf(a.element) - XSD_ORDER.indexOf(b.element));
  const firstAny = attributes.findIndex(({ element }) => element === "any" || element === "many-to-any");
  const anyAttributes = firstAny < 0 ? [] : attributes.splice(firstAny);
  return {
    className,
    description,
    access: fit.access.ofClass(className),
    callbacks: fit.callbacks.get(className) ?? null,
    idClass: null,
    attributes,
    anyAttributes,
    transients: fit.access.implicitMembers(javaClass).filter((name) => !mapped.has(name)),
    omissions: omissionsOf(className, fit).filter(({ name }) => !mapped.has(name)),
  };
}

function omissionsOf(className: string, { declarations, survivors }: OrmFit): JpaOmission[] {
  const reasons = new Map<string, string>();
  for (const { skipped } of survivors.liveHolders(className)) {
    for (const { name, declaredIn, reason } of skipped) if (declaredIn === className) reasons.set(name, reason);
  }
  for (const declaration of declarations.declaredIn(className)) {
    const { name, uses } = declaration;
    const lost = survivors.lostMembers.get(declaration);
    reasons.delete(uses[0]?.attribute.sourceName ?? name);
    if (lost) reasons.set(name, lost.reason);
  }
  return [...reasons].map(([name, reason]) => ({ name, reason }));
}
