/** Finds the columns of the unique keys and indexes that settings and tags state by member. */
import type { MemberGroup } from "../../model/mapping/details.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { GroupedColumn } from "../../model/mapping/sql.js";
import { allEntities } from "../../model/mapping/walk.js";
import type { DerivedColumn, DerivedTable } from "../../schema/provenance.js";
import type { MemberPath } from "../../schema/schema.js";

export interface StatedGroup {
  readonly unique: boolean;
  readonly columns: GroupedColumn[];
}

/** A table per class passes its unique keys on by itself, and its indexes only this way. */
export function statedGroupsOf(table: DerivedTable): StatedGroup[] {
  if (table.role !== "entity") return [];
  const groups: StatedGroup[] = [];
  for (let at: DerivedTable | null = table; at; at = at.source.copies) {
    const { entity } = at.source.provenance;
    for (const stating of entity.inheritance === "single-table" ? allEntities({ roots: [entity] }) : [entity]) {
      for (const group of stating.constraints?.groups ?? []) {
        if (at === table || !group.unique) groups.push(resolved(group, stating, table));
      }
    }
  }
  return groups;
}

function resolved({ unique, members }: MemberGroup, entity: Entity, table: DerivedTable): StatedGroup {
  const columns = members.flatMap(({ path, descending }) =>
    columnsAt(path, entity, table).map(({ name, quoted }) => ({ name, quoted, ...(descending && { descending }) })),
  );
  return { unique, columns };
}

/** Sibling classes may each have a member of the name, so the entity's own comes before an inherited one. */
function columnsAt(path: string, { type }: Entity, { columns }: DerivedTable): DerivedColumn[] {
  const isAt = (member: MemberPath): boolean => member.path === path || member.path?.startsWith(`${path}.`) === true;
  const own = columns.filter(({ member, sharedWith }) =>
    [member, ...sharedWith].some((each) => each.type === type && isAt(each)),
  );
  return own.length > 0 ? own : columns.filter(({ member }) => isAt(member));
}

/** The columns of each unique key and index of several, or of a stated one. */
export function groupedColumnsOf(table: DerivedTable): DerivedColumn[][] {
  return statedGroupsOf(table).map(({ columns }) =>
    columns.flatMap(({ name }) => table.columns.find((column) => column.name === name) ?? []),
  );
}
