/** Which of JPA's generators an id gets. */

import { formatCan, generatorNamesIn, type JpaTarget } from "../../../model/capabilities/formats.js";
import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { JpaGenerator, JpaTable } from "../../../model/jpa/storage.js";
import type { HibernateGenerator } from "../../../model/mapping/details.js";
import type { Attribute, Entity, Identifier, Table } from "../../../model/mapping/mapping.js";
import type { Use } from "../declarations.js";
import { tableOf } from "./storage.js";

/** Hibernate takes the strategy of `@GeneratedValue` in place of these. */
const REPLACED_BY_STRATEGY = /^seqhilo$|\.MultipleHiLoPerTableGenerator$/;

export interface GeneratorChoice {
  /** Null where the application assigns the id. */
  generator: JpaGenerator | null;
  /** How it falls short of the mapping. */
  compromise: string | null;
  /** Where the id only names the generator, the definition that each entity gives it. */
  own?: Map<Entity, JpaGenerator>;
}

/** The one generator for all the entities that share an id's declaration. */
export function chooseGenerator(all: readonly Use[], target: JpaTarget): GeneratorChoice {
  const uses = all.filter(
    ({ holder }) => !(formatCan(target, "mapsIdBeatsGenerator") && takesIdFromReference(holder.entity)),
  );
  const ids = uses.flatMap(({ holder }) => holder.entity.id ?? []);
  const generators = uses.flatMap(({ holder: { entity } }) =>
    entity.id ? [foreignGenerator(entity, target) ?? generatorOf(entity.id, target)] : [],
  );
  const [first = null] = generators;
  if (ids.every((id) => id.generator === "assigned") && !generators.some(Boolean))
    return { generator: null, compromise: null };
  if (generators.includes(null)) {
    const cause = ids.some((id) => id.generator === "assigned")
      ? "only some entities that inherit this id generate it, and JPA declares it once"
      : "JPA 2.2 cannot generate a UUID as text";
    return { generator: null, compromise: `${cause}, so in orm.xml the application has to assign it` };
  }
  if (new Set(generators.map((generator) => JSON.stringify(generator))).size === 1) {
    return { generator: first, compromise: null };
  }
  const separate = ownGenerators(uses, generators, target);
  if (separate) return separate;
  const cause = "the entities that inherit this id generate it in different ways, and JPA declares it once";
  if (ids.some((id) => id.generator === "uuid")) {
    return { generator: null, compromise: `${cause}, so in orm.xml the application has to assign it` };
  }
  const sequence = generators.find((generator) => generator?.sequence);
  if (sequence) {
    return { generator: sequence, compromise: `${cause}, so in orm.xml they share the sequence ${sequence.name}` };
  }
  return { generator: named("AUTO"), compromise: `${cause}, so orm.xml leaves the choice to the provider` };
}

/** Hibernate looks a generator's name up in the entity first. Only sequences and tables that exist are worth that. */
function ownGenerators(
  uses: readonly Use[],
  generators: (JpaGenerator | null)[],
  target: JpaTarget,
): GeneratorChoice | undefined {
  const [first] = generators;
  const isAlike = (other: JpaGenerator | null): boolean => other?.strategy === first?.strategy;
  const areGeneric = formatCan(target, "findsEntityGenerators") && generators.every((generator) => generator?.generic);
  if (!first || !(first.sequence || first.table || areGeneric) || !generators.every(isAlike)) return undefined;
  if (!uses.some(({ holder }) => holder.entity.source)) return undefined;
  const name = uses[0]?.declaration.className ?? null;
  const own = new Map(uses.map(({ holder }, at) => [holder.entity, { ...(generators[at] ?? first), name }]));
  return { generator: { ...named(first.strategy), name }, compromise: null, own };
}

function givesId(attribute: Attribute): boolean {
  return "sharedKey" in attribute && attribute.sharedKey === "derived" && attribute.idMember === undefined;
}

export function takesIdFromReference({ attributes }: Entity): boolean {
  return attributes.some(givesId);
}

/** Whether the entity's id is this reference's, and `maps-id` cannot say so. */
export function needsForeignGenerator(attribute: Attribute, target: JpaTarget): boolean {
  return givesId(attribute) && !formatCan(target, "emptyMapsId");
}

function foreignGenerator({ attributes }: Entity, target: JpaTarget): JpaGenerator | undefined {
  const reference = attributes.find((attribute) => needsForeignGenerator(attribute, target));
  if (!reference) return undefined;
  return {
    ...named("AUTO"),
    generic: { className: "foreign", parameters: [{ name: "property", value: reference.name }] },
  };
}

function named(strategy: JpaGenerator["strategy"]): JpaGenerator {
  return { strategy, name: null, sequence: null, table: null, step: 1, start: null, generic: null };
}

/** Whether the format has to do without the id's own generator. */
export function losesGenerator({ hibernateGenerator: own }: Identifier, target: JpaTarget): boolean {
  return own !== undefined && !own.portable && !hibernateGenerator(own, target);
}

function hibernateGenerator(own: HibernateGenerator, target: JpaTarget): JpaGenerator | null {
  const parameters = Object.entries(own.parameters).map(([name, value]) => ({ name, value }));
  // Those of Hibernate's classes that it still has go by their short names here.
  const isUsersClass = own.name.includes(".") && !/^(org|net\.sf)\.hibernate\.id\./.test(own.name);
  const isKnown = isUsersClass || formatCan(target, "takesHbmNames") || generatorNamesIn(target).includes(own.name);
  if (own.portable || !isKnown || REPLACED_BY_STRATEGY.test(own.name)) return null;
  if (formatCan(target, "definesGenerators")) return { ...named("AUTO"), generic: { className: own.name, parameters } };
  return own.name.includes(".") || parameters.length > 0 ? null : { ...named("AUTO"), name: own.name };
}

function generatorOf(id: Identifier, target: JpaTarget): JpaGenerator | null {
  const { generator, sequence, attributes, generatorTable, step = 1, start = null } = id;
  const own = id.hibernateGenerator && hibernateGenerator(id.hibernateGenerator, target);
  if (own) return own;
  if (id.byDefault) return named(id.byDefault);
  if (generatorTable) {
    const { table, ...columns } = generatorTable;
    const name = `${table.name}_${columns.key}`;
    return { ...named("TABLE"), name, table: { ...generatorTableOf(table, target), ...columns }, step, start };
  }
  if (generator === "assigned") return null;
  if (generator === "identity") return named("IDENTITY");
  if (generator !== "uuid") return sequence ? { ...sequenceGenerator(sequence, target), step, start } : named("AUTO");
  // The older generator looks beyond the erased type.
  if (attributes[0]?.generic && formatCan(target, "erasesGenericIds")) return { ...named("AUTO"), name: "uuid2" };
  if (hibernateHas(target.hibernate, "ormUuidStrategy")) return named("UUID");
  return attributes[0]?.javaType === "java.util.UUID" ? named("AUTO") : null;
}

function sequenceGenerator(sequence: Table, target: JpaTarget): JpaGenerator {
  return {
    ...named("SEQUENCE"),
    name: sequence.schema ? `${sequence.schema.name}_${sequence.name}` : sequence.name,
    sequence: generatorTableOf(sequence, target),
  };
}

function generatorTableOf(source: Table, target: JpaTarget): JpaTable {
  const table = tableOf(source);
  if (table.schema === null || formatCan(target, "generatorSchema")) return table;
  return {
    ...table,
    name: [table.catalog, table.schema, table.name].filter(Boolean).join("."),
    schema: null,
    catalog: null,
  };
}
