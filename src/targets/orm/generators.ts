import { hibernateHas } from "../../capabilities/hibernate.js";
import type { Use } from "../../mapping/declarations.js";
import type { Identifier, Table } from "../../mapping/mapping.js";
import type { HibernateVersion } from "../../settings/settings.js";
import { type JpaTable, tableOf } from "./storage.js";

export interface JpaGenerator {
  strategy: "AUTO" | "IDENTITY" | "SEQUENCE" | "UUID";
  /** The name of a sequence's generator, or of one of Hibernate's own. */
  name: string | null;
  sequence: JpaTable | null;
}

export interface GeneratorChoice {
  /** Null where the application assigns the id. */
  generator: JpaGenerator | null;
  /** How it falls short of the mapping. */
  compromise: string | null;
}

/** The one generator for all the entities that share an id's declaration. */
export function chooseGenerator(uses: readonly Use[], hibernate: HibernateVersion): GeneratorChoice {
  const ids = uses.flatMap(({ holder }) => holder.entity.id ?? []);
  const generators = ids.map((id) => generatorOf(id, hibernate));
  const [first = null] = generators;
  if (ids.every((id) => id.generator === "assigned")) return { generator: null, compromise: null };
  if (generators.includes(null)) {
    const cause = ids.some((id) => id.generator === "assigned")
      ? "only some entities that inherit this id generate it, and JPA declares it once"
      : "JPA 2.2 cannot generate a UUID as text";
    return { generator: null, compromise: `${cause}, so in orm.xml the application has to assign it` };
  }
  if (new Set(generators.map((generator) => JSON.stringify(generator))).size === 1) {
    return { generator: first, compromise: null };
  }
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

function named(strategy: JpaGenerator["strategy"]): JpaGenerator {
  return { strategy, name: null, sequence: null };
}

function generatorOf(
  { generator, sequence, attributes }: Identifier,
  hibernate: HibernateVersion,
): JpaGenerator | null {
  if (generator === "assigned") return null;
  if (generator === "identity") return named("IDENTITY");
  if (generator !== "uuid") return sequence ? sequenceGenerator(sequence, hibernate) : named("AUTO");
  // The older generator looks beyond the erased type.
  if (attributes[0]?.generic && hibernateHas(hibernate, "ormErasesGenericIds"))
    return { ...named("AUTO"), name: "uuid2" };
  if (hibernateHas(hibernate, "ormUuidStrategy")) return named("UUID");
  return attributes[0]?.javaType === "java.util.UUID" ? named("AUTO") : null;
}

function sequenceGenerator(sequence: Table, hibernate: HibernateVersion): JpaGenerator {
  const table = tableOf(sequence);
  const qualified = table.schema !== null && !hibernateHas(hibernate, "ormGeneratorSchema");
  return {
    strategy: "SEQUENCE",
    name: sequence.schema ? `${sequence.schema.name}_${sequence.name}` : sequence.name,
    sequence: qualified ? { name: `${table.schema}.${table.name}`, schema: null } : table,
  };
}
