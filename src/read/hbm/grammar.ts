/** Which element may stand in which: the union of Hibernate's 2.0 and 3.0 DTDs and its later XSD. Order is free. */
import { CLASS_TAGS, COLLECTION_TAGS } from "../../model/graph/hbm-elements.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Problem } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";

const CLASSES = [...CLASS_TAGS].join(" ");
const COLLECTIONS = [...COLLECTION_TAGS].join(" ");
const SINGULAR = "property many-to-one component dynamic-component any";
const MEMBERS = `${SINGULAR} one-to-one properties ${COLLECTIONS}`;
const CUSTOM_SQL = "loader sql-insert sql-update sql-delete";
const QUERIES = "resultset query sql-query fetch-profile";
const ENTITY = `subselect synchronize comment tuplizer ${MEMBERS} ${CUSTOM_SQL} filter ${QUERIES}`;
const INDEXES = "index list-index map-key composite-map-key map-key-many-to-many composite-index index-many-to-many";
const RETURNS = "return-scalar return return-join load-collection";

/** Each key lists the parents that allow the children in its value. `meta` may stand anywhere. */
const CONTENT: Readonly<Record<string, string>> = {
  "hibernate-mapping": `identifier-generator typedef filter-def import ${CLASSES} ${QUERIES} database-object`,
  class: `${ENTITY} cache jcs-cache id composite-id discriminator natural-id natural-id-cache version timestamp
    multi-tenancy join subclass joined-subclass union-subclass`,
  subclass: `${ENTITY} join subclass`,
  "joined-subclass": `${ENTITY} key joined-subclass`,
  "union-subclass": `${ENTITY} union-subclass`,
  join: `subselect synchronize comment key ${SINGULAR} ${COLLECTIONS} ${CUSTOM_SQL}`,
  "natural-id properties": SINGULAR,
  id: "column type generator",
  "collection-id": "column type generator",
  "composite-id": "key-property key-many-to-one generator",
  "composite-map-key composite-index": "key-property key-many-to-one",
  "typedef type generator identifier-generator definition": "param",
  "property element map-key": "column formula type",
  "key-property": "column type",
  "discriminator multi-tenancy many-to-one map-key-many-to-many": "column formula",
  "many-to-many": "column formula filter",
  "one-to-one": "formula",
  "version key key-many-to-one index list-index index-many-to-many": "column",
  "any many-to-any index-many-to-any": "meta-value column",
  "component dynamic-component": `tuplizer parent ${MEMBERS}`,
  "composite-element nested-composite-element": "parent tuplizer property many-to-one any nested-composite-element",
  [COLLECTIONS]: `subselect cache jcs-cache synchronize comment collection-id key ${INDEXES} index-many-to-any element
    one-to-many many-to-many composite-element many-to-any ${CUSTOM_SQL} sql-delete-all filter`,
  column: "comment",
  "filter-def": "filter-param condition",
  filter: "aliases condition",
  "fetch-profile": "fetch",
  query: "query-param",
  "sql-query": `${RETURNS} synchronize query-param`,
  resultset: RETURNS,
  return: "return-discriminator return-property",
  "return-join load-collection": "return-property",
  "return-property": "return-column",
  "database-object": "definition create drop dialect-scope",
};

const CHILDREN: ReadonlyMap<string, string[]> = new Map(
  Object.entries(CONTENT).flatMap(([parents, children]) =>
    parents.split(" ").map((parent): [string, string[]] => [parent, ["meta", ...children.split(/\s+/)]]),
  ),
);

export function unknownElements(parent: XmlElement, parentFile: string, found: Problem[] = []): Problem[] {
  const allowed = CHILDREN.get(parent.tag) ?? [];
  for (const child of parent.children ?? []) {
    const { tag, line, file = parentFile } = child;
    if (allowed.includes(tag)) unknownElements(child, file, found);
    else {
      const message = `hbm.xml has no element <${tag}> inside <${parent.tag}>.${didYouMean(tag, allowed)}`;
      found.push({ code: "unknown-element", file, line, message });
    }
  }
  return found;
}
