/** The source of one class of the `documents` preset. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import { jsonNodeOf } from "../../model/capabilities/value-classes.js";
import type { DocumentClass, JsonClass } from "../../model/mapping/json-model.js";
import type { Attribute, JavaClass, Skipped } from "../../model/mapping/mapping.js";
import type { HibernateVersion } from "../../model/settings/settings.js";
import { REST } from "../../rules/documents/binding.js";
import type { JpaLines } from "../annotations/generated.js";
import { getterOf, setterOf } from "../java/accessors.js";
import { deprecationOf } from "../java/deprecation.js";
import { type Annotations, isIsoTime, listed, quoted } from "./annotations.js";
import type { DocumentField, DocumentSource, FieldBinding } from "./types.js";

export interface DocumentParts {
  type: JavaClass;
  jpa: JpaLines;
  json: JsonClass;
  document: DocumentClass;
  attributes: readonly Attribute[];
  skipped: Skipped[];
  hibernate: HibernateVersion;
}

const SPELT = /^java\.(time\.Instant|time\.LocalDate|lang\.Double)$/;

export function documentSource(parts: DocumentParts, annotations: Annotations): DocumentSource {
  const { type, json, document, skipped } = parts;
  const { className, simpleName, packageName, description, superclass } = type;
  const { imports } = annotations;
  const isChoice = document.options !== null;
  const fields = parts.attributes
    .filter(({ name }) => name !== REST)
    .map((attribute) => fieldOf(attribute, parts, annotations));
  const source = {
    annotations: [
      ...parts.jpa.onClass(),
      ...(json.discriminator ? annotations.subtypes(json.discriminator, true, false) : []),
      ...annotations.ignoring(skipped.flatMap(({ name, deliberate }) => (deliberate ? [name] : []))),
      ...ownLoader(parts, annotations),
    ],
    superclass: superclass && imports.spell(superclass),
    deprecation: deprecationOf(type.deprecation, description, imports),
    ownerInterface: superclass ? "" : annotations.helper(isChoice ? "JsonChoice" : "JsonRest$Owner"),
    restClass: superclass ? "" : annotations.helper("JsonRest"),
    storesRest: !isChoice,
    restAnnotations: parts.jpa.onMember(REST, "PROPERTY"),
    overrideClass: imports.spell("java.lang.Override"),
    stringClass: imports.spell("java.lang.String"),
    creator: isChoice
      ? null
      : { annotation: annotations.jackson("JsonCreator"), arrivalClass: annotations.helper("JsonArrival") },
  };
  return {
    partial: "document-class",
    className,
    simpleName,
    packageName,
    description,
    ...source,
    fields,
    skipped,
    imports: imports.list(),
  };
}

function ownLoader({ type, document, hibernate }: DocumentParts, { imports }: Annotations): string[] {
  if (!document.ownLoader || !hibernateHas(hibernate, "joinsEveryCascade")) return [];
  return [
    `@${imports.spell("org.hibernate.annotations.HQLSelect")}(query = ${quoted(`from ${type.className} e where id(e) = ?1`)})`,
  ];
}

function fieldOf(attribute: Attribute, { document, jpa }: DocumentParts, annotations: Annotations): DocumentField {
  const { name, sourceName, description, javaType } = attribute;
  const { imports } = annotations;
  const isRowKey = sourceName === document.rowKey;
  const isId = document.uid.includes(sourceName);
  const isKey = isRowKey || (isId && document.place === "shared");
  const isMember = !isRowKey && document.options === null;
  const isMap = attribute.kind === "collection" && attribute.container === "map";
  const isSpelt = isMember && !isId && attribute.kind === "basic" && SPELT.test(javaType);
  const setter = setterOf(attribute);
  const signs = document.options?.find((option) => option.name === sourceName);
  const rest = (method: string, stored: string): string =>
    `jsonRest().${method}(${quoted(sourceName)}, ${stored}${name})`;
  const tracked =
    attribute.kind === "collection" ? rest(isMap ? "setMap" : "setList", "") : rest("set", `this.${name}, `);
  const mayBeUnsent = attribute.kind === "collection" && document.uid.length > 0;
  return {
    name,
    sourceName,
    description,
    type: imports.spell(javaType),
    initialClass:
      attribute.kind === "collection" ? imports.spell(isMap ? "java.util.LinkedHashMap" : "java.util.ArrayList") : null,
    getter: getterOf(attribute),
    setter,
    getterAnnotations: jpa.onMember(name, "PROPERTY"),
    fieldAnnotations: [
      ...jpa.onMember(name, "FIELD"),
      ...(isRowKey ? [`@${annotations.helper("JsonMembers$RowKey")}`] : []),
      ...(isId ? [`@${annotations.helper("JsonMembers$Id")}(${quoted(sourceName)})`] : []),
      ...(signs
        ? [
            `@${annotations.helper("JsonChoice$Signs")}(tags = ${listed(signs.tags)}, required = ${listed(signs.required)})`,
          ]
        : []),
    ],
    deprecation: deprecationOf(attribute.rules?.deprecation, null, imports),
    preparation: isKey ? `${annotations.helper("JsonArrival")}.finish(jsonRest())` : null,
    returned: mayBeUnsent ? `${annotations.helper("JsonArrival")}.sent(${name})` : name,
    assigned: isMember && !isKey ? tracked : name,
    spelling: isSpelt
      ? {
          nodeClass: imports.spell(jsonNodeOf(annotations.version)),
          reader: `${setter}Json`.replace("set", "read"),
          writer: `${setter}Json`.replace("set", "write"),
        }
      : null,
    ...(isMember ? bindingOf(attribute, isSpelt, isKey, annotations) : { readAnnotations: [], writeAnnotations: [] }),
  };
}

function bindingOf(attribute: Attribute, isSpelt: boolean, isKey: boolean, annotations: Annotations): FieldBinding {
  const binding = annotations.named(attribute);
  const value = attribute.kind === "collection" ? attribute.element : attribute;
  if (isSpelt) binding.readAnnotations.push(annotations.reader("JsonValues$TreeReader"));
  else if (isIsoTime(attribute)) annotations.handOver(binding, "JsonTimes", attribute);
  else if ("target" in value) annotations.handOver(binding, "JsonLinks", attribute);
  else if (value.kind === "basic" && value.type.javaType === "java.lang.Long")
    binding.readAnnotations.push(annotations.reader("JsonValues$WholeReader", attribute.kind === "collection"));
  if (attribute.kind === "collection") binding.writeAnnotations.push(annotations.include("NON_EMPTY"));
  if (isKey)
    binding.writeAnnotations.push(
      annotations.include("CUSTOM", `, valueFilter = ${annotations.helper("JsonArrival$MadeUp")}.class`),
    );
  return binding;
}
