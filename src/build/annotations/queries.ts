/** `@NamedQuery`, `@NamedNativeQuery` and `@SqlResultSetMapping`. */

import type { MappingDetails, NamedQuery, ResultMapping } from "../../model/mapping/details.js";
import type { Annotation } from "../../rules/annotations/annotation.js";
import type { ModelType } from "../../rules/state/model.js";
import type { Reading } from "./reading.js";

export function queriesOf(
  classes: Iterable<ModelType>,
  reading: Reading,
): Pick<MappingDetails, "queries" | "resultMappings"> {
  const queries: NamedQuery[] = [];
  const resultMappings: ResultMapping[] = [];
  for (const type of classes) {
    const annotations = reading.ofType(type);
    for (const annotation of annotations.all("NamedQuery")) queries.push(queryOf(annotation, false, null));
    for (const annotation of annotations.all("NamedNativeQuery")) {
      const className = annotation.text("resultClass");
      const name = annotation.text("resultSetMapping") ?? (className && `${annotation.text("name")}.result`);
      queries.push(queryOf(annotation, true, name ?? null));
      if (!className || !name || annotation.text("resultSetMapping")) continue;
      resultMappings.push({ name, entities: [{ className, discriminator: null, fields: [] }], scalars: [] });
    }
    for (const annotation of annotations.all("SqlResultSetMapping")) resultMappings.push(resultMappingOf(annotation));
  }
  return { ...(queries.length > 0 && { queries }), ...(resultMappings.length > 0 && { resultMappings }) };
}

function queryOf(annotation: Annotation, native: boolean, results: string | null): NamedQuery {
  const hints = annotation.all("hints").map((hint) => [hint.text("name"), hint.text("value") ?? ""]);
  return {
    name: annotation.text("name") ?? "",
    text: annotation.text("query") ?? "",
    native,
    hints: Object.fromEntries(hints),
    results,
  };
}

function resultMappingOf(annotation: Annotation): ResultMapping {
  return {
    name: annotation.text("name") ?? "",
    entities: annotation.all("entities").map((entity) => ({
      className: entity.text("entityClass") ?? "",
      discriminator: entity.text("discriminatorColumn") ?? null,
      fields: entity
        .all("fields")
        .map((field) => ({ name: field.text("name") ?? "", column: field.text("column") ?? "" })),
    })),
    scalars: annotation
      .all("columns")
      .map((column) => ({ column: column.text("name") ?? "", className: column.text("type") ?? null })),
  };
}
