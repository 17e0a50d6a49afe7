/** Compares the database that the scripts made with the one that Hibernate creates, both as the server tells them. */
import { groupBy } from "../support/collections.js";
import type { CatalogPart } from "./job.js";

export interface SchemaDifferences {
  /** With these, Hibernate or the database refuses what the model allows, or takes what it does not. */
  faults: string[];
  /** What only the scripts made, and does no harm. */
  extras: string[];
}

interface Constraint {
  kind: CatalogPart["kind"];
  table: string;
  name: string;
  columns: string[];
  /** The same for two that have the same effect. */
  meaning: string;
  text: string;
}

const CONSTRAINTS: readonly CatalogPart["kind"][] = ["primary key", "unique key", "foreign key", "check", "index"];

/** `kept` are the constraints that a person added on purpose, by their names in lower case. */
export function compareMigrated(
  expected: readonly CatalogPart[],
  migrated: readonly CatalogPart[],
  kept: ReadonlySet<string>,
): SchemaDifferences {
  const found: SchemaDifferences = { faults: [], extras: [] };
  const [wanted, made] = [byTable(expected), byTable(migrated)];
  for (const [table, parts] of wanted) {
    const others = made.get(table);
    if (!others) found.faults.push(`${subjectOf(table, parts)} is missing`);
    else {
      compareSequence(parts, others, found);
      compareColumns(parts, others, found);
      compareConstraints(constraintsIn(parts), constraintsIn(others), kept, found);
    }
  }
  for (const [table, parts] of made) if (!wanted.has(table)) found.extras.push(subjectOf(table, parts));
  return found;
}

function byTable(parts: readonly CatalogPart[]): Map<string, CatalogPart[]> {
  return groupBy(parts, ({ table }) => table);
}

const sequenceIn = (parts: CatalogPart[]): CatalogPart | undefined => parts.find(({ kind }) => kind === "sequence");

function subjectOf(name: string, parts: CatalogPart[]): string {
  return `${sequenceIn(parts) ? "sequence" : "table"} ${name}`;
}

function compareSequence(wanted: CatalogPart[], made: CatalogPart[], { faults }: SchemaDifferences): void {
  const [expected, actual] = [sequenceIn(wanted), sequenceIn(made)];
  if (!expected || expected.detail === actual?.detail) return;
  const fault = actual
    ? `counts by ${actual.detail}, not by ${expected.detail}`
    : "is a table without a row to count in";
  faults.push(`sequence ${expected.table} ${fault}`);
}

function compareColumns(wanted: CatalogPart[], made: CatalogPart[], { faults, extras }: SchemaDifferences): void {
  const [expected, actual] = [columnsIn(wanted), columnsIn(made)];
  for (const [subject, traits] of expected) {
    const other = actual.get(subject);
    if (!other) {
      faults.push(`${subject} is missing`);
      continue;
    }
    const [type, otherType] = [traits.get("column") ?? "", other.get("column") ?? ""];
    if (wordsOf(type) !== wordsOf(otherType))
      (holdsMoreText(otherType, type) ? extras : faults).push(`${subject} is ${otherType}, not ${type}`);
    if (traits.has("not null") !== other.has("not null"))
      faults.push(
        `${subject} ${other.has("not null") ? "refuses null, and must take it" : "takes null, and must not"}`,
      );
    if (traits.has("identity") && !other.has("identity")) faults.push(`${subject} is no identity column`);
    if (traits.has("default") && !other.has("default")) faults.push(`${subject} has no default`);
  }
  for (const [subject, traits] of actual) {
    if (expected.has(subject)) continue;
    if (!traits.has("not null") || traits.has("default") || traits.has("identity")) extras.push(subject);
    else faults.push(`${subject} is not mapped, and refuses null`);
  }
}

function columnsIn(parts: CatalogPart[]): Map<string, Map<CatalogPart["kind"], string | null>> {
  const traits = parts.filter(({ kind }) => kind !== "sequence" && !CONSTRAINTS.includes(kind));
  const columns = groupBy(traits, ({ table, column }) => `column ${table}.${column}`);
  return new Map([...columns].map(([name, own]) => [name, new Map(own.map(({ kind, detail }) => [kind, detail]))]));
}

function holdsMoreText(type: string, other: string): boolean {
  const lengthOf = (text: string): number =>
    /^(text|longtext)$/i.test(text) ? Infinity : Number(/^(?:varchar|character varying)\((\d+)\)$/i.exec(text)?.[1]);
  return lengthOf(type) > lengthOf(other);
}

function constraintsIn(parts: CatalogPart[]): Constraint[] {
  const rows = parts.filter(({ kind }) => CONSTRAINTS.includes(kind));
  return [...groupBy(rows, ({ kind, name }) => `${kind} ${name}`).values()].flatMap((own) => {
    const [first] = own;
    if (!first) return [];
    const { kind, table, name, detail } = first;
    const columns = own.flatMap(({ column }) => column ?? []);
    const targets = own.map((part) => part.detail?.replace(/ on delete (restrict|no action)$/i, "") ?? "");
    // Hibernate orders the columns of a key as it sees fit.
    const pairs = own.map(({ column }, position) => `${column} ${targets[position]}`).sort();
    const content = kind === "check" ? detail : `(${columns.join(", ")})${detail ? ` to ${targets.join(", ")}` : ""}`;
    const meaning = `${kind} ${kind === "check" ? wordsOf(detail ?? "") : pairs}`;
    return { kind, table, name: name ?? "", columns, meaning, text: `on ${table} ${content}` };
  });
}

function compareConstraints(
  wanted: Constraint[],
  made: Constraint[],
  kept: ReadonlySet<string>,
  { faults, extras }: SchemaDifferences,
): void {
  const isIn = (others: Constraint[], { kind, columns, meaning }: Constraint): boolean =>
    others.some(
      (other) =>
        other.meaning === meaning ||
        (kind === "index" && other.kind !== "foreign key" && startsWith(other.columns, columns)) ||
        (kind === "unique key" && other.kind === "primary key" && startsWith(columns, other.columns)),
    );
  for (const each of wanted) if (!isIn(made, each)) faults.push(`${each.kind} ${each.text} is missing`);
  for (const each of made) {
    if (each.kind === "index" || isIn(wanted, each)) continue;
    const subject = `${each.kind} ${each.name} ${each.text}`;
    if (kept.has(each.name.toLowerCase())) extras.push(subject);
    else faults.push(`${subject} is not in the model`);
  }
}

function startsWith(columns: string[], first: string[]): boolean {
  return first.every((name) => columns.slice(0, first.length).includes(name));
}

const LITERAL = /'(?:[^']|'')*'/.source;
const CAST = /::(?:character varying|double precision|time\w* with(?:out)? time zone|\w+)(?:\[\])?/.source;
const WORD = new RegExp(`${LITERAL}|${CAST}|_\\w+(?=')|-?[\\p{L}\\d_.$]+|[<>=!~+*/|%-]+`, "gu");

/** A condition or a type without what a server adds to it, and with each list of values or required columns in order. */
function wordsOf(sql: string): string {
  // MySQL shows the quotes of a check's literals escaped.
  const text = /_\w+\\'/.test(sql) ? sql.replace(/\\(.)/g, "$1") : sql;
  const words = (text.match(WORD) ?? [])
    .filter((word) => !/^(::|_(utf8|latin|ascii)|array$)/i.test(word))
    .map((word) => (word.startsWith("'") ? `'${encodeURIComponent(word).replaceAll("'", "")}'` : word.toLowerCase()));
  return words
    .join(" ")
    .replace(/= any |\bin /g, "= ")
    .replace(/(?:(?:'\S*'|-?\b\d+\b) ?){2,}/g, (list) => `${list.trim().split(" ").sort()} `)
    .replace(/(?:\S+ is not null(?: and )?){2,}/g, (list) => `${list.split(" and ").sort()}`);
}
