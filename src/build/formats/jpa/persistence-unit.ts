/** Makes the account of JPA from a mapping and its fit. It decides nothing that needs a reason. */

import { formatCan } from "../../../model/capabilities/formats.js";
import type {
  EntityClass,
  JpaOmission,
  JpaQuery,
  ManagedClass,
  PersistenceUnit,
  SecondaryTableMapping,
} from "../../../model/jpa/persistence-unit.js";
import type { ClassCallbacks, NamedQuery, SecondaryTable } from "../../../model/mapping/details.js";
import { type Feature, featuresOf } from "../../../model/mapping/features.js";
import type { Entity, JavaClass, Mapping } from "../../../model/mapping/mapping.js";
import { allEntities } from "../../../model/mapping/walk.js";
import type { Holder } from "../declarations.js";
import { overridesOf, persistentAttribute, withKeptIndexes } from "./attributes.js";
import { appliedFeatures, documentFeatures, entityFeatures } from "./features.js";
import type { JpaFit } from "./fit.js";
import { columnOf, joinColumnsOf, tableOf } from "./storage.js";

// hbm.xml's default. JPA's is 31, which a long class name overruns.
const DISCRIMINATOR_LENGTH = 255;
const STRATEGIES = { "single-table": "SINGLE_TABLE", joined: "JOINED", "table-per-class": "TABLE_PER_CLASS" } as const;
const DISCRIMINATOR_TYPES = { char: "CHAR", integer: "INTEGER" } as const;

/** The hierarchies of `roots` and the classes that they need, each as it is in the whole mapping. */
export function persistenceUnit(mapping: Mapping, fit: JpaFit, roots: Entity[] = mapping.roots): PersistenceUnit {
  const { declarations, survivors } = fit;
  const wanted = new Set(allEntities({ roots }));
  const callbacks = new Map(mapping.callbacks?.map((each) => [each.className, each]));
  const ownLoaders = new Set(
    mapping.json?.classes.flatMap(({ className, document }) => (document?.ownLoader ? className : [])),
  );
  const managed = (javaClass: JavaClass): ManagedClass =>
    managedClass(javaClass, callbacks.get(javaClass.className) ?? null, fit);
  const shared = mapping.classes
    .filter(
      ({ className }) =>
        !declarations.entities.has(className) &&
        survivors.liveHolders(className).some(({ entity }) => wanted.has(entity)),
    )
    .map(managed);
  const lost = [...survivors.lostEntities].flatMap(([entity, { reason }]) =>
    wanted.has(entity) ? [{ className: entity.className, reason }] : [],
  );
  return {
    mappedSuperclasses: shared.filter(({ className }) => fit.mappedSuperclasses.has(className)),
    entities: [...declarations.entities.values()].flatMap((holder) => {
      const javaClass = declarations.classes.get(holder.className);
      if (!javaClass || !wanted.has(holder.entity) || !survivors.isLive(holder)) return [];
      return entityClass(holder, managed(javaClass), ownLoaders.has(holder.className), fit);
    }),
    embeddables: shared.filter(({ className }) => !fit.mappedSuperclasses.has(className)),
    converters: mapping.converters?.classes.map(({ className }) => className) ?? [],
    queries: queriesOf(fit.queries.filter(({ native }) => !native)),
    nativeQueries: queriesOf(fit.queries.filter(({ native }) => native)),
    resultMappings: mapping.resultMappings ?? [],
    features: appliedFeatures(documentFeatures(mapping), fit),
    omissions: [...mapping.rejected, ...lost].map(({ className, reason }) => ({ name: className, reason })),
  };
}

function queriesOf(queries: NamedQuery[]): JpaQuery[] {
  return queries.map(({ name, text, hints, results }) => ({
    name,
    text,
    hints: Object.entries(hints).map(([hint, value]) => ({ name: hint, value })),
    results,
  }));
}

function entityClass(holder: Holder, managed: ManagedClass, readsAnnotations: boolean, fit: JpaFit): EntityClass {
  const { entity } = holder;
  const { discriminator, discriminatorType } = entity;
  return {
    ...managed,
    ...overridesOf(fit.overrides.ofEntity(holder), fit),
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
      row: formatCan(fit, "writesSecondaryRows") ? null : rowOf(secondary),
    })),
    generator: fit.ownGenerators.get(entity) ?? null,
    cacheable: entity.cacheable ?? false,
    batchSize: (formatCan(fit, "batchesEntities") && entity.batchSize) || null,
    readsAnnotations,
    features: appliedFeatures(entityFeatures(entity), fit),
  };
}

function defaultNameOf({ className }: Entity): string {
  return className.slice(className.lastIndexOf(".") + 1);
}

/** Hibernate takes a row for required, and for another end's, unless it is told. */
function rowOf(secondary: SecondaryTable): SecondaryTableMapping["row"] {
  const lacks = (kind: Feature["kind"]): boolean => featuresOf(secondary, kind).length === 0;
  return { optional: lacks("required-row"), owned: lacks("inverse-row") };
}

function managedClass(javaClass: JavaClass, callbacks: ClassCallbacks | null, fit: JpaFit): ManagedClass {
  const { className, description } = javaClass;
  const attributes = fit.declarations.declaredIn(className).flatMap((declaration) => {
    const [first, ...rest] = fit.survivors.lostMembers.has(declaration) ? [] : fit.survivors.liveUses(declaration);
    return first ? persistentAttribute([first, ...rest], fit) : [];
  });
  const mapped = new Set(attributes.map(({ name }) => name));
  return {
    className,
    description,
    access: fit.access.ofClass(className),
    callbacks,
    idClass: null,
    attributes,
    transients: fit.access.implicitMembers(javaClass).filter((name) => !mapped.has(name)),
    omissions: omissionsOf(className, fit).filter(({ name }) => !mapped.has(name)),
  };
}

function omissionsOf(className: string, { declarations, survivors }: JpaFit): JpaOmission[] {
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
