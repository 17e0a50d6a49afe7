/** Puts the entities that a file states beside those that are built. */

import type { Converters } from "../model/mapping/generated.js";
import type { Entity, Table } from "../model/mapping/mapping.js";
import { deepAttributes } from "../model/mapping/walk.js";
import type { Journal } from "../rules/engine/journal.js";
import { sortedBy } from "../support/collections.js";

/** The roots, with their subclasses below them. Each list has parents before their subclasses. */
export function assemble(built: readonly Entity[], stated: readonly Entity[]): Entity[] {
  const entities = [...stated.map((entity): Entity => ({ ...entity, subclasses: [] })), ...built];
  const byClass = new Map(entities.map((entity) => [entity.className, entity]));
  for (const entity of entities) {
    const parent = entity.parent === null ? undefined : byClass.get(entity.parent);
    if (!parent) continue;
    parent.subclasses.push(entity);
    parent.inheritance ??= entity.inheritance;
  }
  return entities.filter(({ parent }) => parent === null);
}

function tablesOf(entity: Entity): Table[] {
  const collections = deepAttributes(entity.attributes).flatMap(
    (each) => (each.kind === "collection" && each.mappedBy === null && each.table) || [],
  );
  const own = [entity.table, entity.id?.sequence, entity.id?.generatorTable?.table].flatMap((table) => table ?? []);
  return [...own, ...(entity.secondaryTables ?? []).map(({ table }) => table), ...collections];
}

function qualifiedName({ schema, name }: Table): string {
  return `${schema?.name ?? ""}.${name}`.toLowerCase();
}

export function refuseTakenTables(built: readonly Entity[], stated: readonly Entity[], journal: Journal): void {
  if (built.length === 0 || stated.length === 0) return;
  const taken = new Map(stated.flatMap((entity) => tablesOf(entity).map((table) => [qualifiedName(table), entity])));
  for (const entity of built) {
    for (const table of tablesOf(entity)) {
      const holder = taken.get(qualifiedName(table));
      if (!holder) continue;
      journal.report("error", {
        code: "name-clash",
        type: entity.type,
        message: `The name ${table.name} is taken by ${holder.simpleName}, in ${holder.source?.file}.`,
        fix: 'Choose another with the "table" or "sequence" setting.',
      });
    }
  }
}

export function allConverters(built: Converters | undefined, stated: Converters | undefined): Converters | undefined {
  if (!built || !stated) return built ?? stated;
  return { ...built, classes: sortedBy([...built.classes, ...stated.classes], ({ className }) => className) };
}
