/** What it means to do without the parts of hbm.xml that no other format has. */
import type { Feature } from "../../model/mapping/features.js";

interface LeftOver {
  readonly tag: string;
  peek(name: string): string | undefined;
  hbmOnly(effect: string, attribute?: string): Feature;
}

const NO_EFFECT = "it is left out, which changes nothing at run time";
const UNKNOWN_EFFECT = "it is left out";

/** The values that say what holds anyway. */
const DEFAULTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    "dynamic-update": ["false"],
    "dynamic-insert": ["false"],
    "select-before-update": ["false"],
    polymorphism: ["implicit"],
    mutable: ["true"],
    "optimistic-lock": ["true", "version"],
    "batch-size": ["1"],
    lazy: ["false"],
    generated: ["never"],
    source: ["vm"],
    "embed-xml": ["true"],
    include: ["all"],
    "not-found": ["exception"],
    "on-delete": ["noaction"],
    fetch: ["join"],
    cascade: ["none"],
    unique: ["false"],
    "not-null": ["false"],
    insert: ["true"],
    update: ["true"],
    callable: ["false"],
    "lock-mode": ["read", "none"],
    autoAliasInjection: ["true"],
  }),
);

/** By attribute, or by `<tag>`. */
const EFFECTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "dynamic-update": "an update sets every column",
    "dynamic-insert": "an insert names every column, and a null takes the place of the database's default",
    "select-before-update": "a detached object is updated whether it has changed or not",
    polymorphism: "a query for its supertype returns it too",
    persister: "Hibernate's own persister is used",
    proxy: "a proxy extends the class itself",
    mutable: "changes to it are saved",
    "optimistic-lock": "only a version, if there is one, detects concurrent changes",
    "batch-size": "each is loaded by a query of its own",
    rowid: "rows are found by their primary key",
    "unsaved-value": "only a null or zero marks a new object",
    lazy: "it is loaded with its owner",
    fetch: "it is loaded by a join",
    source: "the time is taken from the JVM's clock",
    generated: "Hibernate sets the value itself",
    "on-delete": "a schema that is made from the mapping has no such rule",
    "<cache>": "it is not cached",
    "<jcs-cache>": "it is not cached",
    "<natural-id-cache>": "natural ids are not cached",
    "<loader>": "Hibernate's own SQL loads it",
    "<tuplizer>": "Hibernate creates the instances itself",
    "<synchronize>": "changes to that table are not flushed before a query",
    "<parent>": "that member stays null after loading",
    "<sql-insert>": "Hibernate's own SQL runs in its place",
    "<sql-update>": "Hibernate's own SQL runs in its place",
    "<sql-delete>": "Hibernate's own SQL runs in its place",
    "<query-param>": "the parameter's type is inferred",
    node: NO_EFFECT,
    "embed-xml": NO_EFFECT,
    "<meta>": NO_EFFECT,
  }),
);

export function leftOverAttribute(node: LeftOver, name: string): Feature | undefined {
  const value = node.peek(name);
  if (value === undefined || DEFAULTS.get(name)?.includes(value)) return undefined;
  return graded(node.hbmOnly(EFFECTS.get(name) ?? UNKNOWN_EFFECT, name));
}

export function leftOverElement(node: LeftOver): Feature {
  return graded(node.hbmOnly(EFFECTS.get(`<${node.tag}>`) ?? UNKNOWN_EFFECT));
}

function graded(feature: Feature): Feature {
  return feature.kind === "hbm-only" && feature.effect === NO_EFFECT ? { ...feature, minor: true } : feature;
}
