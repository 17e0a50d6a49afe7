/** Where a format stores a member otherwise than the mapping says, or than JPA allows. */

import { formatApplies, formatCan, type JpaTarget } from "../../../../model/capabilities/formats.js";
import type { ForeignKey } from "../../../../model/mapping/details.js";
import { featuresOf } from "../../../../model/mapping/features.js";
import type { Attribute, ValueType } from "../../../../model/mapping/mapping.js";
import type { RuleFor, RuleList } from "../../../../rules/engine/question.js";
import { describeUse, type Use, type Uses } from "../../declarations.js";
import { appliedFeatures, useFeatures } from "../features.js";
import { needsForeignGenerator } from "../generators.js";
import { ORM_DEPARTURE, type SettledFacts } from "../questions.js";
import { converterOf, isRegisteredType, jdbcTypeOf, lacksElementColumn, valueTypesOf } from "../storage.js";
import { differs, HIBERNATE_ONLY, OWN_CLASS } from "../wording.js";
import { ormHibernateGenerator, ormOneGenerator, ormUnconvertedId } from "./ids.js";

const SAME_SETTINGS = "Give all its uses the same settings";

const ormDefaultType: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-default-type",
  question: ORM_DEPARTURE,
  summary: "A value with one of Hibernate's own named types gets the provider's default type in orm.xml.",
  decide([{ attribute, role }], facts) {
    const registered = valueTypesOf(attribute).find((type) => type.kind === "custom" && !converterOf(type, facts));
    if (!registered) return undefined;
    const isNameable = role !== "version" && (!isRegisteredType(registered) || convertsByJdbcType(registered));
    const keptBy = (target: JpaTarget): boolean => isNameable && formatCan(target, "namesTypes");
    if (keptBy(facts) || formatCan(facts, "takesHbmNames")) return undefined;
    const notice = differs('Name an AttributeConverter with the "converter" setting');
    return {
      answer: { keptBy, outcome: "the provider's type", setting: "converter", notice },
      reason: `JPA cannot name the type ${registered.implementation}, so orm.xml uses the provider's default type`,
    };
  },
};

/** A binary column alone does not make Hibernate serialize a value. */
function convertsByJdbcType(type: ValueType): boolean {
  return jdbcTypeOf(type) !== null && type.implementation !== "serializable";
}

const ormPartialVersion: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-partial-version",
  question: ORM_DEPARTURE,
  summary: "A member that is the version of only some entities that inherit it is a plain column in orm.xml.",
  decide(uses) {
    const versions = uses.filter((use) => use.role === "version").length;
    if (versions === 0 || versions === uses.length) return undefined;
    const reason =
      "it is the version of only some entities that inherit it, so in orm.xml it is a plain column for all";
    return { answer: { outcome: "a plain column", setting: "version", notice: differs(SAME_SETTINGS) }, reason };
  },
};

const ormDefaultKeyColumn: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-default-key-column",
  question: ORM_DEPARTURE,
  summary: "A map with entities as keys gets JPA's default key column where orm.xml overrides its table.",
  decide(uses, { access, overrides }) {
    if (!uses.some((use) => overrides.hidesKeyColumn(use))) return undefined;
    const column = `${access.nameOf(uses[0].declaration)}_KEY`;
    return {
      answer: {
        outcome: `key column ${column}`,
        setting: "indexColumn",
        notice: differs("To choose the name, declare the map in each entity"),
      },
      reason: `Hibernate ignores the key's column in a map whose table is overridden, and names it ${column}`,
    };
  },
};

const ormDefaultValueColumn: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-default-value-column",
  question: ORM_DEPARTURE,
  summary: "The converted values of a map get JPA's default column in orm.xml.",
  decide([{ attribute, declaration }], facts) {
    if (attribute.kind !== "collection" || attribute.element.kind !== "basic") return undefined;
    if (facts.overrides.namesConvertedElement(attribute)) return undefined;
    const column = facts.access.nameOf(declaration);
    const { name, length } = attribute.element.column;
    if (!lacksElementColumn(attribute, facts) || (name === column && length === null)) return undefined;
    return {
      answer: { outcome: `value column ${column}`, setting: "column", notice: differs('Set its "type" to "json"') },
      reason: `orm.xml cannot give a map's values both a converter and a column, so theirs is ${column}, of the default length`,
    };
  },
};

const ormFirstUse: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-first-use",
  question: ORM_DEPARTURE,
  summary: "Where the uses of a member differ in what no override can say, the first one speaks for all in orm.xml.",
  decide([first, ...rest]) {
    const other = rest.find((use) => fixedPartOf(use.attribute) !== fixedPartOf(first.attribute));
    if (!other) return undefined;
    const reason =
      "JPA cannot override cascading, fetching, ordering, or a collection's element, key and position columns, " +
      `so in orm.xml ${describeUse(other)} has those of this use`;
    return {
      answer: { outcome: "speaks for all its uses", setting: "cascade", notice: differs(SAME_SETTINGS) },
      reason,
    };
  },
};

const ormFirstUseFeatures: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-first-use-features",
  question: ORM_DEPARTURE,
  summary: "Where the uses of a member differ in a formula, a type or the like, the first one speaks for all.",
  decide([first, ...rest], facts) {
    if (!first.attribute.source) return undefined;
    const own = ownPartOf(first, facts);
    const others = rest.filter((use) => ownPartOf(use, facts) !== own);
    if (others.length === 0) return undefined;
    const names = others.map(describeUse).join(" and ");
    return {
      answer: { outcome: "speaks for all its uses", setting: "ignore", notice: differs(OWN_CLASS) },
      reason: `JPA cannot override a formula, a type or the like, so in orm.xml that of this use holds for ${names} too`,
    };
  },
};

/** What a format says of a use beyond its columns. */
function ownPartOf(use: Use, target: JpaTarget): string {
  const features = appliedFeatures(useFeatures(use), target).map(({ source, spelling, ...facts }) => facts);
  const types = valueTypesOf(use.attribute).map(({ implementation, ordinal, temporal }) => [
    implementation,
    ordinal,
    temporal,
  ]);
  return JSON.stringify([features, use.attribute.generic ? [] : types]);
}

const ormKeptOrphans: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-kept-orphans",
  question: ORM_DEPARTURE,
  summary: "JPA removes the orphans of no many-to-many, which an hbm.xml may ask for.",
  decide([{ attribute }]) {
    if (!attribute.source || attribute.kind !== "collection" || !attribute.cascade.includes("delete-orphan"))
      return undefined;
    const { element, mappedBy } = attribute;
    if (element.kind !== "many-to-many" || (mappedBy === null && element.columns.every(({ unique }) => unique)))
      return undefined;
    const fix = 'If each element has one owner, give the <many-to-many> unique="true"';
    return {
      answer: {
        outcome: "keeps its orphans",
        setting: "cascade",
        notice: { severity: "warning", code: "not-converted", fix },
      },
      reason:
        "JPA removes no orphan of a many-to-many, so with orm.xml an element that is taken out stays in its table",
    };
  },
};

const ormSerializedEmbeddable: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-serialized-embeddable",
  question: ORM_DEPARTURE,
  summary: "Hibernate embeds a serialized member whose class is an embeddable too.",
  decide([{ attribute }], { survivors, mappedSuperclasses }) {
    if (attribute.kind !== "basic" || attribute.type.kind !== "serializable") return undefined;
    const { javaType } = attribute.type;
    const embedded = survivors.liveHolders(javaType).find(({ owner }) => owner)?.owner;
    if (!embedded || mappedSuperclasses.has(javaType)) return undefined;
    const notice = differs('Name an AttributeConverter that serializes it with the "converter" setting');
    return {
      answer: { outcome: "embedded", setting: "converter", notice },
      reason: `${describeUse(embedded)} makes its class an embeddable, so with orm.xml Hibernate looks for that class's columns, and not for the serialized value in ${attribute.column.name}`,
    };
  },
};

/** What a declaration says for all its uses. */
function fixedPartOf(attribute: Attribute): string {
  if (attribute.kind === "basic" || attribute.kind === "component") return "";
  const { cascade, fetch } = attribute;
  if (attribute.kind !== "collection") return JSON.stringify([cascade, fetch]);
  const { orderColumn, orderBy, mapKey, element } = attribute;
  const columns = [
    orderColumn,
    ...(mapKey?.kind === "many-to-many" ? mapKey.columns : []),
    ...[mapKey, element].map((value) => (value?.kind === "basic" ? value.column : null)),
  ];
  const order = orderBy.map(({ property, descending }) => [property, descending]);
  return JSON.stringify([cascade, fetch, order, columns.map((column) => column?.name)]);
}
const ormForeignKey: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-foreign-key",
  question: ORM_DEPARTURE,
  summary: "Hibernate does not read from orm.xml that a foreign key has a name, or no constraint.",
  decide([{ attribute }], facts) {
    const capability = attribute.kind === "collection" && attribute.table ? "tableForeignKeys" : "columnForeignKeys";
    if (!attribute.source || formatCan(facts, capability)) return undefined;
    const keys = foreignKeysOf(attribute);
    const key = keys.find(({ constrained }) => !constrained) ?? keys[0];
    if (!key) return undefined;
    const effect = key.constrained ? `has another name for ${key.name}` : "has a constraint that the old one lacks";
    return {
      answer: {
        outcome: "Hibernate's own foreign key",
        setting: "ignore",
        notice: {
          severity: key.constrained ? "note" : "warning",
          code: "not-converted",
          fix: "",
          checklist: { kind: "foreign-key", harm: "schema" },
        },
        keptBy: (target) => formatCan(target, capability),
      },
      reason: `Hibernate ${facts.hibernate} does not read this <foreign-key> of orm.xml, so a schema that it makes ${effect}`,
    };
  },
};

function foreignKeysOf(attribute: Attribute): ForeignKey[] {
  if (attribute.kind === "basic" || attribute.kind === "component" || attribute.mappedBy !== null) return [];
  const ends = attribute.kind === "collection" ? [attribute, attribute.element, attribute.mapKey] : [attribute];
  return ends.flatMap((end) => (end && "foreignKey" in end && end.foreignKey) || []);
}

const ormHibernateOnly: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-hibernate-only",
  question: ORM_DEPARTURE,
  summary: "orm.xml keeps what Hibernate supports and JPA does not, with a note.",
  decide(uses, facts) {
    const feature = hibernateOnlyFeature(uses, facts);
    if (!feature) return undefined;
    return {
      answer: { outcome: "for Hibernate only", setting: "ignore", notice: HIBERNATE_ONLY },
      reason: `Hibernate supports ${feature}, but JPA does not`,
    };
  },
};

function hibernateOnlyFeature(uses: Uses, facts: SettledFacts): string | null {
  const { mappedSuperclasses, overrides, converters } = facts;
  const [{ attribute, role, holder, declaration }] = uses;
  if (uses.some(({ parts }) => parts.some((part) => mappedSuperclasses.has(part.className)))) {
    return "embedding a class that is also a mapped superclass";
  }
  if (attribute.kind === "basic" && converters.get(attribute.type.implementation)?.needsHibernate)
    return "a converter that uses its session and copies its own values";
  const id = holder.entity.id;
  if (role === "id" && id?.kind === "composite" && !id.idClass) return "a composite id without an id class";
  if (role === "id" && id?.generator === "uuid" && attribute.generic && formatCan(facts, "erasesGenericIds")) {
    return "the uuid2 generator, which an id of a generic type needs";
  }
  if (!formatCan(facts, "definesGenerators") && needsForeignGenerator(attribute, facts))
    return "the generator foreign, which it needs to take an id from a reference";
  const isSecondary = attribute.kind === "basic" && attribute.column.table !== undefined;
  if (
    isSecondary &&
    !formatApplies(facts, "inverse-row", "secondary-table") &&
    !formatCan(facts, "writesSecondaryRows")
  ) {
    return 'owned="true", without which it stores no row in this secondary table';
  }
  if (holder.owner?.role === "id" && attribute.kind === "many-to-one") return "a reference inside an embedded id";
  if (attribute.kind !== "collection") return null;
  if (attribute.container === "array" || attribute.container === "primitive-array") return "an array as a collection";
  if (attribute.sorted) return "sorted sets and maps";
  const isOverridden = !("target" in attribute.element) && !overrides.of(declaration).storage;
  return isOverridden ? "overriding the table of an element collection" : null;
}

const oracleLateDefault: RuleFor<typeof ORM_DEPARTURE> = {
  name: "oracle-late-default",
  question: ORM_DEPARTURE,
  summary: "From mapping.xml, Hibernate writes a default after `not null` and `unique`, where Oracle takes none.",
  decide([{ attribute, role }], facts) {
    if (facts.database !== "oracle" || attribute.kind !== "basic" || role !== "plain") return undefined;
    const { column } = attribute;
    const [stated] = formatApplies(facts, "default", "column") ? featuresOf(column, "default") : [];
    if (!stated || (column.nullable && !column.unique)) return undefined;
    const fix = "Create the tables with -f sql or hbmgen migrate, which write the default first.";
    return {
      answer: {
        outcome: "with its default last",
        setting: "nullable",
        notice: { severity: "warning", code: "default-misplaced", fix },
        source: stated.source,
      },
      reason: `Hibernate writes the default of ${column.name} after its constraints, and Oracle then refuses to create the table`,
    };
  },
};

export const DEPARTURES: RuleList = [
  ormOneGenerator,
  ormUnconvertedId,
  ormDefaultType,
  ormPartialVersion,
  ormDefaultKeyColumn,
  ormDefaultValueColumn,
  ormFirstUse,
  ormFirstUseFeatures,
  ormSerializedEmbeddable,
  ormKeptOrphans,
  ormHibernateGenerator,
  ormForeignKey,
  oracleLateDefault,
  ormHibernateOnly,
];
