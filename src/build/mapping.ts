/** The one builder of a mapping: it gathers the facts, settles the names, makes the entities and fits their tables. */

import type { Entity, JavaClass, Mapping } from "../model/mapping/mapping.js";
import type { StatedMapping } from "../model/mapping/stated.js";
import { allEntities } from "../model/mapping/walk.js";
import { DEFAULT_PRESET, type ModelSettings } from "../model/settings/settings.js";
import type { EntityPlan, Hierarchy } from "../rules/hierarchy/entity.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import { convertedColumnsOf } from "../rules/storage/plan.js";
import { sortedBy } from "../support/collections.js";
import { HbmgenError, type Problem } from "../support/diagnostics.js";
import { allConverters, assemble, refuseTakenTables } from "./assembly.js";
import type { Builder } from "./builder.js";
import { ClassNames, DEFAULT_PACKAGE } from "./classes/class-names.js";
import { listClasses } from "./classes/java-classes.js";
import { JavaMembers } from "./classes/java-members.js";
import { jsonModelOf } from "./classes/json-binding.js";
import { jsonReferencesOf } from "./classes/json-references.js";
import { fitDatabase } from "./database/fit.js";
import { buildEntity } from "./entities.js";
import { gatherFacts } from "./gather.js";
import { recordNames } from "./naming/decisions.js";
import { isPackageName } from "./naming/java-names.js";
import { COLUMN_NAMES, speller, TABLE_NAMES } from "./naming/schemes.js";
import { SettledNames } from "./naming/settle.js";
import { auditSettings } from "./obedience/audit.js";
import { selectClasses, selectDetails, selectRoots } from "./selection.js";

export interface BuildOptions {
  /** Its entities take the place of the plan's with the same type id. */
  stated?: StatedMapping;
  /** Keeps these types' hierarchies and those that they refer to, under the names that they have in the whole. */
  only?: readonly string[];
  mayBeEmpty?: boolean;
  /** The settings of all types, where the plan has only those that no hbm.xml maps. */
  types?: ModelSettings["types"];
}

export function buildMapping(plan: Plan, { stated, only = [], mayBeEmpty, types }: BuildOptions = {}): Mapping {
  const { options, journal, hibernate } = plan;
  const statedEntities = stated?.entities ?? [];
  const { builder, entities, built } = buildEntities(plan, statedEntities);
  const { java } = builder;
  refuseTakenTables(built, statedEntities, journal);

  const isPart = only.length > 0;
  const whole = assemble(built, statedEntities);
  const roots = isPart ? selectRoots(whole, only, builder) : whole;
  const kept = allEntities({ roots });
  const keptTypes = new Set(kept.map(({ type }) => type));
  const planned = [...plan.stored.values()].filter(({ entity }) => keptTypes.has(entity.type.id));
  const converters = allConverters(
    java.converters.list(
      () => convertedColumnsOf(planned),
      () => jsonReferencesOf(planned, plan, java.classes, entities),
    ),
    stated?.converters,
  );
  const classes = allClasses(
    listClasses(planned, java),
    stated && (isPart ? selectClasses(stated.classes, kept) : stated.classes),
  );
  if (roots.length === 0 && !stated && !mayBeEmpty) journal.report("error", noEntity(plan));
  const json = jsonModelOf(classes, plan);
  const rejections = isPart ? [] : plan.rejections;
  const mapping: Mapping = {
    hibernate,
    preset: options.preset ?? DEFAULT_PRESET,
    ...(options.database && { database: options.database }),
    ...(options.jpa && { annotated: true }),
    ...(converters && { converters }),
    roots: options.order === "found" && !stated ? roots : sortedBy(roots, (root) => root.className),
    ...builder.facts.details,
    classes,
    rejected: rejections.map(({ type, reason }) => ({ className: java.classes.of(type), reason })),
    ...(json && { json }),
    ...(stated && (isPart ? selectDetails(stated.details) : stated.details)),
  };
  auditSettings(types, mapping, plan, isPart);
  return built.length > 0 ? fitDatabase(mapping, plan) : mapping;
}

/** `entities` has one for each of the plan's, and `built` those of them that are not stated. */
function buildEntities(
  plan: Plan,
  statedEntities: readonly Entity[],
): { builder: Builder; entities: Map<EntityPlan, Entity>; built: Entity[] } {
  const { options, journal } = plan;
  const stated = new Map(statedEntities.map((entity) => [entity.type, entity]));
  const java = new JavaMembers(plan, new ClassNames(plan, packageOfGenerated(options)));
  const table = TABLE_NAMES.settle(null, plan);
  const column = COLUMN_NAMES.settle(null, plan);
  const scheme = { ...table.answer, ...column.answer, spell: speller(options.naming ?? table.answer.style) };
  const facts = gatherFacts(plan, stated, java, scheme);
  const names = new SettledNames(facts, scheme, plan);
  const builder: Builder = { plan, java, facts, names, stated };

  const takenNames = new Set(statedEntities.map(({ name }) => name));
  const entities = new Map<EntityPlan, Entity>();
  for (const [entity, stored] of plan.stored) {
    const own = facts.entities.get(entity);
    const made = own ? buildEntity(stored, own, takenNames, builder) : stated.get(entity.type.id);
    if (made) entities.set(entity, made);
  }
  names.report(plan);
  if (journal.keepsDecisions) recordNames(facts, names, { table, column }, journal);
  return { builder, entities, built: [...entities.values()].filter(({ type }) => !stated.has(type)) };
}

function allClasses(listed: JavaClass[], stated: readonly JavaClass[] | undefined): JavaClass[] {
  if (!stated) return listed;
  const byName = new Map([...listed, ...stated].map((each) => [each.className, each]));
  return sortedBy(byName.values(), ({ className }) => className);
}

function packageOfGenerated({ package: name = DEFAULT_PACKAGE }: ModelSettings): string {
  if (isPackageName(name)) return name;
  const message = `"${name}" cannot be a Java package.`;
  throw new HbmgenError({ code: "invalid-package", message, fix: "Use one like com.acme.model." });
}

function noEntity({ entities, types, uidNames }: Hierarchy): Problem {
  const code = "no-entity";
  if (entities.size > 0)
    return { code, message: "No type that --type names is an entity.", fix: "Run hbmgen explain to see why." };
  if (types.size === 0) return { code, message: "The inputs declare no type, so there is no entity to map." };
  const message = `There is no entity to map: no persistable type among the ${types.size} read has a UID (${uidNames.join(", ")}).`;
  return { code, message, fix: "Name the identifying member with --uid, or run hbmgen explain to see why." };
}
