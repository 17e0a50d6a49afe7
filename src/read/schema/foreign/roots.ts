import { definitionsIn } from "./places.js";
import type { SchemaNode } from "./schema-node.js";

/** The schemas that an input file puts forward: itself and its definitions. */
export function schemasOffered(root: SchemaNode): SchemaNode[] {
  const schemas = new Set(root.document.kind === "schema" ? [root] : definitionsIn(root));
  for (const schema of schemas) for (const inner of definitionsIn(schema)) schemas.add(inner);
  return [...schemas];
}
