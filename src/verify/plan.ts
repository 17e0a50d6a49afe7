import type { Attribute, Entity } from "../model/mapping/mapping.js";
import { allEntities, ownAttributes } from "../model/mapping/walk.js";
import type { Unstored } from "../output/render.js";
import { pascalCase } from "../support/words.js";
import type { ClassPlan, EntityPlan, MemberPlan } from "./job.js";
import { memberPlans, type PlanScope } from "./member-plans.js";
import { type FormatLosses, type MappedModel, type Sources, sourcesOf } from "./sources.js";

export interface RunPlan {
  entities: EntityPlan[];
  /** The other classes, for where a value is not of the class that its member's plan describes. */
  classes: ClassPlan[];
  /** All that is knowingly not stored, for each entity that has it. */
  unstored: Unstored[];
}

export function planOf(model: MappedModel, format: FormatLosses): RunPlan {
  const sources = sourcesOf(model, format);
  const entities = allEntities(model.mapping);
  const plan: RunPlan = { entities: [], classes: [], unstored: [] };
  for (const entity of entities) {
    const scope = scopeOf(entity.type, sources.links.ancestryOf(entity.className), sources);
    const reason = sources.droppedFrom(scope.entities, "");
    if (reason === undefined) plan.entities.push(entityPlan(entity, scope, idRoleOf(scope, format)));
    else scope.unstored.push({ path: "", reason });
    for (const each of scope.unstored) plan.unstored.push({ entity: entity.className, ...each });
  }
  for (const { className, type, role, generated } of model.mapping.classes) {
    if (role === "entity" || role === "enum") continue;
    const members = memberPlans({ attributes: [], skipped: [] }, scopeOf(type, [], sources));
    plan.classes.push({ className, generated, members });
  }
  return plan;
}

function scopeOf(type: string, entities: Entity[], sources: Sources): PlanScope {
  // An inherited member's column lies in a parent's table, or in several.
  const tables = entities.flatMap(({ table }) => table ?? []);
  const table = tables.length === 1 && entities[0]?.inheritance !== "table-per-class" ? tables[0]?.name : null;
  return { sources, type, entities, path: [], table: table ?? null, inId: false, unstored: [] };
}

function idRoleOf({ entities }: PlanScope, format: FormatLosses): MemberPlan["role"] {
  const root = entities.at(-1);
  const hasGenerator = root?.id && (root.id.generator !== "assigned" || root.id.hibernateGenerator);
  const isGenerated = hasGenerator && !format.ungenerated.includes(root.className);
  return isGenerated && !isLinkRow(root) ? "generated-id" : "id";
}

/** A program sets both members of `BookTag { bookId; tagId }`, whichever the mapping takes for an id. */
function isLinkRow(entity: Entity): boolean {
  const stems = ownAttributes(entity).map(({ sourceName }) => /^(.+)Id$/.exec(pascalCase(sourceName))?.[1]);
  return (
    stems.length === 2 &&
    [stems.join(""), stems.toReversed().join("")].includes(entity.simpleName) &&
    stems.every(Boolean)
  );
}

function entityPlan(entity: Entity, scope: PlanScope, idRole: MemberPlan["role"]): EntityPlan {
  const lineage = scope.entities.toReversed();
  const ids = new Set<Attribute>(lineage[0]?.id?.attributes);
  const mapped = {
    attributes: lineage.flatMap(ownAttributes),
    skipped: lineage.flatMap(({ skipped }) => skipped),
    roleOf: (attribute: Attribute) =>
      ids.has(attribute) ? idRole : attribute === lineage[0]?.version ? "version" : "state",
  };
  return {
    name: entity.name,
    className: entity.className,
    concrete: !entity.abstract,
    generated: !scope.sources.types.isJava(entity.type),
    members: memberPlans(mapped, scope),
    holders: scope.sources.links.holdersOf(entity),
  };
}
