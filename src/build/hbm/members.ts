/** Finds the Java member that an element maps, and reads what any kind of member can say. */

import type { Feature } from "../../model/mapping/features.js";
import type { Member } from "../../model/mapping/mapping.js";
import type { Cascade } from "../../model/settings/settings.js";
import { hasField, type JavaMember } from "./java-types.js";
import type { HbmNode } from "./node.js";
import { addFeatures, type Scope, unmappable } from "./reading.js";

const CASCADES: ReadonlyMap<string, Cascade[]> = new Map(
  Object.entries<Cascade[]>({
    none: [],
    all: ["all"],
    "all-delete-orphan": ["all", "delete-orphan"],
    "delete-orphan": ["delete-orphan"],
    "save-update": ["persist", "merge"],
    persist: ["persist"],
    create: ["persist"],
    merge: ["merge"],
    delete: ["remove"],
    remove: ["remove"],
    refresh: ["refresh"],
    evict: ["detach"],
  }),
);

const IMPLIED_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    set: "java.util.Set",
    list: "java.util.List",
    bag: "java.util.Collection",
    idbag: "java.util.Collection",
    map: "java.util.Map",
    array: "java.lang.Object[]",
    "primitive-array": "java.lang.Object[]",
  }),
);

export function memberOf(node: HbmNode, { reading, className }: Scope): { member: Member; java: JavaMember } {
  const name = node.required("name");
  const stated = node.attribute("access") ?? "property";
  const access = stated === "field" ? "field" : "property";
  const isCustom = stated !== access;
  const find = (how: "field" | "property"): JavaMember | undefined => reading.java.member(className, name, how);
  const java = reading.java.areKnown
    ? (find(access) ?? (isCustom ? find("field") : undefined))
    : impliedMember(node, className);
  if (!java || (isCustom && !stated.includes("."))) {
    const parent = java || isCustom ? undefined : reading.java.missingParentOf(className);
    if (!parent) throw unmappable(node, `for which ${className} has no ${access === "field" ? "field" : "getter"}`);
    const message = `${className} may have "${name}" from ${parent}, which is not among the inputs or on the classpath.`;
    throw node.missingClass(message, "Add it to --classpath.");
  }
  const byField = access === "field" || (isCustom && !java.schema?.["x-getter"]);
  const member: Member = {
    name: java.name,
    sourceName: java.name,
    description: null,
    access: byField ? "field" : "property",
    field: byField ? java.name : plainFieldOf(java),
    declaredIn: java.declaredIn,
    javaType: java.javaType,
    generic: java.generic,
    source: node.source,
  };
  if (java.name !== name) {
    const feature = node.hbmOnly("queries in code have to use that name, as the named ones now do", "name");
    addFeatures(member, { ...feature, spelling: `${feature.spelling} for the member ${java.name}` });
    reading.renamedMembers.set(name, java.name);
  }
  if (isCustom) addFeatures(member, node.feature({ kind: "accessor", className: stated }, "access"));
  if (node.flag("optimistic-lock") === false)
    addFeatures(member, node.feature({ kind: "unversioned" }, "optimistic-lock"));
  return { member, java };
}

/** What an element shows of a member whose class is not known. */
function impliedMember(node: HbmNode, declaredIn: string): JavaMember {
  const javaType = IMPLIED_TYPES.get(node.tag) ?? node.peek("class") ?? "java.lang.Object";
  const unknown = { schema: undefined, elementType: undefined, keyType: undefined };
  return { name: node.required("name"), declaredIn, javaType, generic: false, ...unknown };
}

/** The field behind accessors that do nothing else. */
function plainFieldOf({ name, schema }: JavaMember): string | null {
  const isPlain =
    schema && hasField(schema) && schema["x-getter"]?.field === name && schema["x-setter"]?.field === name;
  return isPlain ? name : null;
}

export function cascadeOf(node: HbmNode, member: Member): Cascade[] {
  const styles =
    node
      .attribute("cascade")
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const cascade = styles.flatMap((style) => {
    const known = CASCADES.get(style);
    if (known) return known;
    if (style !== "lock" && style !== "replicate") throw node.invalid(`"${style}" is no cascade that Hibernate knows.`);
    addFeatures(member, node.feature({ kind: "cascade", operation: style }, "cascade"));
    return [];
  });
  if (styles.includes("save-update") && !cascade.includes("all")) {
    const effect = "persist and merge cascade in its place, and a Session's save and update do not";
    addFeatures(member, node.hbmOnly(effect, "cascade"));
  }
  return [...new Set(cascade)];
}

/** `where` and `<filter>`. */
export function restrictionsOf(node: HbmNode, onJoinTable: boolean): Feature[] {
  const sql = node.attribute("where");
  const filters = node
    .children("filter")
    .map((filter) =>
      filter.feature({ kind: "filter", name: filter.required("name"), condition: conditionOf(filter), onJoinTable }),
    );
  return sql ? [node.feature({ kind: "restriction", sql, onJoinTable }, "where"), ...filters] : filters;
}

export function conditionOf(node: HbmNode): string | null {
  return node.attribute("condition") ?? (node.child("condition")?.text || node.text || null);
}

export function customSqlOf(node: HbmNode): Feature[] {
  return node.children("sql-insert", "sql-update", "sql-delete", "sql-delete-all").map((child) => {
    const check = child.choice("check", ["none", "rowcount", "param"])?.replace("row", "").toUpperCase() ?? null;
    const callable = child.flag("callable") ?? false;
    return child.feature({
      kind: "custom-sql",
      operation: child.tag.slice("sql-".length),
      sql: child.text,
      callable,
      check,
    });
  });
}

/** Whether `fetch` or the older `outer-join` asks for a join. */
export function fetchStyleOf(node: HbmNode): { style: "join" | "select" | "subselect" | undefined; attribute: string } {
  const outerJoin = node.choice("outer-join", ["true", "false", "auto"]);
  const fetch = node.choice("fetch", ["join", "select", "subselect"]);
  if (fetch || outerJoin === undefined || outerJoin === "auto") return { style: fetch, attribute: "fetch" };
  return { style: outerJoin === "true" ? "join" : "select", attribute: "outer-join" };
}

/** JPA's eager means a join, where hbm.xml's `lazy="false"` means a second query. */
export function secondQuery(node: HbmNode): Feature {
  return {
    ...node.feature({ kind: "fetch-mode", mode: "select" }, "lazy"),
    spelling: "that it is fetched at once by a second query",
    minor: true,
  };
}

/** hbm.xml can join an association to a load by id, and leave it lazy in a query. JPA's eager holds for both. */
export function eagerInQueries(node: HbmNode, attribute: string): Feature {
  const feature = node.hbmOnly(
    "it is eager, and a query for its owners loads it too, by one more query for each",
    attribute,
  );
  return { ...feature, spelling: `${feature.spelling} for a lazy association` };
}

export function notFoundOf(node: HbmNode): Feature[] {
  const isIgnored = node.choice("not-found", ["ignore", "exception"]) === "ignore";
  return isIgnored ? [node.feature({ kind: "not-found" }, "not-found")] : [];
}
