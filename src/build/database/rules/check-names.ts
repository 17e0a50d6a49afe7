import type { DatabaseLimits } from "../../../model/capabilities/databases.js";
import type { RuleFor } from "../../../rules/engine/question.js";
import type { DerivedColumn, DerivedTable } from "../../../schema/provenance.js";
import { shortened } from "../../naming/namespace.js";
import { FITTED_TABLE_NAME } from "../questions.js";

export const roomForChecks: RuleFor<typeof FITTED_TABLE_NAME> = {
  name: "room-for-checks",
  question: FITTED_TABLE_NAME,
  summary:
    "A table on which Hibernate may put a check, as on a list's positions, leaves room for MySQL's name of that check.",
  example: "58 bytes, and then `_chk_1`",
  decide(stored, { databases }) {
    const { name, stated } = stored.source.table;
    const database = databases.find(
      (each) => Buffer.byteLength(name) > tableNameBytes(stored, each) && each.checkInfix,
    );
    if (!database || stated) return undefined;
    const reason = `${database.label} names a check after its table, and that name can have ${database.nameBytes} characters`;
    return { answer: shortened(name, tableNameBytes(stored, database)), reason };
  },
};

export function tableNameBytes(
  { source: { table }, columns }: DerivedTable,
  { nameBytes, checkInfix }: DatabaseLimits,
): number {
  if (!checkInfix || Buffer.byteLength(table.name) < nameBytes / 2) return nameBytes;
  const checks = columns.filter(mayBeChecked).length;
  return checks === 0 ? nameBytes : nameBytes - `${checkInfix}${checks}`.length;
}

/** On any version and in any format, since a table keeps its name in all. */
function mayBeChecked(stored: DerivedColumn): boolean {
  if (stored.role === "position" || stored.role === "discriminator") return true;
  const type = stored.source.value?.type;
  return type !== undefined && !type.large && (type.ordinal || type.kind === "converted" || type.kind === "custom");
}
