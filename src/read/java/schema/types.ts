import { newTypeSchema } from "../../../model/graph/references.js";
import type { TypeFacts, TypeParameter, TypeSchema } from "../../../model/graph/vocabulary.js";
import { sortedBy } from "../../../support/collections.js";
import type { ReaderResult } from "../../reader.js";
import type { Catalog } from "../catalog.js";
import { type JavaClass, nameOf, OBJECT, supertypesOf } from "../java-class.js";
import { creationsOf, equalityOf } from "./code-facts.js";
import { cutCycles, Hierarchy } from "./hierarchy.js";
import { callbacksOf, conversionOf } from "./jpa-facts.js";
import { adderFactsOf, annotationsByName, propertiesOf, type Surroundings } from "./properties.js";
import { reachedClasses } from "./reach.js";
import { ValueSchemas } from "./values.js";

/** The schemas of a catalog's inputs, and of what they reach on its classpath. */
export function schemasOf(catalog: Catalog): ReaderResult {
  const classes = reachedClasses(catalog);
  cutCycles(classes, catalog.diagnostics);
  const around = { values: new ValueSchemas(classes.keys()), hierarchy: new Hierarchy(classes) };
  const creations = creationsOf(catalog.inputs);
  const types = sortedBy(classes.values(), ({ name }) => name).map((type) => {
    const schema = schemaOf(type, !catalog.inputs.has(type.name), around);
    const creates = creations.get(type.name);
    if (creates) schema["x-type"].creates = creates;
    return { schema, file: type.file };
  });
  return { types, diagnostics: catalog.diagnostics, dependencies: [...catalog.classpath.used] };
}

function schemaOf(type: JavaClass, isReferenced: boolean, around: Surroundings): TypeSchema {
  const facts: TypeFacts = {
    id: type.name,
    language: "java",
    kind: type.kind === "annotation" ? "interface" : type.kind,
  };
  if (type.nested) facts.nested = type.nested;
  if (type.isPrivate) facts.hidden = true;
  if (isReferenced) facts.referenced = true;
  if (type.interfaces.length > 0) facts.implements = around.hierarchy.interfacesOf(type);
  const schema = newTypeSchema(type.simpleName, facts);
  if (type.annotations.length > 0) schema["x-annotations"] = annotationsByName(type.annotations);
  if (type.kind === "enum") {
    schema.type = "string";
    facts.constants = [...type.enumConstants];
    // JSON Schema does not allow an empty `enum`.
    if (type.enumConstants.length > 0) schema.enum = [...type.enumConstants];
    return schema;
  }
  addClassFacts(facts, type, around);
  schema.type = "object";
  const parents = type.kind === "interface" ? supertypesOf(type) : type.superclass ? [type.superclass] : [];
  const allOf = parents.map((parent) => around.values.of(parent, type.typeParameters)).filter(({ $ref }) => $ref);
  if (allOf.length > 0) schema.allOf = allOf;
  else if (type.superclass) facts.externalParent = type.superclass.name;
  schema.properties = propertiesOf(type, around);
  return schema;
}

function addClassFacts(facts: TypeFacts, type: JavaClass, around: Surroundings): void {
  if (type.kind === "class" && type.isAbstract) facts.abstract = true;
  if (type.isFinal) facts.final = true;
  // An inner class's constructors all take the outer instance.
  if (type.kind !== "interface" && (!type.hasPlainConstructor || type.nested === "inner")) facts.needsArguments = true;
  if (type.typeParameters.length > 0) {
    facts.typeParameters = type.typeParameters.map(
      ({ name, bound }): TypeParameter =>
        nameOf(bound) === OBJECT.name ? { name } : { name, bound: around.values.of(bound, type.typeParameters) },
    );
  }
  const adders = adderFactsOf(type, around);
  if (adders.length > 0) facts.adders = adders;
  const equality = equalityOf(type, around.hierarchy);
  if (equality) facts.equality = equality;
  const wrapped = type.isInline ? type.fields.find((field) => !field.isStatic) : undefined;
  if (wrapped) facts.wraps = wrapped.name;
  if (type.helperFields?.length) facts.helperFields = type.helperFields;
  const callbacks = callbacksOf(type);
  if (callbacks) facts.callbacks = callbacks;
  const converts = conversionOf(type, around.hierarchy);
  if (converts) facts.converts = converts;
}
