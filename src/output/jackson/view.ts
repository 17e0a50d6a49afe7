import { hibernateHas } from "../../model/capabilities/hibernate.js";
import { jpaLinesOf } from "../annotations/generated.js";
import { HELPER_CLASSES, partialFor } from "../helper-classes.js";
import { Imports } from "../java/imports.js";
import { inventoryOf } from "../java/inventory.js";
import type { ViewRequest } from "../request.js";
import { Annotations } from "./annotations.js";
import { documentSource } from "./documents.js";
import { needsTimeHelper, needsTreeHelper } from "./plain.js";
import type { HelperPartial, JacksonView } from "./types.js";

const DOCUMENT_HELPERS = ["json-arrival", "json-links", "json-members", "json-rest", "json-values"] as const;

export function jacksonView(request: ViewRequest): JacksonView {
  const { mapping, report } = request;
  const { json: model, hibernate } = mapping;
  if (!model) return { documents: [], helpers: [] };
  const { helperPackage, jacksonVersion = 2 } = model;
  const classes = new Map(mapping.classes.map((type) => [type.className, type]));
  const { declared, members, skipped } = inventoryOf(mapping);
  const documents = model.classes.flatMap((json) => {
    const { className, document } = json;
    const type = classes.get(className);
    if (!type || !document) return [];
    const attributes = declared.of(className);
    const imports = new Imports(type, classes, new Set(attributes.map(({ name }) => name)));
    const jpa = jpaLinesOf(className, imports, request);
    const parts = { jpa, type, json, document, attributes, skipped: skipped.of(className), hibernate };
    return [documentSource(parts, new Annotations(imports, helperPackage, jacksonVersion))];
  });

  const plain = model.classes.flatMap(({ className, document }) => (document ? [] : members.of(className)));
  const hasPlainTimes = plain.some((member) => needsTimeHelper(member, jacksonVersion));
  const names = (helper: string): boolean =>
    documents.some(
      ({ ownerInterface, fields }) =>
        ownerInterface.endsWith(helper) ||
        fields.some(({ readAnnotations }) => readAnnotations.join().includes(helper)),
    );
  const partials: HelperPartial[] = documents.length > 0 ? [...DOCUMENT_HELPERS] : [];
  if (names("JsonChoice")) partials.push("json-choice");
  if (hasPlainTimes || names("JsonTimes")) partials.push("json-times");
  if (plain.some(needsTreeHelper)) partials.push("json-trees");
  const library =
    jacksonVersion === 3
      ? "tools.jackson.core:jackson-databind"
      : "com.fasterxml.jackson.core:jackson-databind, 2.13 or a later 2.x";
  const other = jacksonVersion === 3 ? "" : ' For Jackson 3, which Spring Boot 4 has, set "jacksonVersion" to 3.';
  const detachedCollections = hibernateHas(hibernate, "makesDetachedCollections");
  report.add({
    severity: "note",
    code: "library-needed",
    message: `The generated classes bind to JSON with Jackson ${jacksonVersion}.`,
    fix: `Compile them with ${library}${documents.length > 0 ? ", and with hibernate-core" : ""}.${other}`,
  });
  return {
    documents,
    helpers: partials.map((partial) => ({
      partial: partialFor(partial, jacksonVersion),
      className: `${helperPackage}.${HELPER_CLASSES.java[partial]}`,
      packageName: helperPackage,
      detachedCollections,
    })),
  };
}
