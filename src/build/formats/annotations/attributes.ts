/** The annotations of one attribute. */

import type { Annotation } from "../../../model/jpa/annotation.js";
import type { HibernateType, JpaMapKey, PersistentAttribute } from "../../../model/jpa/persistence-unit.js";
import type { JpaConversion, JpaRemarks, JpaStorage } from "../../../model/jpa/storage.js";
import { featuresOf } from "../../../model/mapping/features.js";
import { isPrimitive } from "../../../rules/lexicon/java-types.js";
import { pascalCase } from "../../../support/words.js";
import { anyAnnotations, cascadeStyles, featureAnnotations } from "./features.js";
import { generatorAnnotations } from "./generators.js";
import { columnElements, joinColumns, joinColumnsOrFormulas, joinTable, overrideAnnotations } from "./storage.js";
import { classLiteral, unlessBare, type Vocabulary } from "./vocabulary.js";

/** `className` declares it. */
export function attributeAnnotations(
  attribute: PersistentAttribute,
  className: string,
  words: Vocabulary,
): Annotation[] {
  const { access, generator, mapKey, conversion, hibernate, kind } = attribute;
  const isAny = kind === "any" || kind === "many-to-any";
  const keyOverrides = mapKey?.attributeOverrides ?? [];
  return [
    ...(attribute.id && kind !== "embedded-id" ? [words.jpa("Id")] : []),
    ...(access ? [words.jpa("Access", { value: words.jpaConstant("AccessType", access) })] : []),
    ...(generator ? generatorAnnotations(generator, className, words) : []),
    ...(isAny
      ? anyAnnotations(attribute, words)
      : [...kindAnnotations(attribute, words), ...storageAnnotations(attribute, attribute, words)]),
    ...keyJoinAnnotations(attribute, words),
    ...orderAnnotations(attribute, words),
    ...(mapKey ? mapKeyAnnotations(mapKey, words) : []),
    ...conversionAnnotations(conversion, "", words),
    ...convertAnnotations(attribute, words),
    ...overrideAnnotations(
      { ...attribute, attributeOverrides: [...keyOverrides, ...attribute.attributeOverrides] },
      words,
    ),
    ...typeAnnotations(hibernate?.type, "", words),
    ...typeAnnotations(hibernate?.mapKeyType, "MapKey", words),
    ...(hibernate?.remarks ? remarkAnnotations(hibernate.remarks, words) : []),
    ...(hibernate?.batchSize ? [words.hibernate("BatchSize", { size: hibernate.batchSize })] : []),
    ...featureAnnotations(hibernate?.features ?? [], words),
  ];
}

function kindAnnotations(attribute: PersistentAttribute, words: Vocabulary): Annotation[] {
  const { kind, target, mappedBy, orphanRemoval, mapsId } = attribute;
  const fetch = words.jpaConstant("FetchType", attribute.fetch);
  if (kind === "id") return [];
  if (kind === "basic") return unlessBare(words.jpa("Basic", { fetch }));
  if (kind === "version" || kind === "embedded" || kind === "embedded-id") return [words.jpa(pascalCase(kind))];
  if (kind === "element-collection")
    return [words.jpa("ElementCollection", { targetClass: classLiteral(target), fetch })];
  // The mapping has persist and merge for save-update, which has an annotation of its own.
  const stated = cascadeStyles(attribute.hibernate?.features ?? []);
  const cascade = attribute.cascade
    .filter((operation) => !stated || (operation !== "persist" && operation !== "merge") || stated.includes(operation))
    .flatMap((operation) => words.jpaConstant("CascadeType", operation.toUpperCase()) ?? []);
  const optional = attribute.id || attribute.optional;
  const elements = { targetEntity: classLiteral(target), mappedBy, fetch, optional, cascade, orphanRemoval };
  return [
    words.jpa(pascalCase(kind), elements),
    ...(mapsId === null ? [] : [words.jpa("MapsId", { value: mapsId || null })]),
  ];
}

/** The annotations that an override takes the place of. */
export function storageAnnotations(
  { column, joinColumns: columns, table }: JpaStorage,
  { name, kind, id, javaType }: Pick<PersistentAttribute, "name" | "kind" | "id" | "javaType">,
  words: Vocabulary,
): Annotation[] {
  const annotations: Annotation[] = [];
  if (table) annotations.push(joinTable(kind === "element-collection" ? "CollectionTable" : "JoinTable", table, words));
  annotations.push(...joinColumnsOrFormulas(columns, words));
  if (!column) return annotations;
  const elements = { name: column.name === name ? null : column.name, nullable: id || column.nullable };
  const stated = words.jpa("Column", { ...columnElements(column, words), ...elements });
  // Without the annotation, the column of a primitive is not null.
  return [...annotations, ...(isPrimitive(javaType) && column.nullable ? [stated] : unlessBare(stated))];
}

/** The columns of a one-to-one on the primary key go without saying. */
function keyJoinAnnotations({ primaryKeyJoinColumns: columns }: PersistentAttribute, words: Vocabulary): Annotation[] {
  const annotations = joinColumns("PrimaryKeyJoinColumn", columns, words);
  if (columns.length !== 1) return annotations;
  return annotations.map(({ values }) => words.jpa("PrimaryKeyJoinColumn", { foreignKey: values.foreignKey }));
}

function orderAnnotations(attribute: PersistentAttribute, words: Vocabulary): Annotation[] {
  const { orderBy, positions, javaType, hibernate } = attribute;
  const isNatural = /^java\.util\.Sorted/.test(javaType) && !featuresOf(hibernate ?? {}, "comparator")[0];
  const column = positions && { name: positions.name, columnDefinition: positions.definition };
  return [
    ...(orderBy ? [words.jpa("OrderBy", { value: orderBy.text || null })] : []),
    ...(column ? [words.jpa("OrderColumn", column)] : []),
    ...(isNatural ? [words.hibernate("SortNatural")] : []),
  ];
}

function mapKeyAnnotations(key: JpaMapKey, words: Vocabulary): Annotation[] {
  if (key.member !== null) return [words.jpa("MapKey", { name: key.member })];
  // Hibernate decides by the kind of table whether the key may be null.
  const column = key.column && { ...columnElements(key.column, words), nullable: null, comment: null };
  return [
    ...unlessBare(words.jpa("MapKeyClass", { value: classLiteral(key.className) })),
    ...(column ? [words.jpa("MapKeyColumn", column)] : []),
    ...joinColumns("MapKeyJoinColumn", key.joinColumns, words),
    ...conversionAnnotations(key.conversion, "MapKey", words),
  ];
}

function conversionAnnotations(
  conversion: JpaConversion | null,
  prefix: "" | "MapKey",
  words: Vocabulary,
): Annotation[] {
  if (!conversion) return [];
  const { lob, temporal, enumerated } = conversion;
  return [
    ...(lob && !prefix ? [words.jpa("Lob")] : []),
    ...unlessBare(words.jpa(`${prefix}Temporal`, { value: words.jpaConstant("TemporalType", temporal) })),
    ...unlessBare(words.jpa(`${prefix}Enumerated`, { value: words.jpaConstant("EnumType", enumerated) })),
  ];
}

function convertAnnotations({ conversion, mapKey }: PersistentAttribute, words: Vocabulary): Annotation[] {
  const convert = (converter: string | null | undefined, attributeName: string | null): Annotation[] =>
    converter ? [words.jpa("Convert", { attributeName, converter: classLiteral(converter) })] : [];
  return words.repeated([
    ...convert(mapKey?.conversion?.converter, "key"),
    ...convert(conversion?.converter, mapKey && "value"),
  ]);
}

function typeAnnotations(
  type: HibernateType | null | undefined,
  prefix: "" | "MapKey",
  words: Vocabulary,
): Annotation[] {
  if (!type) return [];
  if ("jdbcType" in type) {
    const value = { kind: "constant", type: "org.hibernate.type.SqlTypes", name: type.jdbcType } as const;
    return [words.hibernate(`${prefix}JdbcTypeCode`, { value })];
  }
  const parameters = words.parameters(type.parameters);
  if (!words.can("typesByName"))
    return [words.hibernate(`${prefix}Type`, { value: classLiteral(type.className), parameters })];
  const named = words.hibernate("Type", { type: type.className, parameters });
  return [prefix ? words.hibernate("MapKeyType", { value: named }) : named];
}

function remarkAnnotations({ check, comment, read, write, ...rest }: JpaRemarks, words: Vocabulary): Annotation[] {
  return [
    words.hibernate("ColumnDefault", { value: rest.default }),
    words.hibernate("ColumnTransformer", { read, write }),
    words.hibernate("Check", { constraints: words.can("checksColumns") ? check : null }),
    words.hibernate("Comment", { value: words.can("jpaComments") ? null : comment }),
  ].flatMap(unlessBare);
}
