/** `<query>`, `<sql-query>` and `<resultset>`. */

import type { NamedQuery, ResultMapping } from "../../model/mapping/details.js";
import type { TextByName } from "../../model/mapping/features.js";
import { columnsIn } from "./columns.js";
import type { HbmNode } from "./node.js";
import type { QueryNames } from "./query-names.js";
import { type HbmReading, type MappedClass, unmappable } from "./reading.js";
import { attributeAt, targetOf } from "./targets.js";
import { javaTypeNamed } from "./value-types.js";

const HINTS: Readonly<TextByName> = {
  cacheable: "cacheable",
  "cache-region": "cacheRegion",
  "cache-mode": "cacheMode",
  "flush-mode": "flushMode",
  "fetch-size": "fetchSize",
  timeout: "timeout",
  "read-only": "readOnly",
  comment: "comment",
  callable: "callable",
};
/** `{p.*}`, `{p.name}` or `{p}`, outside quotes. `{h-schema}` and `{call ...}` are none. */
const PLACEHOLDER = /'[^']*'|\{(\w+)(?:\.(\*|[\w.]+))?\}/g;

/** Line breaks would be written as character references, so they go where nothing depends on them. */
function onOneLine(text: string): string {
  return text.includes("--")
    ? text
    : text.replace(/'[^']*'|"[^"]*"|\s+/g, (found) => (/^\s/.test(found) ? " " : found));
}

/** @param prefix What Hibernate puts before the names inside a class's element. */
export function queryOf(
  node: HbmNode,
  prefix: string,
  names: () => QueryNames,
  reading: HbmReading,
): { query: NamedQuery; results: ResultMapping | undefined } {
  const name = prefix + node.required("name");
  const hints: TextByName = {};
  for (const [attribute, hint] of Object.entries(HINTS)) {
    const value = node.attribute(attribute);
    if (value === undefined || (value === "false" && hint !== "readOnly")) continue;
    hints[`org.hibernate.${hint}`] = hint.endsWith("Mode") ? value.toUpperCase().replace("NEVER", "MANUAL") : value;
  }
  const native = node.tag === "sql-query";
  const results =
    native && node.child("return", "return-scalar", "return-join", "load-collection")
      ? resultsOf(node, name, reading)
      : undefined;
  const text = onOneLine(native ? withoutPlaceholders(node, reading) : names().textOf(node));
  return {
    query: { name, text, native, hints, results: results?.name ?? node.attribute("resultset-ref") ?? null },
    results,
  };
}

export function resultsOf(node: HbmNode, name: string, reading: HbmReading): ResultMapping {
  const join = node.child("return-join", "load-collection");
  if (join) throw unmappable(node, `which has a <${join.tag}>`);
  const returns = node.children("return", "return-scalar");
  if (returns.some(({ tag }, at) => tag === "return" && returns[at - 1]?.tag === "return-scalar")) {
    throw unmappable(node, "which returns a scalar before an entity");
  }
  const entities = node.children("return").map((each) => {
    each.ignore("alias");
    const fields = each.children("return-property").map((property) => {
      const [column, ...more] = property.children("return-column").map((inner) => inner.required("name"));
      if (more[0]) throw unmappable(node, "which returns a member from several columns");
      return { name: property.required("name"), column: column ?? property.required("column") };
    });
    const discriminator = each.child("return-discriminator")?.required("column") ?? null;
    return { className: targetOf(each, undefined, reading).className, discriminator, fields };
  });
  const scalars = node.children("return-scalar").map((each) => {
    const className = javaTypeNamed(each.peek("type") ?? "");
    if (className && !className.endsWith("[]")) each.ignore("type");
    return { column: each.required("column"), className: className && !className.endsWith("[]") ? className : null };
  });
  return { name, entities, scalars };
}

/** Hibernate makes up an alias for each column of `{p.*}`. With one entity, the columns' own names do as well. */
function withoutPlaceholders(node: HbmNode, reading: HbmReading): string {
  const returns = node.children("return");
  return node.text.replace(PLACEHOLDER, (found, alias: string | undefined, path: string | undefined) => {
    if (alias === undefined) return found;
    const [only, second] = returns;
    const mapped =
      only && !second && only.peek("alias") === alias ? targetOf(only, undefined, reading).mapped : undefined;
    const spelt = mapped && isInOneTable(mapped) ? placeholderText(alias, path, mapped) : undefined;
    if (spelt === undefined) throw unmappable(node, `whose ${found} only Hibernate can fill in`);
    return spelt;
  });
}

function isInOneTable({ entity }: MappedClass): boolean {
  return !entity.secondaryTables && (entity.inheritance ?? "single-table") === "single-table";
}

function placeholderText(alias: string, path: string | undefined, mapped: MappedClass): string | undefined {
  if (path === undefined) return alias;
  if (path === "*") return `${alias}.*`;
  const attribute = attributeAt(mapped, path) ?? (path === "id" ? mapped.entity.id?.attributes[0] : undefined);
  const [column, second] = attribute ? columnsIn(attribute) : [];
  return second || column?.quoted ? undefined : column?.name;
}
