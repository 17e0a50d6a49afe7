/** Takes the values of a column to an enum or from one, by the names of its constants. */
import type { SchemaColumn, StoredEnum } from "../../schema/schema.js";
import type { Dialect } from "../dialects/dialect.js";
import type { Answer } from "../match/answers.js";
import type { Matching } from "../match/members.js";
import { likeliest, likeness, pathsOf, typeNames } from "../match/paths.js";
import type { Field, StoredModel } from "../snapshot/stored-model.js";
import type { Conversion } from "./conversions.js";
import { familyOf, hasEnumType, longestOf } from "./families.js";
import type { Value } from "./value.js";

type Stored = string | number;

/** A column of a member in one of the two models. */
export interface Side {
  readonly model: StoredModel;
  readonly field: Field;
  readonly column: SchemaColumn;
}

interface Constant {
  readonly name: string;
  readonly stored: Stored;
  /** What the input has for it. */
  readonly value: string;
}

/** An enum whose constants hbmgen has not read is only a text or a number. */
export function isEnumerated(column: SchemaColumn): column is SchemaColumn & { enum: StoredEnum } {
  return (column.enum?.values.length ?? 0) > 0;
}

/** Undefined unless both columns are of texts or numbers. */
export function convertEnum(
  value: Value,
  [from, to]: readonly [Side, Side],
  conversion: Conversion,
  matching: Matching,
  dialect: Dialect,
): Value | undefined {
  if (![from, to].every(({ column }) => ["text", "number"].includes(familyOf(column)))) return undefined;
  const successors = successorsOf(from, to, matching);
  const { sql } = dialect;
  const asText = (each: string): string => (hasEnumType(from.column, dialect) ? dialect.asText(each) : each);
  const listOf = (values: Iterable<Stored>): string => [...values].map((each) => sql.literal(each)).join(", ");
  const changed = [...successors].filter(([old, now]) => old !== now);
  const isSameFamily = familyOf(from.column) === familyOf(to.column);
  const isChecked = ({ column }: Side, { checks }: Conversion["old"]["table"]): boolean =>
    hasEnumType(column, dialect) || checks.some(({ columns }) => columns.length === 1 && columns[0] === column.name);
  const isRespelt = changed.length > 0 || dialect.typeOf(from.column) !== dialect.typeOf(to.column);
  if (
    isEnumerated(to.column) &&
    (!isEnumerated(from.column) || (isRespelt && !isChecked(from, conversion.old.table)))
  ) {
    const known = listOf(successors.keys());
    conversion.forbid("is none of its values", (each) =>
      known ? `${asText(each)} not in (${known})` : `${each} is not null`,
    );
  }
  const tooLong = [...successors].filter(([, now]) => String(now ?? "").length > longestOf(to.column, dialect));
  if (tooLong.length > 0)
    conversion.forbid(
      "is too long for its column",
      (each) => `${asText(each)} in (${listOf(tooLong.map(([old]) => old))})`,
    );

  const old =
    dialect.typeOf(from.column) === dialect.typeOf(to.column) && changed.length === 0 ? value.sql : asText(value.sql);
  if (changed.length === 0 && isSameFamily)
    return { ...value, sql: old, isPlain: value.isPlain && dialect.canRetype(from.column, to.column) };
  const cases = (isSameFamily ? changed : [...successors]).map(
    ([was, now]) => `when ${sql.literal(was)} then ${sql.literal(now)}`,
  );
  return {
    ...value,
    sql:
      cases.length > 0
        ? `case ${old} ${cases.join(" ")}${isSameFamily ? ` else ${old}` : ""} end`
        : dialect.nullOf(to.column),
    nullable: value.nullable || changed.some(([, now]) => now === null),
    isPlain: false,
    differsWhere: isSameFamily && value.isPlain ? `${old} in (${listOf(changed.map(([was]) => was))})` : undefined,
  };
}

function constantsOf({ model, column }: Side): Constant[] {
  const declared = model.snapshot.types.get(column.enum?.type ?? "")?.constants;
  const values = new Map(declared?.map(({ name, value }) => [name, value]));
  return (column.enum?.values ?? []).map(({ name, stored }) => ({
    name,
    stored: storedIn(column, stored),
    value: String(values.get(name) ?? name),
  }));
}

/** The literals of a union are texts in the schema, also in a column of numbers. */
function storedIn(column: SchemaColumn, value: Stored): Stored {
  return familyOf(column) === "number" ? Number(value) : String(value);
}

/** For each value that the old column may hold, what the new one holds; null for one that is dropped. */
function successorsOf(from: Side, to: Side, { answers, targetsOf }: Matching): Map<Stored, Stored | null> {
  const [old, now] = [constantsOf(from), constantsOf(to)];
  if (now.length === 0) {
    const plain = ({ value, stored }: Constant): Stored =>
      storedIn(to.column, Number.isNaN(storedIn(to.column, value)) ? stored : value);
    return new Map(old.map((each) => [each.stored, Number.isNaN(plain(each)) ? null : plain(each)]));
  }
  const pathsIn = ({ column, field }: Side, name: string): string[] =>
    [...(column.enum?.type ? typeNames(column.enum.type) : []), ...pathsOf(field)].map((start) => `${start}.${name}`);
  const renamedTo = (answer: Answer & { kind: "rename" }): Constant | undefined => {
    const texts = targetsOf(answer.to);
    const found = now.find(({ name }) => pathsIn(to, name).some((path) => texts.includes(path)));
    if (found) answers.use(answer);
    return found;
  };
  if (old.length === 0)
    return fromFreeValues(
      from,
      now,
      answers.all.flatMap((each) => (each.kind === "rename" ? each : [])),
      renamedTo,
    );

  const labelIn = ({ model, column, field }: Side, name: string): string =>
    `${column.enum?.type ? model.nameOf(column.enum.type) : model.labelOf(field)}.${name}`;
  const byName = new Map(now.map((each) => [each.name, each]));
  const isOtherKind = (from.column.enum?.type === null) !== (to.column.enum?.type === null);
  const successors = new Map<Stored, Stored | null>();
  for (const { name, stored, value } of old) {
    const [stated] = answers.about("rename", () => pathsIn(from, name)).flatMap((answer) => renamedTo(answer) ?? []);
    const successor =
      stated ?? byName.get(name) ?? (isOtherKind ? now.find((each) => each.value === value) : undefined);
    successors.set(stored, successor?.stored ?? null);
    if (successor || answers.take("drop", () => pathsIn(from, name))) continue;
    // It has a value for now, so that it does not also open a point about a fill.
    successors.set(stored, now[0]?.stored ?? null);
    const path = labelIn(from, name);
    const score = (each: Constant): number =>
      likeness(name, each.name) + Number(each.value === value) + Number(!old.some((was) => was.name === each.name));
    const renames = likeliest(now, score).map((each): Answer => ({ kind: "rename", path, to: labelIn(to, each.name) }));
    const message = "This value is gone, and the database may hold it.";
    answers.ask({ path, message, choices: [...renames, { kind: "drop", path }] });
  }
  return successors;
}

/** A text or a number becomes the constant that has it as its value or its name, or that a rename gives it. */
function fromFreeValues(
  from: Side,
  constants: readonly Constant[],
  renames: readonly (Answer & { kind: "rename" })[],
  renamedTo: (answer: Answer & { kind: "rename" }) => Constant | undefined,
): Map<Stored, Stored> {
  const pairs = [
    ...constants.map(({ name, stored }) => [name, stored] as const),
    ...constants.map(({ value, stored }) => [value, stored] as const),
  ];
  for (const start of renames.length > 0 ? pathsOf(from.field) : []) {
    for (const answer of renames.filter(({ path }) => path.startsWith(`${start}.`))) {
      const constant = renamedTo(answer);
      if (constant) pairs.push([answer.path.slice(start.length + 1), constant.stored]);
    }
  }
  const stored = pairs.map(([text, now]) => [storedIn(from.column, text), now] as const);
  return new Map(stored.filter(([was]) => !Number.isNaN(was)));
}
