/** The database that Hibernate creates from a mapping in one format. */
import type { TargetFormat } from "../../model/capabilities/formats.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Attribute, Column, Entity, Identifier, Mapping } from "../../model/mapping/mapping.js";
import type { RuleList } from "../../rules/engine/question.js";
import type { Departures, IdGeneration } from "../../schema/departures.js";
import { deriveSchema } from "../../schema/derive.js";
import { generationOf } from "../../schema/generators.js";
import type { DerivedSchema } from "../../schema/provenance.js";
import { FITTERS } from "./fit.js";
import type { HbmFit } from "./hbm/fit.js";
import type { JpaFit } from "./jpa/fit.js";
import { entityKeyColumnsOf, isPlainReference } from "./jpa/storage.js";

const STRATEGIES = {
  AUTO: "sequence",
  IDENTITY: "identity",
  SEQUENCE: "sequence",
  TABLE: "table",
  UUID: "none",
} as const;
const UNGENERATED: IdGeneration = { strategy: "none", sequence: null, table: null, start: null, step: null };

export function schemaOf(mapping: Mapping, format: TargetFormat, rules: RuleList): DerivedSchema {
  return fittedSchemaOf(mapping, format, rules).schema;
}

/** With what fitting the mapping to the format has found on the way. */
export function fittedSchemaOf(
  mapping: Mapping,
  format: TargetFormat,
  rules: RuleList,
): { schema: DerivedSchema; findings: (HbmFit | JpaFit)["findings"] } {
  if (format === "hbm" || format === "hbm2") {
    const fit = FITTERS[format](mapping, rules);
    return { schema: deriveSchema(mapping, hbmDepartures(mapping, fit)), findings: fit.findings };
  }
  const fit = FITTERS[format](mapping, rules);
  return { schema: deriveSchema(mapping, jpaDepartures(format, fit)), findings: fit.findings };
}

function hbmDepartures({ roots }: Mapping, fit: HbmFit): Departures {
  const { hibernate, leftOut, serialized, inheritances, scriptedIndexes } = fit;
  const generations = new Map<Entity, IdGeneration>();
  for (const root of roots) {
    // The `generator` is all that is written, unless the entity's own element is.
    const { id } = root;
    if (!id || root.hbm) continue;
    const { generatorTable, byDefault, start, ...written } = id;
    generations.set(root, generationOf(written, fit.generators.get(id)));
  }
  const written = new Set([...fit.indexes.values()].flat());
  const omittedIndexes = { has: (name: string, entity: Entity) => !entity.hbm && !written.has(name) };
  return { format: "hbm", hibernate, leftOut, serialized, inheritances, generations, omittedIndexes, scriptedIndexes };
}

function jpaDepartures(format: "orm" | "mapping", fit: JpaFit): Departures {
  const { hibernate, declarations, survivors, overrides, omittedIndexes } = fit;
  const leftOut = new Set<Entity | Attribute>(survivors.lostEntities.keys());
  for (const { uses } of survivors.lostMembers.keys()) for (const { attribute } of uses) leftOut.add(attribute);
  const renamed = new Map<Column, Column | null>();
  for (const declaration of declarations.all) {
    const uses = declaration.uses[0]?.attribute.kind === "collection" ? survivors.liveUses(declaration) : [];
    const declared = uses[0] ? entityKeyColumnsOf(uses[0].attribute) : [];
    for (const use of uses) {
      for (const [position, column] of entityKeyColumnsOf(use.attribute).entries())
        renamed.set(column, overrides.hidesKeyColumn(use) ? null : (declared[position] ?? column));
    }
  }
  return {
    format,
    hibernate,
    leftOut,
    unnamed: new Set([...overrides.unnamed.keys()].map(({ attribute }) => attribute)),
    renamed,
    uniqueReferences: {
      has: (reference) => hibernateHas(hibernate, "ormUniqueOneToOne") && !isPlainReference(reference, fit),
    },
    generations: jpaGenerations(fit),
    omittedIndexes,
  };
}

/** The entities that inherit one id share its generator, unless they define their own. */
function jpaGenerations({ generators, ownGenerators, survivors }: JpaFit): Map<Entity, IdGeneration> {
  const generations = new Map<Entity, IdGeneration>();
  for (const [declaration, shared] of generators) {
    const entities = survivors.liveUses(declaration).map(({ holder }) => holder.entity);
    const defining = entities.find(({ id }) => id && definesGenerator(id))?.id;
    for (const entity of entities) {
      const own = ownGenerators.get(entity);
      const generator = own ?? shared;
      const id = own ? entity.id : defining;
      if (id && (generator?.sequence || generator?.table)) {
        generations.set(entity, { ...generationOf(id, "sequence"), step: generator.step });
        continue;
      }
      // One of Hibernate's own needs nothing of the database, nor does a UUID.
      const isOwn = generator?.name || generator?.generic || entity.id?.attributes[0]?.javaType === "java.util.UUID";
      generations.set(
        entity,
        generator && !isOwn ? { ...UNGENERATED, strategy: STRATEGIES[generator.strategy] } : UNGENERATED,
      );
    }
  }
  return generations;
}

function definesGenerator({ generator, sequence, generatorTable }: Identifier): boolean {
  return generatorTable !== undefined || (sequence !== null && (generator === "native" || generator === "sequence"));
}
