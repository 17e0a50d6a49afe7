/** Writes what a file's root says for all its elements into each of them, so that a class's element can stand alone. */
import { CLASS_TAGS, COLLECTION_TAGS } from "../../model/graph/hbm-elements.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { XmlDocument } from "../xml/parse.js";

const MEMBERS = `id composite-id version timestamp property key-property key-many-to-one many-to-one one-to-one any
  component dynamic-component nested-composite-element`.split(/\s+/);
const REFERENCES = ["many-to-one", "one-to-one"];
const LAZY_COLLECTIONS = [...COLLECTION_TAGS].filter((tag) => !tag.endsWith("array"));
const WITH_TABLE = ["class", "joined-subclass", "union-subclass", "join", ...COLLECTION_TAGS];

interface Inherited {
  /** The root's attribute. */
  from: string;
  to: string;
  tags: ReadonlySet<string>;
  /** The value that goes without saying. */
  implied?: string;
}

const INHERITED: Inherited[] = [
  { from: "schema", to: "schema", tags: new Set(WITH_TABLE) },
  { from: "catalog", to: "catalog", tags: new Set(WITH_TABLE) },
  { from: "default-access", to: "access", tags: new Set([...MEMBERS, ...COLLECTION_TAGS]), implied: "property" },
  {
    from: "default-cascade",
    to: "cascade",
    tags: new Set([...REFERENCES, "any", ...LAZY_COLLECTIONS, "array"]),
    implied: "none",
  },
  {
    from: "default-lazy",
    to: "lazy",
    tags: new Set([...CLASS_TAGS, ...REFERENCES, "key-many-to-one", ...LAZY_COLLECTIONS]),
    implied: "true",
  },
];

/** These name a class of the application; any other `class` attribute names a generator, a type or the like. */
const NOT_IN_PACKAGE: ReadonlySet<string> = new Set(["generator", "identifier-generator", "typedef", "definition"]);

export function applyFileDefaults({ root, doctype }: XmlDocument): void {
  const isVersion2 = /DTD [12]\.\d|mapping-[12]\.\d/.test(doctype);
  const defaults: Record<string, string> = { ...(isVersion2 && { "default-lazy": "false" }), ...root.attributes };
  const stated = INHERITED.flatMap((inherited) => {
    const value = defaults[inherited.from];
    return value && value !== inherited.implied ? [{ ...inherited, value }] : [];
  });
  const apply = (element: XmlElement): void => {
    const { tag } = element;
    for (const { to, tags, value } of stated) {
      // In Hibernate 2 a class with a proxy is lazy, and a reference is as lazy as its target.
      const isDecided = to === "lazy" && isVersion2 && (element.attributes?.proxy || tag.endsWith("-one"));
      if (!tags.has(tag) || isDecided) continue;
      element.attributes ??= {};
      element.attributes[to] ??= value;
    }
    if (defaults.package && !NOT_IN_PACKAGE.has(tag)) qualify(element, defaults.package);
    element.children?.forEach(apply);
  };
  root.children?.forEach(apply);
}

function qualify({ tag, attributes }: XmlElement, packageName: string): void {
  for (const name of CLASS_TAGS.has(tag) ? ["name", "extends", "proxy"] : ["class", "element-class"]) {
    const value = attributes?.[name]?.trim();
    if (attributes && value && !value.includes(".")) attributes[name] = `${packageName}.${value}`;
  }
}
