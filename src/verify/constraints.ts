/** What only our SQL creates, which verify adds to the provider's tables, and what its values must keep to. */
import { schemaOn } from "../build/database/on-database.js";
import { schemaOf } from "../build/formats/schema.js";
import { isTargetFormat } from "../model/capabilities/formats.js";
import type { Attribute, Entity, Mapping } from "../model/mapping/mapping.js";
import { ownAttributes } from "../model/mapping/walk.js";
import { scriptOnlyStatements } from "../output/sql/statements.js";
import { presetRules } from "../presets/presets.js";
import type { QualifiedName } from "../schema/schema.js";
import { driverOf, type Server } from "./server.js";

/** Without the checks that the user wrote in SQL, since no made-up value is sure to meet them. */
export function constraintsOf(mapping: Mapping, format: string, server: Server | undefined): string[] {
  if (!isTargetFormat(format)) return [];
  const database = driverOf(server);
  const schema = schemaOn(schemaOf(mapping, format, presetRules(mapping.preset)), database);
  // On a server, all tables are in the scratch schema.
  const placed = <Name extends QualifiedName>(name: Name): Name =>
    server ? { ...name, schema: null, catalog: null } : name;
  const tables = schema.tables.map((table) => ({
    ...placed(table),
    foreignKeys: table.foreignKeys.map((key) => ({ ...key, target: placed(key.target) })),
    checks: table.checks.filter(({ condition }) => condition.kind !== "sql"),
  }));
  return scriptOnlyStatements({ ...schema, tables }, database);
}

/** Whether this is the member of a unique key that verify gives a new value each time. It takes the one with the most. */
export function differsInKey(path: string, entities: readonly Entity[]): boolean {
  const keys = entities.flatMap(({ constraints }) => constraints?.groups.filter(({ unique }) => unique) ?? []);
  return keys.some(({ members }) => {
    const leaves = members.flatMap((member) =>
      leavesOf(entities.flatMap(ownAttributes), "").filter((leaf) => `${leaf.path}.`.startsWith(`${member.path}.`)),
    );
    const chosen = leaves.find(({ attribute }) => hasManyValues(attribute)) ?? leaves[0];
    const association = chosen?.attribute.references?.association;
    return chosen?.path === path || association === path;
  });
}

function leavesOf(attributes: readonly Attribute[], prefix: string): { path: string; attribute: Attribute }[] {
  return attributes.flatMap((attribute) => {
    const path = prefix + attribute.sourceName;
    const isWhole = attribute.kind !== "component" || attribute.references;
    return isWhole ? [{ path, attribute }] : leavesOf(attribute.attributes, `${path}.`);
  });
}

function hasManyValues(attribute: Attribute): boolean {
  if (attribute.kind !== "basic") return true;
  const { kind, literals, javaType } = attribute.type;
  return kind === "basic" && !literals && !/boolean$/i.test(javaType) && !attribute.column.constraints?.bounds?.maximum;
}
