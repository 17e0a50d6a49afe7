/** What the database needs to generate ids: identity columns, sequences and tables of counters. */
import { type HibernateRelease, hibernateHas } from "../model/capabilities/hibernate.js";
import type { GeneratorTable } from "../model/mapping/details.js";
import type { TextByName } from "../model/mapping/features.js";
import type { Entity, Identifier, Table } from "../model/mapping/mapping.js";
import { DATABASES, type Database, type Generator } from "../model/settings/settings.js";
import type { IdGeneration } from "./departures.js";
import { PREFERRING_SEQUENCES } from "./dialects.js";
import { nameOf, parsedName, tableKey } from "./names.js";
import type { SchemaSequence } from "./schema.js";

const DEFAULT_STEP = 50;
const NOWHERE: readonly Database[] = [];
const PREFERRING_IDENTITY = DATABASES.filter((database) => !PREFERRING_SEQUENCES.includes(database));

export const DEFAULT_COUNTERS: Omit<GeneratorTable, "key"> = {
  table: { name: "hibernate_sequences", quoted: false, schema: null },
  keyColumn: "sequence_name",
  valueColumn: "next_val",
};

/** As the mapping has it. */
export function generationOf(id: Identifier, generator: Generator = id.generator): IdGeneration {
  const own = id.hibernateGenerator;
  if (own?.name === "native" && generator === "identity") return nativeGenerationOf(own.parameters);
  const { sequence, generatorTable: table = null, start = null, step = sequence ? 1 : null } = id;
  const strategy = generator === "assigned" || generator === "uuid" ? "none" : generator;
  return { strategy: table || id.byDefault === "TABLE" ? "table" : strategy, sequence, table, start, step };
}

/** An hbm.xml's `native` is an identity column to JPA, and to Hibernate still a sequence on some databases. */
function nativeGenerationOf(parameters: TextByName): IdGeneration {
  const { sequence_name: stated = parameters.sequence, increment_size: step, initial_value: start } = parameters;
  const [name, schema = parameters.schema] = stated?.split(".").reverse() ?? [];
  const sequence = name ? { ...parsedName(name), schema: schema ? parsedName(schema) : null } : null;
  return {
    strategy: "native",
    sequence,
    table: null,
    start: start ? Number(start) : null,
    step: step ? Number(step) : null,
  };
}

export function identityDatabasesOf({ strategy }: IdGeneration): readonly Database[] {
  return strategy === "identity" ? DATABASES : strategy === "native" ? PREFERRING_IDENTITY : NOWHERE;
}

/** `generations` are by root. */
export function sequencesOf(
  generations: ReadonlyMap<Entity, IdGeneration>,
  hibernate: HibernateRelease,
): SchemaSequence[] {
  const isShared = !hibernateHas(hibernate, "hbmSequencePerTable");
  const sequences = new Map<string, SchemaSequence>();
  for (const [root, { strategy, sequence, start, step }] of generations) {
    if (strategy !== "sequence" && strategy !== "native") continue;
    const name = sequence ?? defaultSequenceOf(root, isShared);
    const known = sequences.get(tableKey(name));
    const member = { type: root.type, path: root.id?.attributes[0]?.sourceName ?? null };
    sequences.set(tableKey(name), {
      ...nameOf(name),
      members: [...(known?.members ?? []), member],
      start: known?.start ?? start ?? 1,
      step: known?.step ?? step ?? (isShared ? 1 : DEFAULT_STEP),
      databases: strategy === "native" ? (known?.databases ?? PREFERRING_SEQUENCES) : DATABASES,
    });
  }
  return [...sequences.values()];
}

function defaultSequenceOf({ table, name }: Entity, isShared: boolean): Table {
  if (isShared) return { name: "hibernate_sequence", quoted: false, schema: null };
  return { name: `${table?.name ?? name}_SEQ`, quoted: table?.quoted ?? false, schema: table?.schema ?? null };
}
