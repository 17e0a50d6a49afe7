import { hibernateHas } from "../../model/capabilities/hibernate.js";
import { HELPER_CLASSES } from "../helper-classes.js";
import { Imports } from "../java/imports.js";
import { inventoryOf } from "../java/inventory.js";
import type { ViewRequest } from "../request.js";
import { Annotations, isIsoTime } from "./annotations.js";
import { documentSource } from "./documents.js";
import type { HelperSource, JacksonView } from "./types.js";

const DOCUMENT_HELPERS = ["json-arrival", "json-links", "json-members", "json-rest", "json-values"] as const;

export function jacksonView({ mapping, report }: ViewRequest): JacksonView {
  const { json: model, hibernate } = mapping;
  if (!model) return { documents: [], helpers: [] };
  const { helperPackage } = model;
  const classes = new Map(mapping.classes.map((type) => [type.className, type]));
  const { declared, members, skipped } = inventoryOf(mapping);
  const documents = model.classes.flatMap((json) => {
    const { className, document } = json;
    const type = classes.get(className);
    if (!type || !document) return [];
    const attributes = declared.of(className);
    const imports = new Imports(type, classes, new Set(attributes.map(({ name }) => name)));
    const parts = { type, json, document, attributes, skipped: skipped.of(className), hibernate };
    return [documentSource(parts, new Annotations(imports, helperPackage))];
  });

  const hasPlainTimes = model.classes.some(
    ({ className, document }) => !document && members.of(className).some(isIsoTime),
  );
  const names = (helper: string): boolean =>
    documents.some(
      ({ ownerInterface, fields }) =>
        ownerInterface.endsWith(helper) ||
        fields.some(({ readAnnotations }) => readAnnotations.join().includes(helper)),
    );
  const partials: HelperSource["partial"][] = documents.length > 0 ? [...DOCUMENT_HELPERS] : [];
  if (names("JsonChoice")) partials.push("json-choice");
  if (hasPlainTimes || names("JsonTimes")) partials.push("json-times");
  const detachedCollections = hibernateHas(hibernate, "makesDetachedCollections");
  report.add({
    severity: "note",
    code: "library-needed",
    message: "The generated classes bind to JSON with Jackson.",
    fix: `Compile them with com.fasterxml.jackson.core:jackson-databind 2.13 or later${documents.length > 0 ? ", and with hibernate-core" : ""}.`,
  });
  return {
    documents,
    helpers: partials.map((partial) => ({
      partial,
      className: `${helperPackage}.${HELPER_CLASSES.java[partial]}`,
      packageName: helperPackage,
      detachedCollections,
    })),
  };
}
