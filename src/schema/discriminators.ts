/** The checks that Hibernate gives a single table. */
import type { Entity } from "../model/mapping/mapping.js";
import { DATABASES } from "../model/settings/settings.js";
import type { TypeCheck } from "./column-types.js";
import type { Provenance } from "./provenance.js";
import type { ColumnType } from "./schema.js";
import { columnNamed, constraintOn, type TableDraft } from "./table-draft.js";

const PRIMITIVE = /^[a-z]+$/;
/** These stand for no value, and for all others. */
const OPEN_VALUE = /^(not )?null$/;

function storedValueOf({ discriminatorValue, name }: Entity, type: ColumnType): string | number {
  return type.name === "integer" ? Number(discriminatorValue) : (discriminatorValue ?? name);
}

export function discriminatorCheck(hierarchy: readonly Entity[], type: ColumnType): TypeCheck | null {
  const concrete = hierarchy.filter(({ abstract }) => !abstract);
  if (concrete.length === 0 || concrete.some(({ discriminatorValue }) => OPEN_VALUE.test(discriminatorValue ?? "")))
    return null;
  return {
    condition: { kind: "in", values: concrete.map((entity) => storedValueOf(entity, type)) },
    databases: DATABASES,
  };
}

/** The column of a subclass's primitive has to take null, but not in that class's rows. */
export function addRequiredCheck(table: TableDraft, { entity, member }: Provenance, parent: Entity | undefined): void {
  const own = table.source.provenance.entity.discriminator;
  const discriminator = own && columnNamed(table, own);
  // Hibernate looks no further up than the parent.
  const required = [...(parent?.attributes ?? []), ...entity.attributes]
    .filter((attribute) => attribute.kind === "basic")
    .filter(({ javaType, column }) => column.nullable && PRIMITIVE.test(javaType))
    .flatMap(({ column }) => columnNamed(table, column) ?? []);
  if (!discriminator || required.length === 0) return;
  const condition = { kind: "required", value: storedValueOf(entity, discriminator.type) } as const;
  table.checks.push({ ...constraintOn([discriminator, ...required], member), condition, databases: DATABASES });
}
