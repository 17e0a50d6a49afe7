/** The annotations of each class of a persistence unit. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { AnnotatedClass, Annotation } from "../../../model/jpa/annotation.js";
import type {
  EntityClass,
  JpaQuery,
  ManagedClass,
  PersistenceUnit,
  SecondaryTableMapping,
} from "../../../model/jpa/persistence-unit.js";
import type { ResultMapping } from "../../../model/mapping/details.js";
import type { Mapping } from "../../../model/mapping/mapping.js";
import { ancestryOf, deepAttributes, ownAttributes } from "../../../model/mapping/walk.js";
import { pascalCase } from "../../../support/words.js";
import type { Holder } from "../declarations.js";
import type { JpaFit } from "../jpa/fit.js";
import { valueTypesOf } from "../jpa/storage.js";
import { attributeAnnotations } from "./attributes.js";
import { featureAnnotations, parentMemberOf } from "./features.js";
import { generatorDefinition } from "./generators.js";
import { foreignKeyOf, joinColumns, keyJoinColumns, overrideAnnotations, tableElements } from "./storage.js";
import { classLiteral, unlessBare, Vocabulary } from "./vocabulary.js";

/** What belongs to no class, and still has to stand on one. */
export type Definitions = Pick<PersistenceUnit, "queries" | "nativeQueries" | "resultMappings" | "features">;

export function annotatedClasses(unit: PersistenceUnit, fit: JpaFit, { converters }: Mapping): AnnotatedClass[] {
  const words = new Vocabulary(fit.hibernate);
  const mixed = hierarchiesOfMixedAccess(fit);
  const annotated = (managed: ManagedClass, role: AnnotatedClass["role"], own: Annotation[] = []): AnnotatedClass => {
    const { className, access, attributes, transients } = managed;
    const holders = fit.survivors.liveHolders(className);
    const statesAccess =
      attributes.some((attribute) => attribute.access !== null) ||
      holders.some((holder) => mixed.has(rootOf(holder, fit)) || !isReachedAs(holder, access, fit));
    const [first = words.jpa(pascalCase(role)), ...rest] = own;
    const stated = statesAccess ? [words.jpa("Access", { value: words.jpaConstant("AccessType", access) })] : [];
    const members = attributes.map((attribute) => ({
      name: attribute.name,
      access: attribute.access ?? access,
      annotations: attributeAnnotations(attribute, className, words),
    }));
    const parent = role === "embeddable" ? parentMemberOf(holders[0]?.owner?.attribute.features ?? []) : undefined;
    if (parent) members.push({ name: parent, access, annotations: [words.hibernate("Parent")] });
    const annotations = [first, ...stated, ...rest];
    return { className, role, access, annotations, members, transients: transients.filter((name) => name !== parent) };
  };
  // Such a converter gives Hibernate a type of its own, which any entity can register.
  const registration = ({ className }: EntityClass): Annotation[] => {
    const entity = fit.declarations.entities.get(className)?.entity;
    const types = entity ? deepAttributes(ownAttributes(entity)).flatMap(valueTypesOf) : [];
    const holders = types.flatMap(({ implementation }) => {
      const { needsHibernate, native } = fit.converters.get(implementation) ?? {};
      return needsHibernate && hibernateHas(fit.hibernate, "registersJavaTypes")
        ? native
          ? "NativeJson"
          : "SessionJson"
        : [];
    });
    return [...new Set(holders)].map((holder) => {
      const type = `${converters?.helperPackage}.${holder}`;
      return words.hibernate("JavaTypeRegistration", {
        javaType: classLiteral(type),
        descriptorClass: classLiteral(`${type}$Descriptor`),
      });
    });
  };
  return [
    ...unit.mappedSuperclasses.map((each) => annotated(each, "mapped-superclass")),
    ...unit.entities.map((each) =>
      annotated(each, "entity", [...entityAnnotations(each, words), ...registration(each)]),
    ),
    ...unit.embeddables.map((each) => annotated(each, "embeddable")),
  ];
}

function rootOf({ entity }: Holder, { declarations }: JpaFit): string {
  return (ancestryOf(entity, (className) => declarations.entities.get(className)?.entity).at(-1) ?? entity).className;
}

/** An embeddable takes its access from the attributes that lead to it. */
function isReachedAs({ owner }: Holder, access: string, fit: JpaFit): boolean {
  return !owner || (fit.access.reach(owner.declaration)?.access === access && isReachedAs(owner.holder, access, fit));
}

/** By root. The place of `@Id` gives the access of all classes that do not state theirs. */
function hierarchiesOfMixedAccess(fit: JpaFit): Set<string> {
  const { declarations, access } = fit;
  const mixed = new Set<string>();
  for (const className of declarations.classes.keys()) {
    for (const holder of declarations.holdersOf(className)) {
      const root = rootOf(holder, fit);
      const ids = declarations.entities.get(root)?.uses.filter(({ role }) => role === "id") ?? [];
      const differs = ids.some(({ declaration }) => access.reach(declaration)?.access !== access.ofClass(className));
      if (differs && declarations.declaredIn(className)[0]) mixed.add(root);
      else if (differs && declarations.entities.has(className)) mixed.add(root);
    }
  }
  return mixed;
}

function entityAnnotations(entity: EntityClass, words: Vocabulary): Annotation[] {
  const { table, features, generator } = entity;
  const name = entity.name ?? entity.className.replace(/.*\./, "");
  const own = featureAnnotations(features, words);
  const isSubselect = own.some(({ type }) => type.endsWith(".Subselect"));
  const stored = table &&
    !isSubselect && { ...tableElements(table, words), name: table.name === name ? null : table.name };
  return [
    words.jpa("Entity", { name: entity.name }),
    ...(stored ? unlessBare(words.jpa("Table", stored)) : []),
    ...words.repeated(entity.secondaryTables.map((secondary) => secondaryTable(secondary, words))),
    ...joinColumns("PrimaryKeyJoinColumn", entity.primaryKeyJoinColumns, words),
    ...unlessBare(words.jpa("IdClass", { value: classLiteral(entity.idClass) })),
    ...unlessBare(words.jpa("Inheritance", { strategy: words.jpaConstant("InheritanceType", entity.inheritance) })),
    ...discriminatorAnnotations(entity, name, words),
    ...(generator ? generatorDefinition(generator, words) : []),
    ...overrideAnnotations(entity, words),
    ...(entity.cacheable ? [words.jpa("Cacheable")] : []),
    ...(entity.batchSize ? [words.hibernate("BatchSize", { size: entity.batchSize })] : []),
    ...unlessBare(words.hibernate("Check", { constraints: table?.remarks?.check })),
    ...tableOptions(entity, name, words),
    ...own,
  ];
}

function secondaryTable(table: SecondaryTableMapping, words: Vocabulary): Annotation {
  const { primaryKeyJoinColumns: key } = table;
  const keys = { pkJoinColumns: keyJoinColumns(key, words), foreignKey: foreignKeyOf(key, words) };
  return words.jpa("SecondaryTable", { ...tableElements(table, words), ...keys });
}

function discriminatorAnnotations(entity: EntityClass, name: string, words: Vocabulary): Annotation[] {
  const { discriminatorColumn: column, discriminatorType, discriminatorValue: value, features } = entity;
  const type = words.jpaConstant("DiscriminatorType", discriminatorType);
  const elements = {
    name: column?.name,
    discriminatorType: type,
    length: column?.length,
    columnDefinition: column?.definition,
  };
  const force = features.some(({ kind }) => kind === "forced-discriminator");
  return [
    ...(column || type ? [words.jpa("DiscriminatorColumn", elements)] : []),
    ...unlessBare(words.hibernate("DiscriminatorOptions", { force, insert: column?.insertable })),
    ...unlessBare(words.jpa("DiscriminatorValue", { value: value === name ? null : value })),
  ];
}

/** The comment of its table, and which rows its secondary tables have. */
function tableOptions({ table, secondaryTables }: EntityClass, name: string, words: Vocabulary): Annotation[] {
  const comment = words.can("jpaComments") ? null : table?.remarks?.comment;
  const rows = secondaryTables.flatMap(({ name: appliesTo, row }) =>
    row && !(row.optional && row.owned) ? { appliesTo, ...row } : [],
  );
  if (words.can("newerNames")) {
    return [
      ...unlessBare(words.hibernate("Comment", { value: comment })),
      ...rows.map(({ appliesTo, ...row }) => words.hibernate("SecondaryRow", { table: appliesTo, ...row })),
    ];
  }
  return words.repeated([
    ...(comment ? [words.hibernate("Table", { appliesTo: table?.name ?? name, comment })] : []),
    ...rows.map(({ appliesTo, optional, owned }) => words.hibernate("Table", { appliesTo, optional, inverse: !owned })),
  ]);
}

export function definitionAnnotations(definitions: Definitions, words: Vocabulary): Annotation[] {
  const query = (type: string, { name, text, hints, results }: JpaQuery): Annotation =>
    words.jpa(type, {
      name,
      query: text,
      resultSetMapping: results,
      hints: hints.map((hint) => words.jpa("QueryHint", hint)),
    });
  return [
    ...words.repeated(definitions.queries.map((each) => query("NamedQuery", each))),
    ...words.repeated(definitions.nativeQueries.map((each) => query("NamedNativeQuery", each))),
    ...words.repeated(definitions.resultMappings.map((each) => resultMapping(each, words))),
    ...featureAnnotations(definitions.features, words),
  ];
}

function resultMapping({ name, entities, scalars }: ResultMapping, words: Vocabulary): Annotation {
  return words.jpa("SqlResultSetMapping", {
    name,
    entities: entities.map(({ className, discriminator, fields }) =>
      words.jpa("EntityResult", {
        entityClass: classLiteral(className),
        discriminatorColumn: discriminator,
        fields: fields.map((field) => words.jpa("FieldResult", field)),
      }),
    ),
    columns: scalars.map(({ column, className }) =>
      words.jpa("ColumnResult", { name: column, type: classLiteral(className) }),
    ),
  });
}
