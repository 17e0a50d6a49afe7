/** The kinds of element in hbm.xml that both its reader and the rules need to tell apart. */

export const CLASS_TAGS: ReadonlySet<string> = new Set(["class", "subclass", "joined-subclass", "union-subclass"]);

export const COLLECTION_TAGS: ReadonlySet<string> = new Set([
  "set",
  "bag",
  "idbag",
  "list",
  "map",
  "array",
  "primitive-array",
]);
