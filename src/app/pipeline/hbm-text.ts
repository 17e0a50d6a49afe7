import { assemble } from "../../build/assembly.js";
import { JavaTypes } from "../../build/hbm/java-types.js";
import { readHbm } from "../../build/hbm/read.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import type { HibernateVersion } from "../../model/settings/settings.js";
import { mappingOf } from "../../read/hbm/index.js";
import { parseDocument } from "../../read/xml/parse.js";
import { Journal } from "../../rules/engine/journal.js";
import { HbmgenError } from "../../support/diagnostics.js";

/**
 * The mapping that hbm.xml files state, read without their classes. A value for which they name no type is a
 * `java.lang.Object`. A malformed or invalid file is an `HbmgenError`.
 */
export function mappingOfHbm(
  files: readonly { file: string; content: string }[],
  hibernate: HibernateVersion,
): Mapping {
  const all = files.flatMap(({ file, content }) => mappingOf(parseDocument(content, file), file).elements);
  const elements = all.map((element) => {
    const { name, "entity-name": entityName = "" } = element.attributes ?? {};
    return { type: name ?? entityName, element, settings: {} };
  });
  const journal = new Journal(new Map(), false);
  const run = { rules: [], options: {}, hibernate, journal };
  const { entities } = readHbm(elements, new JavaTypes(), run);
  const errors = journal.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new HbmgenError(errors);
  return { hibernate, roots: assemble([], entities), classes: [], rejected: [] };
}
