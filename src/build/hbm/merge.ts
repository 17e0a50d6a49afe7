/** Puts the entities that the rules made beside those of hbm.xml, and keeps a part of the whole. */

import { featuresOf } from "../../model/mapping/features.js";
import type { Attribute, Entity, Mapping } from "../../model/mapping/mapping.js";
import type { Table } from "../../model/mapping/sql.js";
import { allEntities, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import type { Journal } from "../../rules/engine/journal.js";
import { sortedBy } from "../../support/collections.js";
import { nameOf } from "./columns.js";

function tablesOf(entity: Entity): Table[] {
  const collections = deepAttributes(entity.attributes).flatMap(
    (each) => (each.kind === "collection" && each.mappedBy === null && each.table) || [],
  );
  const own = [entity.table, entity.id?.sequence, entity.id?.generatorTable?.table].flatMap((table) => table ?? []);
  return [...own, ...(entity.secondaryTables ?? []).map(({ table }) => table), ...collections];
}

function keyOf({ schema, name }: Table): string {
  return `${schema?.name ?? ""}.${name}`.toLowerCase();
}

/** The old roots and the new. `guessed` has a stand-in for each old entity that a new one extends or refers to. */
export function mergedRoots(old: readonly Entity[], guessed: Mapping, journal: Journal): Entity[] {
  const byClass = new Map(old.map((entity) => [entity.className, entity]));
  const taken = new Map(old.flatMap((entity) => tablesOf(entity).map((table) => [keyOf(table), entity])));
  const names = new Set(old.map(({ name }) => name));
  for (const entity of allEntities(guessed).filter(({ className }) => !byClass.has(className))) {
    if (names.has(entity.name)) entity.name = entity.className;
    for (const table of tablesOf(entity)) {
      const holder = taken.get(keyOf(table));
      if (!holder) continue;
      const message = `The name ${table.name} is taken by ${holder.simpleName}, in ${holder.source?.file}.`;
      journal.report("error", {
        code: "name-clash",
        type: entity.type,
        message,
        fix: 'Choose another with the "table" or "sequence" setting.',
      });
    }
    const parent = byClass.get(entity.parent ?? "");
    if (!parent) continue;
    parent.subclasses.push(entity);
    parent.inheritance ??= entity.inheritance;
    for (const [at, column] of entity.keyColumns.entries())
      column.references = nameOf(parent.keyColumns[at] ?? column.references);
  }
  const roots = [
    ...old.filter(({ parent }) => parent === null),
    ...guessed.roots.filter(({ className }) => !byClass.has(className)),
  ];
  return sortedBy(roots, ({ className }) => className);
}

/** The members of new classes whose key would be a new column in an old table, by type id. */
export function keysInOldTables(guessed: Mapping, old: ReadonlySet<string>): { type: string; member: string }[] {
  return allEntities(guessed).flatMap(({ type, attributes }) =>
    attributes.flatMap((each) =>
      each.kind === "collection" && each.element.kind === "one-to-many" && old.has(each.element.target)
        ? { type, member: each.sourceName }
        : [],
    ),
  );
}

function targetsOf(attribute: Attribute): string[] {
  const ends = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
  const anyClasses = featuresOf(attribute, "any").flatMap(({ classes }) => classes.map(({ className }) => className));
  return [...ends.flatMap((end) => (end && "target" in end ? end.target : [])), ...anyClasses];
}

/** The hierarchies of these types and of all that they refer to. */
export function selectedRoots(roots: readonly Entity[], types: ReadonlySet<string>): Entity[] {
  const members = roots.flatMap((root) => allEntities({ roots: [root] }).map((entity) => ({ entity, root })));
  const rootOf = new Map(members.map(({ entity, root }) => [entity.className, root]));
  const selected = new Set(members.filter(({ entity }) => types.has(entity.type)).map(({ root }) => root));
  for (const root of selected) {
    const targets = deepAttributes(allEntities({ roots: [root] }).flatMap(ownAttributes)).flatMap(targetsOf);
    for (const other of targets.flatMap((target) => rootOf.get(target) ?? [])) selected.add(other);
  }
  return roots.filter((root) => selected.has(root));
}
