/** Reads the text of a fill or a default as a value of a column. */
import type { SchemaColumn } from "../../schema/schema.js";
import type { Dialect } from "../dialects/dialect.js";
import type { NamedType } from "../snapshot/snapshot.js";
import { capacityOf, familyOf, longestOf, PATTERNS } from "./families.js";

export type Parsed = { readonly sql: string } | { readonly expected: string };

export function literalFor(text: string, column: SchemaColumn, type: NamedType | undefined, dialect: Dialect): Parsed {
  const { sql } = dialect;
  const family = familyOf(column);
  const values = column.enum?.values ?? [];
  if (values.length > 0) {
    const name = type?.constants?.find(({ value }) => String(value) === text)?.name;
    const found = values.find((each) => each.name === text) ?? values.find((each) => each.name === name);
    if (!found) return { expected: `one of ${values.map((each) => each.name).join(", ")}` };
    return { sql: sql.literal(family === "number" ? Number(found.stored) : found.stored) };
  }
  if (column.holdsJson && !isJson(text)) return { expected: "a JSON document" };
  switch (family) {
    case "boolean":
      return /^(true|false)$/.test(text) ? { sql: sql.literal(text === "true") } : { expected: "true or false" };
    case "number":
      return numberFor(text, column, dialect);
    case "text": {
      const longest = longestOf(column, dialect);
      if ([...text].length > longest) return { expected: `at most ${longest} characters` };
      if (text === "" && dialect.database === "oracle") return { expected: "not empty, which is null to Oracle" };
      return { sql: dialect.asContentOf(sql.literal(text), column) };
    }
    case "json":
      return { sql: dialect.parseJson(sql.literal(text), column) };
    case "uuid":
      return matches(text, "uuid") ? { sql: dialect.parseUuid(sql.literal(text), column) } : { expected: "a UUID" };
    case "bytes": {
      const bytes = Buffer.from(text, "base64");
      const fits = bytes.toString("base64") === text && bytes.length <= longestOf(column, dialect);
      return fits
        ? { sql: dialect.asContentOf(dialect.bytes(bytes.toString("hex")), column) }
        : { expected: "Base64 that fits the column" };
    }
    case "other":
      return { sql: sql.literal(text) };
    default: {
      const time = isoTimeOf(text, family, column.type.name.endsWith("zone"));
      return time
        ? { sql: dialect.parseTime(sql.literal(time), column) }
        : { expected: `a ${family}, such as ${EXAMPLES[family]}` };
    }
  }
}

const EXAMPLES = { date: "2030-12-31", time: "23:59:00", timestamp: "2030-12-31T23:59:00Z" };

function numberFor(text: string, column: SchemaColumn, dialect: Dialect): Parsed {
  const capacity = capacityOf(column);
  if (!capacity)
    return matches(text, "number") && Number.isFinite(Number(text)) ? { sql: `(${text})` } : { expected: "a number" };
  const [, sign, whole, decimals = ""] = /^(-?)(\d+)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  const most = capacity.limit - (sign && column.type.name !== "numeric" ? 0n : 1n);
  const fits = whole !== undefined && BigInt(whole) <= most && decimals.length <= capacity.scale;
  return fits
    ? { sql: `${sign}${whole}${decimals && `.${decimals}`}` }
    : { expected: `a number that fits ${dialect.typeOf(column)}` };
}

/** In the one form that all databases read: a timestamp in UTC, if the column has a zone. */
function isoTimeOf(text: string, family: keyof typeof EXAMPLES, isZoned: boolean): string | undefined {
  if (family === "time") return /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(text) ? `${text}:00`.slice(0, 8) : undefined;
  const [, day, clock = "00:00", fraction = "", zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d{1,6})?(Z|[-+]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const time = new Date(`${day}T${clock}${isZoned ? (zone ?? "Z") : "Z"}`);
  if (Number.isNaN(time.getTime()) || !new Date(`${day}T00:00Z`).toISOString().startsWith(`${day}`)) return undefined;
  if (family === "date") return text === day ? day : undefined;
  return `${time.toISOString().slice(0, 19)}${fraction}${isZoned ? "Z" : ""}`;
}

function matches(text: string, pattern: keyof typeof PATTERNS): boolean {
  return new RegExp(PATTERNS[pattern]).test(text);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
