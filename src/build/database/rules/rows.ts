import type { DatabaseLimits } from "../../../model/capabilities/databases.js";
import type { RuleFor } from "../../../rules/engine/question.js";
import { inPrimaryKey } from "../../../schema/lookups.js";
import type { DerivedColumn, DerivedTable } from "../../../schema/provenance.js";
import { groupedColumnsOf } from "../groups.js";
import { type DatabaseFacts, type Lengths, ROW_LENGTHS } from "../questions.js";
import { type Budget, budgetsOf, canBeLong, excessOf, isSmall, labelsOf, type Size, sizeOf } from "../sizes.js";

/** The least that InnoDB keeps outside a page, and room for the constants to come. */
const ENUM_LENGTH = 64;

export const narrowerRow: RuleFor<typeof ROW_LENGTHS> = {
  name: "narrower-row",
  question: ROW_LENGTHS,
  summary:
    "Where a row is too large, enums get shorter columns, and then the longest texts get a long type, which is kept outside the row.",
  example: "65 strings, or 8 URIs",
  decide(table, facts) {
    if (isSmall(table)) return undefined;
    let lengths: Lengths = new Map();
    const helped: DatabaseLimits[] = [];
    for (const database of facts.databases) {
      const budgets = database.row ? budgetsOf(database.row, facts.hibernate) : [];
      const fits = (tried: Lengths): boolean => budgets.every((budget) => excessOf(sizesOf(table, tried), budget) <= 0);
      if (fits(new Map())) continue;
      const tried = budgets.reduce((sofar, budget) => within(budget, table, sofar, facts), lengths);
      if (!fits(tried)) continue;
      lengths = tried;
      helped.push(database);
    }
    if (lengths.size === 0) return undefined;
    return {
      answer: lengths,
      reason: `a row of the table ${table.source.table.name} would be too large for ${labelsOf(helped)}`,
    };
  },
};

function sizesOf({ columns }: DerivedTable, lengths: Lengths): Size[] {
  return columns.map((stored) => sizeOf(stored, lengths.get(stored)));
}

/** As few more changes as it takes. Of equal columns the last go first, so that a new member changes no other. */
function within(budget: Budget, table: DerivedTable, sofar: Lengths, facts: DatabaseFacts): Lengths {
  let excess = excessOf(sizesOf(table, sofar), budget);
  const grouped = new Set(groupedColumnsOf(table).flat());
  const options = table.columns.toReversed().flatMap((stored) => {
    const length =
      inPrimaryKey(stored, table) || grouped.has(stored) || sofar.has(stored) ? undefined : smallerInRow(stored, facts);
    const gain = budget.costOf(sizeOf(stored)) - budget.costOf(sizeOf(stored, length));
    return length !== undefined && gain > 0 ? [{ stored, length, gain }] : [];
  });
  options.sort((a, b) => Number(a.length === null) - Number(b.length === null) || b.gain - a.gain);
  const lengths = new Map(sofar);
  for (const { stored, length, gain } of options) {
    if (excess <= 0) break;
    lengths.set(stored, length);
    excess -= gain;
  }
  return lengths;
}

/** A length at which it holds all its values and takes less of the row; undefined if there is none. */
function smallerInRow(stored: DerivedColumn, { classNamed }: DatabaseFacts): number | null | undefined {
  const type = stored.source.value?.type;
  if (type?.kind !== "enum") return canBeLong(stored) ? null : undefined;
  const constants = classNamed(type.javaType)?.constants ?? [];
  return constants.reduce(
    (longest, { name, sourceName }) => Math.max(longest, name.length, sourceName.length),
    ENUM_LENGTH,
  );
}
